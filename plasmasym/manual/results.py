"""The reference page of the derivations."""

from importlib import import_module
from pkgutil import iter_modules

import derivations
from derivations.steps import Derivation

_HEAD = """# Derivations

<!-- Written by `python -m plasmasym.manual`. -->

Each name below is a function with no arguments. It returns SymPy expressions over `derivations.symbols`, which is also
`plasmasym.symbols`. Its `.steps` are the working, its `.chain` is all that it rests on, and a notebook displays it as
maths. Those named `*_residuals` return what must vanish when a result is put back into its equations. The tables show
each result as its docstring does, and a test proves that against the derivation, apart from a few sums and integrals.

```python
from sympy import Eq
from derivations import premises, radiation, symbols as s
from derivations.algebra import is_zero  # True is a proof; False is not a disproof
from derivations.steps import supposing

assert is_zero(radiation.radiated_power() - radiation.power_from_work())
with supposing(premises.radiation_resistance, Eq(s.W_0, s.R_Sigma * s.I_0**2)):  # as for RMS currents
    halved = radiation.resistance()
```

Vector results use `Rot`, `Div`, `Grad`, `Laplacian`, `Dt`, `Dot`, `Cross` and `OverSource` of `derivations.operators`.
`derivations.coordinates.components(expr, values, system)` works them out in `CARTESIAN` or `SPHERICAL` components.
`derivations.primitives.decaying_sqrt` is the root with Im ≤ 0.
"""


def _cell(text: str) -> str:
    return text.replace("|", "&#124;").replace("*", "&#42;").replace("; ", "<br>")


def page() -> str:
    parts = [_HEAD]
    for name in sorted((found.name for found in iter_modules(derivations.__path__)), key=lambda x: x != "premises"):
        module = import_module(f"derivations.{name}")
        own = [x for x in vars(module).values() if isinstance(x, Derivation) and x.__module__ == module.__name__]
        if own:
            rows = "".join(f"| `{x.name}` | {_cell(x.title)} | {_cell(x.shown)} |\n" for x in own)
            about = (module.__doc__ or "").splitlines()[0]
            parts.append(f"## `derivations.{name}`\n\n{about}\n\n| name | what it is | result |\n|---|---|---|\n{rows}")
    return "\n".join(parts)
