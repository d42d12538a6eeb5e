"""The kernel of (I.64), from its derivation, in forms that keep their digits."""

from sympy import Function, I, Symbol, pi, sin
from sympy.codegen.cfunctions import expm1, hypot

from derivations import wire_equation, wire_kernel
from derivations.steps import remembered
from derivations.symbols import Z_c, a, k, z, z_source
from derivations.wire_symbols import phi_source, rho_ring
from plasmasym.antennas.catalogue import kernel
from plasmasym.engine.numerics.parts import Forms
from plasmasym.engine.numerics.primitives.special import exp_remainder

ellipkm1 = Function("ellipkm1")  # SciPy's K(1 − p)
_across = Symbol("across")


@remembered
def strength() -> complex:
    """The impressed field is this times (Z_c/k)·(d²/dz² + k²) ∫ I·kernel dz′, with the kernel's mean round the tube."""
    return complex(2 * pi * wire_equation.exact_equation().strength * k / Z_c)


@kernel(z, a, phi_source)
def distance() -> Forms:
    derived = wire_equation.distances()[rho_ring].subs(z_source, 0)
    return Forms([derived], lambda: ([hypot(z, 2 * a * sin(phi_source / 2))], {}))


@kernel(z, a)
def static() -> Forms:
    """The mean of 1/R round the tube."""
    evaluated = [2 / pi * ellipkm1((z / _across) ** 2) / _across], {_across: hypot(z, 2 * a)}
    return Forms([wire_kernel.static_mean()[1].subs(z_source, 0)], lambda: evaluated)


@kernel(k, rho_ring)
def retarded() -> Forms:
    """What the kernel has beyond 1/R."""
    return Forms([wire_kernel.retarded_part()], lambda: ([expm1(-I * k * rho_ring) / rho_ring], {}))


@kernel(k, rho_ring)
def retarded_apart() -> Forms:
    """The same for a small kR, as a constant and the rest."""
    whole, constant = wire_kernel.retarded_part(), -I * k
    rest = -(k**2) * rho_ring * exp_remainder(-I * k * rho_ring)
    return Forms([constant, whole - constant], lambda: ([constant, rest], {}))
