"""(I.1)–(I.11): Maxwell's equations, the constants and the potentials."""

from dataclasses import replace

from sympy import Eq, Expr, I, Rational, pi

from derivations import medium, potentials, premises
from derivations.operators import Div, Rot
from derivations.premises import harmonic
from derivations.quantities import quantity
from derivations.symbols import CODATA, A, B, D, E, H, Phi, epsilon, epsilon_0, j_s, mu_0, omega, rho_s
from plasmasym.antennas.domains import any_plasma
from plasmasym.engine.audit.entries import Claims
from plasmasym.engine.judge.claims import Claim, definition, law, printed, result
from plasmasym.engine.judge.domain import Rounding
from plasmasym.preprint.paper import scan

tensor = quantity("epsilon_tensor", "1", "permittivity tensor", latex=r"\hat{\epsilon}", text="ε̂")
tensor_element = quantity("epsilon_ij", "1", "element of the permittivity tensor")


@scan("I.1", r"\text{rot } \vec{H} = \vec{j}_s + i\omega \vec{D}")
def ampere() -> Claims:
    """Ampère's law."""
    yield result(Rot(H), j_s + I * omega * D, harmonic(premises.ampere().rhs), any_plasma(), role="premise")


@scan("I.2", r"\text{rot } \vec{E} = -i\omega \vec{B}")
def faraday() -> Claims:
    """Faraday's law."""
    yield result(Rot(E), -I * omega * B, harmonic(premises.faraday().rhs), any_plasma(), role="premise")


@scan("I.3", r"\text{div } \vec{D} = \rho_s")
def gauss() -> Claims:
    """Gauss's law."""
    yield result(Div(D), rho_s, premises.gauss().rhs, any_plasma(), role="premise")


@scan("I.4", r"\text{div } \vec{B} = 0")
def no_monopoles() -> Claims:
    """No magnetic charge."""
    yield result(Div(B), 0, premises.no_monopoles().rhs, any_plasma(), role="premise")


@scan("I.5", r"i\omega \rho_s + \text{div } \vec{j}_s = 0")
def continuity() -> Claims:
    """Conservation of the antenna's charge."""
    yield law(I * omega * rho_s + Div(j_s), 0, Eq(rho_s, potentials.source_charge()), any_plasma(), rho_s)


@scan(
    "I.6",
    r"\vec{D} = \hat{\epsilon}(\omega) \epsilon_0 \vec{E}, \quad \vec{B} = \mu_0 \vec{H}",
    notation={r"\hat{\epsilon}": epsilon},
)
def response() -> Claims:
    """Response of the medium."""
    ours, isotropic = premises.electric_response().rhs, ("the medium is isotropic, so the tensor is the number ε",)
    yield result(D, epsilon * epsilon_0 * E, ours, any_plasma(), role="premise", assumptions=isotropic)
    yield result(B, mu_0 * H, premises.magnetic_response().rhs, any_plasma(), role="premise")


@scan(
    "I.7",
    r"\hat{\epsilon}(\omega) = \epsilon_{ij}(\omega)",
    notation={r"\hat{\epsilon}": tensor, r"\epsilon_{ij}": tensor_element}
    | {r"\hat{\epsilon}(\omega)": tensor, r"\epsilon_{ij}(\omega)": tensor_element},
)
def permittivity_tensor() -> Claims:
    """Permittivity tensor."""
    yield definition(tensor, tensor_element, any_plasma())


def _constant(name: Expr, stated: Expr, digits: int, said: str, multiple: Expr | int = 1) -> Claim:
    """A value in SI units, which must be CODATA's once ``name / multiple`` is rounded to so many digits."""
    measured = name.subs(medium.VACUUM).subs(CODATA)
    rounded = Rational(f"{float(measured / multiple):.{digits - 1}e}") * multiple
    domain = replace(any_plasma(), text="SI units, CODATA 2022", roundings=(Rounding(said, {name: rounded}),))
    return Claim(name, stated, Eq(name, measured.evalf(11)), domain)


@scan(
    "I.8",
    r"\epsilon_0 = 8,85 \cdot 10^{-12} \Phi/\text{м}, \quad \mu_0 = 4\pi \cdot 10^{-7} \text{ Гн/м}",
    {r"\Phi/\text{м}": r"\text{ Ф/м}"},
)
def constants() -> Claims:
    """Constants of the vacuum, in F/m and H/m."""
    yield _constant(epsilon_0, Rational("8.85e-12"), 3, "it is rounded to three digits")
    yield _constant(mu_0, 4 * pi / 10**7, 9, "it is the value that was exact until 2019", pi)


@scan("I.9", r"\vec{B} = \mu_0 \vec{H} = \omega t \vec{A}", {r"\omega t": r"\operatorname{rot}"})
def vector_potential() -> Claims:
    """Magnetic field from the vector potential."""
    yield result(B, mu_0 * H, premises.magnetic_response().rhs, any_plasma(), role="premise")
    yield result(mu_0 * H, Rot(A), mu_0 * potentials.fields_from_potentials().H, any_plasma(), role="definition")


@scan("I.10", r"\vec{E} = -\operatorname{grad} \Phi - i\omega \vec{A}")
def electric_field() -> Claims:
    """Electric field from the potentials."""
    yield printed(E, potentials.fields_from_potentials().E, any_plasma())


@scan("I.11", r"i\omega \epsilon \epsilon_0 \mu_0 \Phi + \operatorname{div} \vec{A} = 0")
def gauge() -> Claims:
    """Lorenz gauge."""
    stated = I * omega * epsilon * epsilon_0 * mu_0 * Phi + Div(A)
    choice = ("the gauge is chosen so that Φ drops out of the equation for A",)
    yield law(stated, 0, Eq(Phi, potentials.gauge()), any_plasma(), Phi, assumptions=choice)
