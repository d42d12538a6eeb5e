import pytest
import sympy

from derivations import symbols as s
from plasmasym.engine.checking.session import Session
from plasmasym.engine.reading.tree import Unreadable
from plasmasym.preprint.paper import PREPRINT

H = r"H_\varphi = \frac{p \sin\theta}{4\pi R^2}"


def check(source, against=None, session=None):
    session = session or Session(PREPRINT)
    return session.judge(session.read(source, against))


@pytest.mark.parametrize(
    ("typed", "against"),
    [
        (r"k Z_c = \omega \mu_0", None),
        (r"\lambda = c/(f \sqrt{\epsilon})", None),
        (r"c^2 k^2 = \omega^2 - \omega_{pe}^2", None),
        (r"k = \sqrt{\omega^2 - \omega_p^2}/c", None),
        (r"\epsilon = 1 - \frac{\omega_p^2}{\omega(\omega - i\nu)}", None),
        (r"\sin^2\theta + \cos^2\theta = 1", None),
        (r"R_\Sigma = \frac{2\pi}{3} Z_c (l/\lambda)^2", "I.57"),
        (r"R = \frac{Z_c k^2 l^2}{6\pi}", "radiation_resistance"),
        ("Z0*sqrt(1 - omega_p**2/omega**2)*(k0*l)**2/(6*pi)", "1.57"),
        (r"6\pi R_\Sigma/Z_c = (kl)^2", "I.57"),
        (r"R_\Sigma = 2 W_0/I_0^2", "I.57"),
        (r"W_0 = \frac{I_0^2 l^2 k^2 Z_c}{12\pi}", None),
        (H + r"(1 + ikR) e^{-ikR}", "I.50"),
        (H + r"(1 + ikR) e^{-ikR}", "I.51"),
        (r"\frac{p \sin\theta}{4\pi r^2}(1 + jkr) e^{-jkr}", "dipole_fields"),
        (r"w = \frac{\epsilon_0 E^2 + \mu_0 H^2}{2} + \frac{p^2}{2\gamma p_0} + \frac{\rho_0 v^2}{2}", "2.9"),
        (r"\omega^2 = \omega_p^2 + C_s^2 k^2", "2.17"),
        (r"\omega_p = \sqrt{\frac{N e^2}{m \epsilon_0}}", "plasma_frequency"),
        (r"D = 3/2", "I.55"),
        (r"I = \frac{U}{Z_A + Z_H} = \frac{U}{(R_A + R_H) + i(X_A + X_H)}", "I.37"),
        (r"P = \frac{1}{2} R_H I I^* = \frac{R_H U^2}{2[(R_A + R_H)^2 + (X_A + X_H)^2]}", "I.38"),
        (r"E_\varphi = H_z = H_\theta = 0", "I.50"),
        (r"G = D \eta", "I.43"),
        (r"Z_A = -i \rho_s \operatorname{ctg}(kL)", "I.108"),
        (r"\omega^2 = \omega_p^2 + C_s^2 k^2", "branch_frequencies"),
        (r"v_g = c \sqrt{\epsilon}", "group_speeds"),
        (r"w = \frac{\epsilon_0 E^2 + \mu_0 H^2 + m N v^2}{2} + \frac{p^2}{2\rho_0 C_s^2}", "energy_density"),
        (r"Z_A = -i \frac{Z_c}{\pi} (\ln(L/a) - 1) \operatorname{ctg}(kL)", "line_model_impedance"),
        (r"Z_A = -i \frac{Z_c}{\pi} (\ln(L/a) - 1) \operatorname{ctg}(kL)", "I.108"),
        (r"Z_A = \frac{i Z_0}{\pi \sqrt{|\epsilon|}} (\ln(L/a) - 1) \operatorname{cth}(|k|L)", "I.115"),
    ],
)
def test_holds(typed, against):
    found = check(typed, against)
    assert found.verdict == "holds", found
    assert found


@pytest.mark.parametrize(
    ("typed", "against", "said"),
    [
        (r"R_\Sigma = 20 \epsilon (k_0 l)^2", "I.57", "yours is the derived value times √ε"),
        (r"R_\Sigma = 20 (k_0 l)^2", "I.57", "divided by √ε"),
        (r"R_\Sigma = -Z_c (kl)^2/(6\pi)", "I.57", "opposite sign"),
        (r"R_\Sigma = 5 \sqrt{\epsilon} (k_0 l)^2", "I.57", "half-length against length"),
        (r"R_\Sigma = 80 \sqrt{\epsilon} (k_0 l)^2", "I.57", "half-length against length"),
        (r"R_\Sigma = 19.985 \sqrt{\epsilon} (k_0 l)^2", "I.57", "relative difference of 5.8e-05"),
        (r"W_0 = \frac{p^2 k^2 Z_c}{6\pi}", "I.56", "peak against RMS"),
        (r"W_0 = \frac{p^2 k Z_c}{12\pi}", "I.56", "dimensions of the two sides differ by m"),
        (H + r"(1 - ikR) e^{ikR}", "I.50", "exp(−iωt)"),
        (H + r"(1 - ikR) e^{-ikR}", "I.50", "has the opposite sign"),
        (r"\epsilon = 1 - \frac{\omega_p^2}{\omega(\omega + i\nu)}", "I.60", "exp(−iωt)"),
        (r"\omega_p^2 = 4\pi N e^2/m", None, "Gaussian"),
        (r"R_\Sigma = \frac{2 \sqrt{\epsilon} (k_0 l)^2}{3c}", "I.57", "Gaussian"),
        (r"k = k_0 \sqrt{|\epsilon|}", None, "right above the plasma frequency, but wrong below"),
        (r"k Z_c = 4\pi \omega \mu_0", None, "times 4·π"),
        (r"A_R = \frac{\mu_0 p \cos\theta}{4\pi R} e^{-i k_0 R}", "I.49", "k₀ should be k"),
        (r"k = k_0 \sqrt{\epsilon} = \omega \epsilon/c = \epsilon k_0", None, "step 2"),
        (r"Z_A = k", None, "dimensions"),
        (r"R_\Sigma = 20 (k_0 l)^2 \sqrt{\epsilon}", "2.31", "is missing"),
        (r"Z_A = \frac{i Z_0}{\pi \sqrt{|\epsilon|}} \ln(L/a - 1) \cot(|k|L)", "I.115", "two errors"),
    ],
)
def test_wrong(typed, against, said):
    found = check(typed, against)
    assert found.verdict == "wrong", found
    assert said in found.diagnosis
    assert found.counterexample


@pytest.mark.parametrize(
    ("typed", "against", "said"),
    [
        ("20√ε(k₀l)²", "I.57", "6.9e-4 too high"),
        (r"R_\Sigma = 20 \sqrt{\epsilon} (k_0 l)^2", None, "R_Σ is taken from (I.57)"),
        (r"Z_c = 377/\sqrt{\epsilon}", None, "377"),
        (r"H_\varphi = \frac{i p k \sin\theta}{4\pi R} e^{-ikR}", "I.50", "only a limit"),
        (H, "I.50", "the near zone"),
        (r"\epsilon = 1 - \omega_p^2/\omega^2", "relative_permittivity", "rare collisions"),
        (r"Z_A = -i \frac{Z_c}{\pi k L} (\ln(L/a) - 1)", "line_model_impedance", "a short antenna"),
        (r"Z_0 \approx 376.7", None, "376.7 is rounded from 376.7303"),
    ],
)
def test_approximate(typed, against, said):
    found = check(typed, against)
    assert found.verdict == "approximate", found
    assert said in found.diagnosis
    assert not found


@pytest.mark.parametrize("typed", [r"Z_A = -i Z_c \cot(kL)", r"L = \lambda/4"])
def test_what_no_relation_fixes_is_undecided(typed):
    assert check(typed).verdict == "undecided"


@pytest.mark.parametrize(
    ("typed", "against", "verdict", "matches"),
    [
        (r"k_s^2 = \omega^2/C_s^2", "2.15a", "wrong", True),
        (r"k_s^2 = \epsilon \omega^2/C_s^2", "2.15a", "holds", False),
        (r"W = \frac{p^2 k^2 Z_c \sin^2\theta}{32\pi^2 R^2}", "I.52'", "wrong", True),
        (r"R^2 W = \frac{p^2 k^2 Z_c \sin^2\theta}{32\pi^2}", "I.52'", "wrong", True),
        (r"R_\Sigma = 20 \sqrt{\epsilon} (k_0 l)^2 \tag{I.57}", None, "approximate", True),
        (r"R_\Sigma = 20 \epsilon (k_0 l)^2", "I.57", "wrong", False),
        (r"R_\Sigma = 20 \sqrt{\epsilon} (k_0 l)^2", "radiation_resistance", "approximate", None),
        (r"k = 2\pi/\lambda \tag{7}", None, "holds", None),
    ],
)
def test_the_scan_is_compared_apart(typed, against, verdict, matches):
    found = check(typed, against)
    assert (found.verdict, found.matches_transcription) == (verdict, matches)


@pytest.mark.parametrize(("typed", "against"), [("k = k", "radiation_resistance"), (r"\sin(2kL) = 0", "I.80")])
def test_an_equation_about_something_else_is_undecided(typed, against):
    assert check(typed, against).verdict == "undecided"


def test_another_paper():
    session = Session(PREPRINT)
    for name, unit in (("B", "T"), ("m", "kg"), ("F", "N"), ("u", "m s⁻¹")):
        session.declare(name, unit)
    assert check(r"\omega_H := e B/m", session=session).verdict == "definition"
    assert check(r"m \omega_H = e B", session=session).verdict == "holds"
    assert check(r"2 m \omega_H = e B", session=session).verdict == "wrong"
    assert check("F = e u B", session=session).verdict == "undecided"
    assert check("F = e B", session=session).verdict == "wrong"
    assert check("Y := B + m", session=session).verdict == "wrong"


def test_a_declared_symbol_is_not_ours():
    session = Session(PREPRINT)
    session.declare("k_0", "m^-1")
    assert check(r"k_0 = \omega/c", session=session).verdict == "undecided"


def test_sympy_input():
    epsilon, k_0, l = sympy.symbols("epsilon k_0 l")
    assert check(20 * sympy.sqrt(epsilon) * (k_0 * l) ** 2, "I.57").verdict == "approximate"
    assert check(sympy.Eq(s.k * s.Z_c, s.omega * s.mu_0))


def test_a_bare_expression_needs_a_target():
    with pytest.raises(Unreadable, match="not an equation"):
        check("k Z_c")


@pytest.mark.parametrize(("against", "said"), [("wire_impedance", "numerically"), ("I.999", "no equation")])
def test_what_cannot_be_compared_with_is_refused(against, said):
    with pytest.raises(ValueError, match=said):
        check("k = 1", against)


@pytest.mark.parametrize(
    ("typed", "against"),
    [
        (r"\lambda_D = \sqrt{\frac{\epsilon_0 k_B T_e}{N_0 e^2}}", None),
        (r"\omega_H = e B_0/m_e", None),
        ("R^2 = x^2 + y^2 + z^2", None),
        (r"r = R\sin\theta", None),
        (r"\tan\phi = y/x", None),
        (r"1/\nu = k_0 c/(\nu\omega)", None),
        ("c = 299792458", None),
        (r"H_\phi = \frac{I_0 l}{4\pi r^2}(1 + jkr)e^{-jkr}\sin\theta", None),
        (r"H_\phi = \frac{I l}{4\pi r^2}(1 + jkr)e^{-jkr}\sin\theta", "I.50"),
        (r"z' = z - \sqrt{\rho_1^2 - a^2}", "I.66"),
        (r"P = 1 - \frac{\omega_p^2}{\omega(\omega - i\nu)}", "stix_parameters"),
    ],
)
def test_textbook_forms_hold_and_their_doubles_do_not(typed, against):
    assert check(typed, against).verdict == "holds"
    left, right = typed.split(" = ")
    assert check(rf"{left} = 2 \cdot ({right})", against).verdict == "wrong"


@pytest.mark.parametrize("typed", ["|z| = z", r"|\sin k_0 L| = \sin k_0 L"])
def test_a_few_lucky_points_make_no_diagnosis(typed):
    found = check(typed)
    assert found.verdict == "wrong"
    assert "plasma frequency" not in found.diagnosis


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        (r"E_\theta = Z_c H_\varphi", "agree in the limit of the far zone"),
        (r"\omega^2 = \omega_p^2 + 3 k_s^2 k_B T_e/m_e", "only for γ_e = 3"),
        ("k = (1 + 1e-12) k_0 sqrt(eps)", "but for a relative difference of 1e-12"),
        (r"\lambda_D^2 = \frac{k_B T_e}{4\pi N_0 e^2}", "Gaussian units; ours are SI; the dimensions"),
        ("Z_0 = 1.001 x mu_0 c", "dimensions"),  # the first point has x = 1 m
    ],
)
def test_what_is_nearly_right_is_told_so(typed, said):
    found = check(typed)
    assert found.verdict == "wrong"
    assert said in found.diagnosis


def test_a_definition_does_not_pass_for_a_comparison():
    assert check(r"R_\Sigma := 40 (k_0 l)^2", "I.57").verdict == "undecided"
