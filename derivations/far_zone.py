"""Far from any current, its fields depend on its spectrum alone."""

from sympy import Dummy, Expr, S, Symbol, factor_terms, sqrt

from derivations import green
from derivations.moves import pull_out, wave_in
from derivations.operators import Dot, OverSource, for_plane_wave
from derivations.potentials import Fields
from derivations.steps import Recorder, derivation
from derivations.symbols import A, E, H, I_k, I_s, Phi, R, R_source, distance, j_source, k, k_s, n, rho_k, rho_source


@derivation
def far_distance(step: Recorder) -> Expr:
    """Distance from a source point to a far observer: d = R − n·R′."""
    along, square, small = Dummy(), Dummy(), Dummy()
    ratio = sqrt(1 - 2 * along * small + square * small**2)  # d/R by the law of cosines; small = 1/R
    first, second = (ratio.diff(small, order).subs(small, 0) for order in (1, 2))
    names = {along: Dot(n, R_source), square: Dot(R_source, R_source)}
    step("Expand in R′/R", distance, (R + first + second / (2 * R)).subs(names))
    return step("The last term adds no phase once kL² ≪ R", distance, (R + first).subs(names))


def _split(integrand: Expr) -> tuple[Expr, Expr]:
    """A far integrand as (the spherical wave, what stays under the integral)."""
    phase = wave_in(integrand)
    far = (integrand / phase).subs(distance, R) * phase.subs(distance, far_distance()).expand()
    return pull_out(far, R_source, j_source, rho_source)


@derivation
def spectra(step: Recorder) -> dict[Symbol, Expr]:
    """Spectra of the source: I_k = ∫j_s′·exp(ik·n·R′) dV′; ρ_k = ∫ρ_s′·exp(ik·n·R′) dV′;
    I_s = ∫j_s′·exp(i·k_s·n·R′) dV′."""
    found = {}
    for name, density, wavenumber in ((I_k, j_source, k), (rho_k, rho_source, k), (I_s, j_source, k_s)):
        (integral,) = green.spread(density, wavenumber).atoms(OverSource)
        found[name] = step("What stays under the integral", name, OverSource(_split(integral.args[0])[1]))
    return found


def far(field: Expr) -> Expr:
    """The part of a field that falls as 1/R."""
    names = {spectrum: name for name, spectrum in spectra().items()}
    total, integrals = S.Zero, field.atoms(OverSource)
    for integral in integrals:
        wave, rest = _split(integral.args[0])
        # Only the derivative of the phase keeps the 1/R, so ∇ acts as on a plane wave along n.
        alone = field.xreplace(dict.fromkeys(integrals, S.Zero) | {integral: names[OverSource(rest)]})
        part = for_plane_wave(alone, wave_in(wave).exp.diff(R) * n).subs(Dot(n, n), 1)
        total += wave * factor_terms(part)
    return total


@derivation
def vector_potential(step: Recorder) -> Expr:
    """Vector potential in the far zone: A = μ₀·I_k·exp(−ikR)/(4πR)."""
    return step("Keep the terms in 1/R", A, far(green.vector_potential()))


@derivation
def scalar_potential(step: Recorder) -> Expr:
    """Scalar potential in the far zone: Φ = ρ_k·exp(−ikR)/(4πεε₀R)."""
    return step("Keep the terms in 1/R", Phi, far(green.scalar_potential()))


@derivation
def fields(step: Recorder) -> Fields:
    """Fields of any current in the far zone: E = −iωμ₀·(I_k − n·(n·I_k))·exp(−ikR)/(4πR);
    H = −ik·n×I_k·exp(−ikR)/(4πR)."""
    exact = green.fields()
    electric = step("Keep the terms in 1/R, where ∇ acts on the phase alone", E, far(exact.E))
    return Fields(electric, step("Likewise", H, far(exact.H)))
