"""Cold ions in a static magnetic field: Stix's parameters, the lower hybrid frequency, and the short dipole.

The ions are singly charged, do not collide, and are together as many as the electrons.
"""

from sympy import Add, Dummy, Eq, Expr, I, Poly, S, expand, factor, pi, sqrt

from derivations import balmain, magnetized
from derivations import symbols as s
from derivations.magnetized import Stix, static_field
from derivations.operators import Cross, Dt
from derivations.probe_symbols import eta_2, m_2, m_i
from derivations.quantities import quantity
from derivations.steps import DerivationError, Recorder, derivation, premise

f_LH = quantity("f_lower_hybrid", "Hz", "lower hybrid frequency", latex="f_{LH}", text="f_LH", nonnegative=True)
NAMES = s.S_stix, s.D_stix, s.P_stix
SHARES = {m_i: 1 - eta_2, m_2: eta_2}  # of the ions, by their mass


@premise
def ion_motion() -> Eq:
    """A cold ion feels the field, and the Lorentz force of the static field."""
    return Eq(m_i * Dt(s.v), s.e * s.E + s.e * Cross(s.v, static_field))


@premise
def ion_current() -> Eq:
    """The plasma is neutral, so there is one ion for each electron."""
    return Eq(s.j_e, s.e * s.N_0 * s.v)


@derivation
def susceptibility(step: Recorder) -> Stix:
    """What ions of one mass add to S, D and P: to S = −(m_e/m_i)·ω_p²/(ω² − (m_e·ω_H/m_i)²);
    to D = (m_e/m_i)²·ω_H·ω_p²/(ω·(ω² − (m_e·ω_H/m_i)²)); to P = −(m_e/m_i)·ω_p²/ω²."""
    added = magnetized.response(ion_motion, ion_current).applyfunc(factor)
    read = dict(zip(NAMES, (added[0, 0], added[0, 1] / I, added[2, 2]), strict=True))
    if not (magnetized.STIX_TENSOR.xreplace(read) - added).applyfunc(factor).is_zero_matrix:
        raise DerivationError("the ions' share is not symmetric about the static field")
    texts = "Solve for the ions' velocity, and count their current inside D", "From their gyration", "Along the field"
    return Stix(*(step(text, Dummy(f"chi_{x}"), read[name]) for text, x, name in zip(texts, "SDP", NAMES, strict=True)))


@derivation
def stix(step: Recorder) -> Stix:
    """Stix's parameters with two kinds of ion, of which the simplest is:
    P = 1 − ω_p²/(ω·(ω − iν)) − ((1 − η_2)/m_i + η_2/m_2)·m_e·ω_p²/ω²."""
    texts = "The currents of the electrons and of each kind of ion add", "Likewise", "Likewise"
    parts = zip(texts, NAMES, magnetized.stix(), susceptibility(), strict=True)
    return Stix(
        *(
            step(text, name, electrons + Add(*(share * ions.subs(m_i, mass) for mass, share in SHARES.items())))
            for text, name, electrons, ions in parts
        )
    )


@derivation
def hybrid_equation(step: Recorder) -> tuple[Expr, Expr]:
    """Coefficients of ω⁴ − b₂·ω² + b₀, which vanishes with S for one kind of ion and no collisions:
    b₂ = (1 + m_e/m_i)·ω_p² + (1 + (m_e/m_i)²)·ω_H²; b₀ = (m_e/m_i)·ω_H²·((1 + m_e/m_i)·ω_p² + (m_e/m_i)·ω_H²)."""
    top = factor(stix().S.subs({eta_2: 0, s.nu: 0})).as_numer_denom()[0]
    first, odd, second, other_odd, third = Poly(top, s.omega).all_coeffs()
    if odd != 0 or other_odd != 0:
        raise DerivationError("S is not a function of ω²")
    b, c = (expand(x / first) for x in (-second, third))
    step("Clear the denominators of S = 0", S.Zero, s.omega**4 - b * s.omega**2 + c)
    return b, c


@derivation
def lower_hybrid_frequency(step: Recorder) -> Expr:
    """The lower of the two frequencies at which S vanishes: f_LH = √(2b₀/(b₂ + √(b₂² − 4b₀)))/(2π)."""
    b, c = hybrid_equation()
    text = "The larger root is the upper hybrid. The product of the two is b₀, so nothing need cancel in the smaller"
    square = step(text, s.omega**2, 2 * c / (b + sqrt(b**2 - 4 * c)))
    return step("In hertz", f_LH, sqrt(square) / (2 * pi))


@derivation
def impedance(step: Recorder) -> Expr:
    """Input impedance of a short, thin dipole among electrons and ions:
    Z_A = (ln(2L/a) − 1 + 2·ln(√G) − ln(√P) − ln(√G + √S))/(iπωε₀L·√S·√G)."""
    stix()  # it shows that the tensor keeps its pattern
    return step("Gauss's law knows the plasma only by S and P, so Balmain's result stands", s.Z_A, balmain.impedance())
