"""The induced-EMF method: the voltages that given currents need, and the equations of an array."""

from sympy import DiracDelta, Eq, Expr, Integral, Matrix, conjugate, expand, sqrt

from derivations import green
from derivations.coordinates import components
from derivations.moves import before_integral
from derivations.operators import solved_for
from derivations.quantities import quantity
from derivations.steps import Recorder, derivation, premise
from derivations.symbols import Z_12, E_z, L, R, U, distance, j_source, x, y, z
from derivations.wire_premises import narrow_gap

ELEMENTS = (1, 2, 3)  # one more element adds one more term of the same form
shape = quantity("f_I", "1", "current along an element over that at its feed", real=True)
P_1 = quantity("P_1", "W", "complex power that element 1 spends against the field of element 2")
U_n = {i: quantity(f"U_{i}", "V", f"voltage at the feed of element {i}") for i in ELEMENTS}
I_n = {i: quantity(f"I_{i}", "A", f"current at the feed of element {i}") for i in ELEMENTS}
E_n = {i: quantity(f"E_z{i}", "V/m", f"field of element {i} along a wire") for i in ELEMENTS}
Z_in = {i: quantity(f"Z_{i}", "ohm", f"input impedance of element {i} in the array") for i in ELEMENTS}
Z_mn = {
    (i, j): Z_12 if (i, j) == (1, 2) else quantity(f"Z_{i}{j}", "ohm", f"voltage on element {i} per current in {j}")
    for i in ELEMENTS
    for j in ELEMENTS
}


@premise
def generator_power() -> Eq:
    """The complex power of a generator; its real part is the mean power."""
    return Eq(P_1, U * conjugate(I_n[1]) / 2)


@derivation
def feed_voltage(step: Recorder) -> Expr:
    """Voltage that a wire needs at its feed: U = −∫E_z·f_I dz."""
    picked = narrow_gap().rhs.subs(DiracDelta(z), 1)  # the shape is 1 at the feed
    text = "Weight the condition by the shape of the current, and integrate along the wire"
    return step(text, U, solved_for(U, picked - E_z) / E_z * Integral(E_z * shape, (z, -L, L)))


@derivation
def field_off_feed(step: Recorder) -> Eq:
    """The fields of two elements, on a wire and away from its feed: E_z1 + E_z2 = 0."""
    off_feed = narrow_gap().rhs.subs(DiracDelta(z), 0)
    return step.equation("The fields add", Eq(narrow_gap().lhs.subs(E_z, E_n[1] + E_n[2]), off_feed))


@derivation
def induced_power(step: Recorder) -> Expr:
    """Complex power that element 1 spends against the field of element 2: P₁ = −(I₁*/2)·∫E_z2·f_I dz."""
    power = generator_power().rhs.subs(U, feed_voltage().subs(E_z, E_n[2]))
    return step("Put in the voltage that this field induces", P_1, power)


@derivation
def induced_impedance(step: Recorder) -> Expr:
    """Mutual impedance of any two wires: Z₁₂ = −(1/I₂)·∫E_z2·f_I dz."""
    return step("Induced voltage over the current that induces it", Z_12, feed_voltage().subs(E_z, E_n[2]) / I_n[2])


@derivation
def array_voltages(step: Recorder) -> dict[int, Expr]:
    """Voltages at the feeds of an array: U₁ = Z₁₁·I₁ + Z₁₂·I₂ + Z₁₃·I₃."""
    voltages, per_current = {}, {j: induced_impedance().subs({E_n[2]: E_n[j], I_n[2]: I_n[j]}) for j in ELEMENTS}
    for i in ELEMENTS:  # The voltage is linear in the field, and on element i, per_current[j] is named Z_ij.
        total = sum(feed_voltage().subs(E_z, E_n[j]) / per_current[j] * Z_mn[i, j] for j in ELEMENTS)
        text = "The fields add, and each is proportional to its own current" if i == 1 else "Likewise"
        voltages[i] = step(text, U_n[i], total)
    return voltages


@derivation
def array_impedances(step: Recorder) -> dict[int, Expr]:
    """Input impedances of the elements of an array: Z₁ = Z₁₁ + Z₁₂·I₂/I₁ + Z₁₃·I₃/I₁."""
    return {i: step("Voltage over current", Z_in[i], expand(U_i / I_n[i])) for i, U_i in array_voltages().items()}


@derivation
def element_couplings(step: Recorder) -> tuple[Expr, Expr]:
    """Mutual impedances of two current elements of any directions, each in the field of the other: −h₁·E₂ = −h₂·E₁."""
    one, two = (Matrix([quantity(f"h_{i}{u}", "m", "extent of an element", real=True) for u in "xyz"]) for i in (1, 2))
    field = components(green.fields().E, {j_source: two, distance: sqrt(x**2 + y**2 + z**2)})
    field = field.xreplace({x**2 + y**2 + z**2: R**2})
    back = field.xreplace({x: -x, y: -y, z: -z} | dict(zip(two, one, strict=True)))
    sign = before_integral(feed_voltage())
    step("Any two currents are sums of such elements, and for each pair", U, feed_voltage())
    return expand(sign * one.dot(field)), expand(sign * two.dot(back))
