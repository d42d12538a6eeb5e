"""All that shared code knows of a function that a formula may call."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from functools import partial
from typing import Any, Literal

from sympy import Expr, Function


@dataclass(frozen=True)
class Primitive:
    function: type[Function]
    numpy: Callable[..., Any]
    mpmath: str | Callable[..., Any]  # mpmath's name for it, or a function of a context and the arguments
    _: KW_ONLY
    arity: int = 1
    domain: Literal["complex", "right half-plane", "real"] = "complex"  # of each argument
    values: Literal["real", "complex", "as given"] = "as given"  # the last are real when the arguments are
    real_if: Callable[..., bool | None] | None = None  # of the SymPy arguments; a language then calls real_<name>
    of_real: Callable[[Expr], Expr] | None = None  # what it comes to for a real argument, if that needs no call
    infinite_at_zero: bool = False
    recipe: Any = None  # a Recipe, which spares the languages a routine each
    real_where: Callable[..., bool | None] | None = None  # of a user's arguments; then the real part is taken
    max_order: int = 0  # if its first argument is a fixed whole order, the largest
    inner: bool = False  # only recipes call it, so it has no mpmath form

    @property
    def name(self) -> str:
        return str(self.function.__name__)

    def in_context(self, mp: Any) -> Any:
        """The mpmath form, at the precision of this context."""
        return getattr(mp, self.mpmath) if isinstance(self.mpmath, str) else partial(self.mpmath, mp)

    def is_real(self, *arguments: Expr) -> bool | None:
        """Whether the value has a real type, or None if it has that of its arguments."""
        if self.values == "as given" or (self.real_if and self.real_if(*arguments)):
            return None
        return self.values == "real"
