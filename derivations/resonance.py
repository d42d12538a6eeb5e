"""What happens to the waves and to the elementary dipole as ε goes to zero."""

from sympy import Dummy, Expr, factor, solve

from derivations import cold_plasma, dipole, dispersion, radiation
from derivations.medium import wave_impedance, wavenumber
from derivations.steps import Recorder, derivation
from derivations.symbols import E_R, W_0, E_theta, Z_c, epsilon, k, nu, omega


def at_resonance(expr: Expr) -> Expr:
    """The value at ε = 0, once the powers of √ε have cancelled."""
    root = Dummy(positive=True)
    return factor(expr.subs({k: wavenumber(), Z_c: wave_impedance()}).subs(epsilon, root**2)).subs(root, 0)


@derivation
def inverse_fields(step: Recorder) -> dict[Expr, Expr]:
    """The reciprocal of the dipole's electric field at resonance: 1/E_R = 0; 1/E_θ = 0."""
    found = {}
    for name, field in ((E_R, dipole.fields().E_R), (E_theta, dipole.fields().E_theta)):
        step("At ε = 0 this stays finite", epsilon * name, at_resonance(epsilon * field))
        found[name] = step("Hence", 1 / name, at_resonance(1 / field))
    return found


@derivation
def power(step: Recorder) -> Expr:
    """The dipole's power as ε falls to zero: W₀ = 0."""
    return step("Let ε → 0 from above", W_0, at_resonance(radiation.radiated_power()))


@derivation
def cutoffs(step: Recorder) -> list[Expr]:
    """The frequency at which each wave stops travelling: ω = ω_p."""
    found = []
    for name, branch in (("transverse", dispersion.transverse()), ("plasma", dispersion.longitudinal())):
        square = (branch.wavenumber**2).subs(epsilon, cold_plasma.permittivity().subs(nu, 0))
        (root,) = solve(factor(square), omega, simplify=False)
        found.append(step(f"The {name} wave's k² changes sign at", omega, root))
    return found
