"""A numerical exercise with one set of numbers: its wording, its answer and its slips."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from typing import Any

from plasmasym.course.variation import Numbers, as_floats, filled, if_valid
from plasmasym.engine.files.units import one_value

Worked = tuple[float, dict[float, str]] | None  # the answer, and typical wrong ones with their hints
_APART = 3  # tolerances between two values, so that no answer can pass for both


@dataclass(frozen=True, eq=False)
class Variant(Mapping[Any, str]):
    """As a mapping it holds the slips, which like the answer are worked out only when someone asks."""

    numbers: Numbers
    chosen: Mapping[str, float | str]
    work: Callable[..., Any]
    unit: str

    @property
    def question(self) -> str:
        return filled(self.numbers.text, self.chosen)

    def _read(self, worked: Any) -> tuple[Any, dict[Any, str]]:
        answer, slips = worked if isinstance(worked, tuple) else (worked, {})

        def number(value: Any) -> complex:
            found = complex(one_value(value, "the solution", self.unit))
            return found if found.imag else found.real

        return number(answer), {number(slip): hint for slip, hint in slips.items()}

    @cached_property
    def _worked(self) -> tuple[Any, dict[Any, str]]:
        if (worked := self.work(**as_floats(self.chosen))) is None:
            raise ValueError(f"the exercise's own function finds no sense in the numbers {dict(self.chosen)}.")
        return self._read(worked)

    def answer(self) -> Any:
        return self._worked[0]

    def __getitem__(self, slip: Any) -> str:
        return self._worked[1][slip]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._worked[1])

    def __len__(self) -> int:
        return len(self._worked[1])

    __hash__ = object.__hash__

    def drawn(self, student: str, tolerance: float) -> "Variant":
        """The student's first numbers with which the answer, each slip and the public answer can be told apart."""
        public = replace(self, chosen=self.numbers.public).answer()

        def is_fair(chosen: Mapping[str, float | str]) -> bool:
            if (worked := if_valid(self.work, chosen)) is None:
                return False
            answer, slips = self._read(worked)
            pairs = [(answer, public), *combinations([answer, *slips], 2)]
            return all(abs(a - b) > min(_APART * tolerance, 0.5) * max(abs(a), abs(b)) for a, b in pairs)

        return replace(self, chosen=next(filter(is_fair, self.numbers.draws(student))))
