"""What the caller of exported code sees of a formula."""

from dataclasses import dataclass
from typing import Any

from plasmasym.engine.audit.paper import Paper
from plasmasym.engine.codegen.routine import Kind
from plasmasym.engine.numerics.formula import Formula


@dataclass(frozen=True)
class Interface:
    """A formula's names in one language."""

    formula: Formula[Any]
    name: str
    valid_name: str
    arguments: tuple[str, ...]
    results: tuple[str, ...]
    paper: Paper | None = None  # whose equations the comments cite

    @property
    def kind(self) -> Kind:
        return "complex" if self.formula.complex_valued else "real"

    @property
    def defaults(self) -> dict[str, float]:
        pairs = zip(self.arguments, self.formula.parameters, strict=True)
        return {name: float(self.formula.defaults[key]) for name, key in pairs if key in self.formula.defaults}

    @property
    def about_validity(self) -> str:
        return f"Where the testable assumptions of {self.name} hold."
