"""The kernel of the exact equation for the current on a tube, as a numerical solution needs it."""

from sympy import Dummy, Expr, cos, elliptic_k, factor, pi, sqrt

from derivations import wire_equation
from derivations.steps import DerivationError, Recorder, derivation
from derivations.wire_symbols import I_source, phi_source, rho_ring


@derivation
def retarded_part(step: Recorder) -> Expr:
    """What the kernel has beyond the static 1/ρ′: rest = (exp(−ikρ′) − 1)/ρ′."""
    found = wire_equation.exact_equation().potential.function / I_source - 1 / rho_ring
    if (found * rho_ring).expand().subs(rho_ring, 0) != 0:
        raise DerivationError("the kernel is not 1/ρ′ close to the source")
    return step("Take off the static kernel, which leaves a smooth function", Dummy("rest"), found)


@derivation
def static_mean(step: Recorder) -> tuple[Expr, Expr]:
    """The mean of 1/ρ′ round the tube is 2K(m)/π over the greatest ρ′, where: m = 4a²/(4a² + (z − z′)²)."""
    square, m = wire_equation.distances()[rho_ring] ** 2, Dummy("m")
    greatest = square.subs(phi_source, pi)
    parameter = factor((1 - square / greatest) / ((1 + cos(phi_source)) / 2))
    if parameter.has(phi_source):
        raise DerivationError("the mean round the tube is no elliptic integral")
    step("ρ′² is its greatest value times 1 − m·cos²(φ′/2)", m, parameter)
    return parameter, step("By DLMF 19.2.8", Dummy("mean"), 2 / pi * elliptic_k(parameter) / sqrt(greatest))
