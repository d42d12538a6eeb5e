"""The impedance of a wire dipole in Hallén's first order."""

from sympy import Abs, Add, Expr, I, Piecewise, Rational, S, Symbol, collect, cos, exp, log, sin

from derivations import hallen, hallen_functions
from derivations.hallen_functions import Ein, in_closed_form
from derivations.symbols import Z_A, L, Omega, alpha_1, beta_1, k
from plasmasym.antennas.catalogue import formula
from plasmasym.antennas.formulas import regular, wire_limits
from plasmasym.engine.numerics import series
from plasmasym.engine.numerics.parameters import Values
from plasmasym.engine.numerics.parts import Forms, Rearranged
from plasmasym.engine.numerics.program import by_precision

SHORT, TERMS = Rational(1, 2), 22  # up to this |k|L, so many terms reach the rounding of a double
ikL, _decay = Symbol("ikL"), Symbol("decay")  # the second is exp(−2ikL), at most 1 in size
SERIES, SCALED = Symbol("Z_series"), Symbol("Z_scaled")


def parts() -> dict[str, Expr]:
    """The impedance is a factor times (cosine + alpha/Ω)/(sine + beta/Ω). These are the four, over ikL."""
    found = {
        "cosine": cos(k * L),
        "alpha": hallen_functions.alpha(),
        "sine": sin(k * L),
        "beta": hallen_functions.beta(),
    }
    over_i = {name: part / (I if name in ("sine", "beta") else 1) for name, part in found.items()}  # all real then
    return {name: part.rewrite(exp).xreplace({k: ikL / (I * L)}).expand() for name, part in over_i.items()}


def coefficients(expr: Expr, count: int) -> list[Expr]:
    """The power series in x = ikL of a sum of terms c·exp(±x)·Ein(nx)."""
    total = [S.Zero] * count
    for term in Add.make_args(expr):
        weight, rest = term.as_independent(ikL, as_Add=False)
        own = series.exponential(sum(int(wave.exp / ikL) for wave in rest.atoms(exp)), count)
        for call in rest.atoms(Ein):
            own = series.product(own, series.ein(int(call.args[0] / ikL), count))
        total = [so_far + weight * c for so_far, c in zip(total, own, strict=True)]
    return total


def _polynomial(found: list[Expr]) -> Expr:
    return series.horner(found, ikL) if any(found[1::2]) else series.horner(found[::2], ikL**2)


def _rearranged(derived: Expr) -> Rearranged:
    """A series, which keeps the digits of a short wire's resistance, and a form that is finite far below cutoff."""
    factor = derived * (sin(k * L) + beta_1 / Omega) / (cos(k * L) + alpha_1 / Omega) / I
    factor = factor.xreplace(regular.WAVE_IMPEDANCE)
    found = parts()
    short, scaled = ({name: Symbol(f"{name}_{form}") for name in found} for form in ("series", "scaled"))
    ein = {call: Symbol(f"ein{call.args[0] / ikL}") for call in sorted(found["beta"].atoms(Ein), key=str)}
    definitions = {ikL: I * k * L, _decay: exp(-2 * ikL)} | {name: in_closed_form(call) for call, name in ein.items()}
    for name, part in found.items():
        bounded = (part * exp(-ikL)).expand().xreplace({exp(-2 * ikL): _decay, **ein})
        definitions[scaled[name]] = collect(bounded, [*ein.values(), log(2)])
        odd = name in ("sine", "beta")  # these start at ikL, which is taken out
        sines = part.coeff(log(2)) / found["sine"]  # with them apart, the coefficients are rational
        definitions[short[name]] = _polynomial(coefficients(part.subs(log(2), 0), TERMS + odd)[odd:])
        definitions[short[name]] += sines.cancel() * log(2) * short["sine"]

    def ratio(x: dict[str, Symbol]) -> Expr:
        return (x["cosine"] + x["alpha"] / Omega) / (x["sine"] + x["beta"] / Omega)

    definitions |= {SERIES: factor / (I * k * L) * ratio(short), SCALED: factor * ratio(scaled)}
    exact = Piecewise((SERIES, regular.vanishes(ikL)), (SCALED, True))
    rounded = Piecewise((SERIES, Abs(ikL) < SHORT), (SCALED, True))
    return [by_precision(rounded, exact)], definitions


@formula(Z_A, *wire_limits.HALLEN, equations=["I.104"], complex_valued=True)
def hallen_impedance(
    *, frequency: Values, density: Values, arm_length: Values, radius: Values, collision_rate: Values = 0
) -> Forms:
    """Input impedance of a thin wire dipole, in Hallén's first order.

    The expansion is in King's Ω = 2 ln(2L/a), not in the preprint's 2 ln(ka), and the feed gap is narrow.
    """
    definitions = {
        Omega: hallen_functions.thickness(),
        alpha_1: in_closed_form(hallen_functions.alpha()),
        beta_1: in_closed_form(hallen_functions.beta()),
    }
    return Forms([hallen.impedance()], lambda: _rearranged(hallen.impedance()), definitions)
