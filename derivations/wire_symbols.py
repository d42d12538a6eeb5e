"""The symbols of the equation for the current on a wire."""

from sympy import Derivative, Expr, Symbol

from derivations.quantities import quantity
from derivations.symbols import k, z

E_s = quantity("E_z^s", "V/m", "field that the source impresses along the wire")
E_source = quantity("E_z^s'", "V/m", "impressed field at a source point", latex="E_z^s(z')", text="E_z^s(z′)")
I_source = quantity("I'", "A", "current at a source point", latex="I(z')", text="I(z′)")
I_tip = quantity("I_tip", "A", "current at either tip of the wire", latex=r"I(\pm L)", text="I(±L)")
j_z = quantity("j_sz", "A/m^2", "current density along the wire")
sheet = quantity("delta_a", "m^-1", "Dirac's delta function", latex=r"\delta(r - a)", text="δ(r − a)", is_delta=True)
phi_source = quantity("varphi_s'", "rad", "azimuth of a source point", latex=r"\varphi'", text="φ′", real=True)
rho_ring = quantity("rho'", "m", "distance between two points of the wire's surface", positive=True)
rho_axis = quantity("rho_1", "m", "distance from a point of the axis to one of the surface", positive=True)
retarded = quantity("F'", "A", "current at a source point, with the phase of its delay", latex="F(z')", text="F(z′)")
G_I = quantity(
    "G_I", "V/m", "part of the wire's own field that the logarithm does not multiply", latex="G(I, z)", text="G(I, z)"
)
I_n = [quantity(f"I_({n})", "A", f"coefficient of 1/Ω^{n} in the current", varies=True) for n in range(3)]
G_n = [
    quantity(f"G_({n})", "V/m", f"G for the coefficient of 1/Ω^{n}", latex=f"G(I_{{({n})}}, z)", text=f"G(I_({n}), z)")
    for n in range(3)
]
determinant = quantity("Delta_0", "1", "determinant of the conditions at the two tips")
C_1, C_2 = Symbol("C_1"), Symbol("C_2")  # constants of integration
count = Symbol("n", integer=True, positive=True)


def helmholtz(function: Expr) -> Expr:
    """d²/dz² + k², left as it is written."""
    return Derivative(function, (z, 2)) + k**2 * function
