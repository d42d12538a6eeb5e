"""The smallest change that mends each wrong entry. The rest keeps the scan's spelling, misprints included."""

from sympy import cos

from derivations.symbols import L, Omega, alpha_1, k, mu_0
from plasmasym.engine.audit.corrections import Correction

_ROOT = {r"\sqrt{\epsilon_0": r"\sqrt{\epsilon \epsilon_0"}
_DISTANCE = {"{z - z'}": r"{\sqrt{a^2 + (z - z')^2}}"}
_MINUS = {r"= \frac": r"= -\frac"}

CORRECTIONS = {
    "I.29": Correction(
        _ROOT, note="The flux lacks a factor √ε, and (I.30) lacks μ₀ as well. The flux of the dipole, (I.52), is right."
    ),
    "I.30": Correction(_ROOT | {r"}{32": r" \mu_0}{32"}, source="I.29", besides=lambda stated: stated * mu_0),
    "I.33": Correction(
        {r"R^2 \int": r"\int"},
        stops_at="I.56",
        note="This is a clash of notation. W is the power per solid angle in (I.32), but the flux in (I.33) and "
        "(I.52′), which agree with each other.",
    ),
    "I.44": Correction(
        {r"\Phi)": r"\Phi) \frac{e^{-ikR}}{R}"},
        note="The far field lacks the factor exp(−ikR)/R. With it, (I.58) and (I.59) are right.",
    ),
    "I.52'": Correction({r"\pi^2 R^2": r"\pi^2"}, source="I.33"),
    "I.60c": Correction(
        {r"\text{ are imaginary for }": r"\text{ give way to 0 for }"},
        note="Below the plasma frequency the power and the resistance are zero, not imaginary.",
    ),
    "I.61": Correction({r"-\frac": r"\frac"}, stops_at="I.63", note="The current density has a stray minus sign."),
    "I.70": Correction(
        {r"-\int_{z_0}": r"+\int_{z_0}", "p_0 z'}": "p_0}"},
        stops_at="I.87",
        note="The last integral has the wrong sign and a stray z′. The first-order current needs only the first term.",
    ),
    "I.72": Correction(
        {"G = i": "G = -i", r"+ (z-z') \right]": r"+ |z-z'| \right]"},
        stops_at="I.87",
        note="G has the wrong sign and lacks a modulus. The authors never work it out.",
    ),
    "I.81a": Correction(
        {r"I_0(z) \neq": "I_0(z) =", r", z) \neq": ", z) ="},
        stops_at="I.82",
        note="The text has ≠ where its next equation needs =.",
    ),
    "I.95": Correction(
        {"- E_z": "+ E_z"}, stops_at="I.97", note="One term has the wrong sign, and then disappears into G."
    ),
    "I.96": Correction({"-E_z": "E_z"}, source="I.95"),
    "I.98": Correction(
        _DISTANCE, note="The kernel of Hallén's equation has z − z′ for the distance, so that its integral diverges."
    ),
    "I.100": Correction(
        {r"{\omega}": "{k}", "{k^2}": r"{\omega}"},
        stops_at="I.101",
        note="The factor in front repeats that of (I.99). The free constants C₁ and C₂ could absorb it.",
    ),
    "I.102": Correction(_DISTANCE, source="I.98"),
    "I.103": Correction(
        {"= i": "= -i"},
        note="Hallén's current and impedance have the opposite sign. They are written for the usual positive "
        "Ω = 2 ln(2L/a), but the text refers to the negative Ω of (I.71). (I.105) also lacks its leading term.",
    ),
    "I.104": Correction({"= -L": "= L"}, source="I.103"),
    "I.104a": Correction({r"\to \text": r"\to -\text"}, source="I.104"),
    "I.105": Correction(
        {"= -i": "= i", r"\alpha_1(0)}": r"[\cos(kL) + \alpha_1(0)/\Omega]}"},
        source="I.104",
        besides=lambda stated: stated.subs(alpha_1, cos(k * L) + alpha_1 / Omega),
    ),
    "I.106a": Correction(
        {r"\text{on a line that is closed at its end}": r"\text{on a line that is open at its end}"},
        stops_at="I.108",
        note="The text says “closed” once for the line that it has just called open.",
    ),
    "I.107": Correction(
        {r"I_0 \frac": r"i \frac", "U_h / 2": "U_h"},
        stops_at="I.108",
        note="The current has I₀ for i, and the voltage is that of one arm, not that between the two.",
    ),
    "I.114": Correction({r"-\frac{1}{2}": r"\frac{1}{2}"}, stops_at="I.114a", note="One minus sign is counted twice."),
    "I.114c": Correction(
        {r"\omega_p": r"\omega_p \text{ and } \operatorname{ctg}(kL) > 0"},
        note="Above the plasma frequency a short dipole is capacitive, but a longer one can be inductive.",
    ),
    "I.115": Correction(
        {r"\ln(L/a - 1)": r"[\ln(L/a) - 1]", r"\operatorname{ctg}": r"\operatorname{cth}"},
        note="The impedance below the plasma frequency has ctg for cth, and a misplaced bracket. The bracket is "
        "right in (I.109), and the authors' next sentence needs cth.",
    ),
    "2.15": Correction(
        {r"= \text{rot}": r"= \frac{1}{4\pi} \text{rot}"},
        note="The magnetic field in a warm plasma is 4π times too large. Its far field, (2.22), is right.",
    ),
    "2.15a": Correction(
        {r"= \omega^2": r"= \epsilon \omega^2"},
        note="The plasma wave's wavenumber lacks a factor ε, which (2.17) and (2.19) have.",
    ),
    "2.21": Correction(
        {r"+ \frac": r"- \frac"},
        note="The plasma wave's far field has the opposite sign. No power formula shows it: the sign squares away.",
    ),
    "2.24": Correction(_MINUS, source="2.21"),
    "2.26": Correction(_MINUS, source="2.21"),
}
