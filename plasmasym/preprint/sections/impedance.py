"""(I.106)–(I.115): the dipole as a line, induced EMF and arrays, and the impedance on each side of cutoff."""

from functools import partial

from sympy import Abs, Derivative, Dummy, Expr, I, Integral, S, conjugate, cot, coth, exp, log, pi, sign, sqrt, tan

from derivations import coupled_dipoles, induced_emf, line_model, medium
from derivations.induced_emf import ELEMENTS, P_1, E_n, I_n, U_n, Z_in, Z_mn, shape
from derivations.line_model import I_H, U_g
from derivations.primitives import decaying_sqrt
from derivations.quantities import quantity
from derivations.symbols import I_0, X_A, Z_12, Z_A, E_z, L, Z_c, a, current, epsilon, k, rho_g, x, z
from plasmasym.antennas.domains import any_plasma, lossless, opaque, transparent
from plasmasym.engine.audit.entries import Claims
from plasmasym.engine.judge.claims import definition, law, printed, result
from plasmasym.engine.judge.domain import Domain, Mistake, Range
from plasmasym.preprint.paper import PREPRINT
from plasmasym.preprint.wire_claims import whole_wire

LINE = ("the dipole is taken as a line that does not radiate",)
THREE = ("derived for three elements; each further one adds a term of the same form",)
ELEMENT = ("the integrals are linear, so one arbitrary element of the wire stands for all",)
RHO = {r"\rho_s": r"\rho_g"}
emf = quantity("U_z2", "V", "EMF along the wire that cancels the field of element 2", varies=True)
ALONG_WIRE = {"d": z, "z_1": z, "I_1": I_n[1] * shape, "E_z2": E_n[2], "U_z2": emf}
NOTATION = {"I(x)": current, "U": U_g, "U(x)": U_g, "U(z)": U_g, r"\rho_g": rho_g}
scan = partial(PREPRINT.scan, notation=NOTATION)


def suspecting(domain: Domain, text: str, undo: dict[Expr, Expr]) -> Domain:
    """The judge gives this diagnosis only if the replacement mends the claim."""
    return domain.where("", mistakes=(Mistake(text, lambda stated: stated.xreplace(undo)),))


def of_dipole(domain: Domain) -> Domain:
    """With the dipole's own ρ_g, which is positive above cutoff for any wire with ln(L/a) > 1."""
    thin = {a: L * exp(-1 - Dummy("w", positive=True)), rho_g: line_model.characteristic_impedance()}
    return domain.where("ln(L/a) > 1", thin)


def one_element(expr: Expr) -> Expr:
    return expr.replace(Integral, lambda integrand, span: integrand * L * whole_wire(span))


@scan(
    "I.106",
    r"I(x) = I_H \cos kx + i U / \rho_g \sin kx, \quad U(x) = U_H \cos kx + i I_H \rho_g \sin kx",
    {r"i U / \rho_g": r"(i U_H / \rho_g)"},
)
def loaded_line() -> Claims:
    """Current and voltage along a line."""
    derived = line_model.along_line()
    yield printed(current, derived.current, any_plasma())
    yield printed(U_g, derived.voltage, any_plasma())


@scan("I.106a", r"I_H = 0 \quad \text{on a line that is closed at its end}")
def closed_line() -> Claims:
    """In prose: no current flows at the end of a closed line."""
    text = "I_H = 0 describes an open line, which is what the dipole is; a closed line has U_H = 0"
    domain = suspecting(transparent(), text, {cot(k * L): -tan(k * L)})
    yield result(Z_A, line_model.impedance_with({I_H: S.Zero}), line_model.shorted_impedance(), domain)


@scan(
    "I.107",
    r"I(z) = I_0 \frac{U_h}{\rho_s} \sin [k(L - |z|)] = I_0 \sin [k(\ell - |z|)], \quad "
    r"U(z) = U_h / 2 \cos [k(L - |z|)]",
    {"U_h / 2": "(U_H / 2)", "U_h": "U_H", r"\ell": "L"} | RHO,
)
def open_line() -> Claims:
    """Current and voltage along the dipole."""
    derived = line_model.along_dipole()
    domain = any_plasma().where("", ranges={**any_plasma().ranges, z: Range(-L, L, L / 2)})
    first = suspecting(domain, "the first I₀ should be the imaginary unit i", {I_0: I})
    yield printed(current, derived.current, first)
    peak = {I_0: line_model.along_line().current.subs({I_H: 0, x: pi / (2 * k)})}
    amplitude = ("the second I₀ is the amplitude of the standing wave, not the current at the feed",)
    yield printed(current, derived.current, domain, given=peak, assumptions=amplitude)
    between = ("U is the voltage between the wires, as in (I.106) and (I.108); half of it is one arm's potential",)
    yield printed(U_g, derived.voltage, domain, caveats=between)


@scan("I.108", r"Z_A = -i \rho_s \operatorname{ctg}(kL)", RHO, formula="line_model_impedance")
def line_impedance() -> Claims:
    """Input impedance in the line model."""
    yield printed(Z_A, line_model.impedance(), any_plasma(), caveats=LINE)


@scan(
    "I.109",
    r"\rho_s = \frac{120}{\sqrt{\epsilon}} (\ln L/a - 1)",
    RHO | {r"\ln L/a": r"\ln(L/a)"},
    formula="line_model_impedance",
)
def characteristic_impedance() -> Claims:
    """Characteristic impedance of the dipole."""
    model = ("a ≪ L", "the capacitance is that of evenly charged arms")
    yield printed(rho_g, line_model.characteristic_impedance(), any_plasma(), assumptions=model)


@scan(
    "I.110",
    r"U_k = I_1 Z_{k1} + I_2 Z_{k2} + \dots + I_k Z_{kk} + \dots + I_n Z_{kn}, \quad k = 1, \dots, n",
    notation={"k": 2, "n": 3},
)
def array_equations() -> Claims:
    """Voltages and currents of an array."""
    for i in ELEMENTS:
        stated = I_n[1] * Z_mn[i, 1] + I_n[2] * Z_mn[i, 2] + I_n[3] * Z_mn[i, 3]
        yield result(U_n[i], stated, induced_emf.array_voltages()[i], any_plasma(), assumptions=THREE)


@scan(
    "I.111",
    r"Z_{k\infty} = \frac{U_k}{I_k} = \sum_{k1} \frac{I_1}{I_k} + \sum_{k2} \frac{I_2}{I_k} + \dots + \sum_{kk} "
    r"+ \dots + \sum_{kn} \frac{I_n}{I_k}",
    {r"\sum": "Z"},
    notation={"k": 2, "n": 3, r"Z_{k\infty}": Z_in[2]},
)
def element_impedance() -> Claims:
    """Input impedance of an element of an array."""
    stated = Z_mn[2, 1] * I_n[1] / I_n[2] + Z_mn[2, 2] + Z_mn[2, 3] * I_n[3] / I_n[2]
    given = {U_n[2]: induced_emf.array_voltages()[2]}
    for side in (U_n[2] / I_n[2], stated):
        yield result(Z_in[2], side, induced_emf.array_impedances()[2], any_plasma(), given=given, assumptions=THREE)


@scan("I.111a", r"Z_{ik} = Z_{ki}", formula="mutual_impedance")
def reciprocity() -> Claims:
    """In prose: mutual impedances are reciprocal."""
    given = dict(zip((Z_12, Z_mn[2, 1]), induced_emf.element_couplings(), strict=True))
    isotropic = ("the plasma is isotropic: a static magnetic field can break reciprocity",)
    yield result(Z_12, Z_mn[2, 1], None, any_plasma(), given=given, assumptions=isotropic)


@scan(
    "I.112",
    r"Z_{1\infty} = Z_{11} + Z_{12}, \quad Z_{2\infty} = Z_{22} + Z_{21}",
    notation={rf"Z_{{{i}\infty}}": Z_in[i] for i in (1, 2)},
)
def pair_impedances() -> Claims:
    """Input impedances of a pair."""
    equal = ("there are two elements, with equal currents",)
    for i, stated in {1: Z_mn[1, 1] + Z_mn[1, 2], 2: Z_mn[2, 2] + Z_mn[2, 1]}.items():
        derived = induced_emf.array_impedances()[i].subs({I_n[2]: I_n[1], I_n[3]: 0})
        yield result(Z_in[i], stated, derived, any_plasma(), assumptions=equal)


@scan("I.113", r"E_z = E_{z1} + E_{z2} = 0")
def boundary_condition() -> Claims:
    """The field on a perfect conductor."""
    derived, off_feed = induced_emf.field_off_feed(), ("away from the feeds",)
    yield law(
        E_n[1] + E_n[2],
        0,
        derived,
        any_plasma(),
        E_n[1],
        given={E_z: E_n[1] + E_n[2]},
        role="premise",
        assumptions=off_feed,
    )


@scan("I.114", r"P_1 = -\frac{1}{2} \int I_1^* dU_{z_2}, \quad dU_{z2} = -E_{z2} dz", notation=ALONG_WIRE)
def power_by_emf() -> Claims:
    """Power spent against a neighbour's field."""
    stated = -Integral(conjugate(I_n[1] * shape) * Derivative(emf, z), (z, -L, L)) / 2
    given, derived = {Derivative(emf, z): -E_n[2]}, induced_emf.induced_power()
    yield result(P_1, stated, derived, lossless(), given=given, then=one_element, assumptions=ELEMENT)
    yield definition(Derivative(emf, z), -E_n[2], lossless())


@scan("I.114a", r"P_1 = -\frac{1}{2} \int E_{z_2} I_1^* dz_1", notation=ALONG_WIRE)
def power_by_field() -> Claims:
    """In prose: the power spent against a neighbour's field, from that field."""
    stated = -Integral(E_n[2] * conjugate(I_n[1] * shape), (z, -L, L)) / 2
    yield result(P_1, stated, induced_emf.induced_power(), lossless(), then=one_element, assumptions=ELEMENT)


@scan(
    "I.114b", r"Z_{12} = 2P_1 / |I_1|^2", formula="mutual_impedance", checks=[coupled_dipoles.antiderivative_residuals]
)
def impedance_by_power() -> Claims:
    """In prose: the mutual impedance from that power."""
    given = {P_1: induced_emf.induced_power(), I_n[2]: I_n[1]}
    equal = ("the two currents are equal, and each has one phase along its wire", *ELEMENT)
    stated, derived = 2 * P_1 / Abs(I_n[1]) ** 2, induced_emf.induced_impedance()
    yield result(Z_12, stated, derived, lossless(), given=given, then=one_element, assumptions=equal)


@scan("I.114c", r"\operatorname{Im} Z_A < 0 \quad \text{for } \omega > \omega_p", formula="line_model_impedance")
def capacitive() -> Claims:
    """In prose: the dipole is capacitive above the plasma frequency."""
    derived, above = sign(line_model.impedance() / I), of_dipole(transparent())
    text = "it is true only where cot kL > 0, as for a short dipole; from kL = π/2 to π the dipole is inductive"
    any_length = above.where("", ranges={**above.ranges, L: Range(1 / (10 * k), pi / k, 2 / k)})
    any_length = suspecting(any_length, text, {S.NegativeOne: -sign(cot(k * L))})
    yield result(sign(X_A), -1, derived, any_length, assumptions=LINE)


@scan("I.114d", r"|Z_A| \to \infty \quad \text{as } \omega \to \omega_p", formula="line_model_impedance")
def resonance() -> Claims:
    """In prose: the impedance is unbounded at the plasma frequency."""
    yield result(1 / Z_A, 0, line_model.admittance_at_resonance(), lossless(), assumptions=(*LINE, "ε → 0"))


@scan("I.114e", r"\text{(I.108) holds for } \epsilon < 0 \text{ with } \sqrt{\epsilon} = i\sqrt{|\epsilon|}")
def other_root() -> Claims:
    """In prose: the line model may be continued with the principal root."""
    whole = line_model.impedance().subs(rho_g, line_model.characteristic_impedance())
    whole = whole.subs({Z_c: medium.wave_impedance(), k: medium.wavenumber()})
    stated = whole.subs(decaying_sqrt(epsilon), I * sqrt(Abs(epsilon)))
    even = ("the result is even in √ε, as this impedance is: with that root a field would grow with distance",)
    yield result(Z_A, stated, line_model.impedance_below_cutoff(), opaque(), caveats=even)


@scan(
    "I.115",
    r"Z_A = i \frac{Z_0}{\pi \sqrt{|\epsilon|}} \ln(L/a - 1) \operatorname{ctg}(|k|L)",
    formula="line_model_impedance",
)
def impedance_below_cutoff() -> Claims:
    """Input impedance below the plasma frequency."""
    text = "there are two errors: ln(L/a − 1) should be ln(L/a) − 1, and cot(|k|L) should be coth(|k|L)"
    mended = {log(L / a - 1): log(L / a) - 1, cot(Abs(k) * L): coth(Abs(k) * L)}
    yield printed(Z_A, line_model.impedance_below_cutoff(), suspecting(opaque(), text, mended), assumptions=LINE)


@scan("I.115a", r"\operatorname{Im} Z_A > 0 \quad \text{for } \omega < \omega_p", formula="line_model_impedance")
def inductive() -> Claims:
    """In prose: the dipole is inductive below the plasma frequency."""
    derived = sign(line_model.impedance_below_cutoff() / I)
    mended = ("it follows from the derived form of (I.115); the transcribed one changes sign with the length",)
    yield result(sign(X_A), 1, derived, of_dipole(opaque()), assumptions=(*LINE, *mended))
