"""Equations as this field writes them, each with its SymPy form."""

import pickle

import pytest
import sympy as sp
from sympy import Abs, I, Rational, conjugate, cos, cot, exp, log, pi, sin

from derivations import symbols as s
from derivations.operators import Dot
from derivations.primitives import decaying_sqrt as root
from derivations.primitives import scaled_e1
from derivations.symbols import L, R, a, c, e, epsilon, k, k_0, l, omega, omega_p, p, theta, z
from plasmasym.antennas.letters import VOCABULARY
from plasmasym.engine.reading.reader import read
from plasmasym.engine.reading.tree import Unreadable
from plasmasym.engine.reading.vetting import vet

STANDARD = VOCABULARY
RESISTANCE = 20 * root(epsilon) * (k_0 * l) ** 2
COLD = 1 - omega_p**2 / omega**2
LANGMUIR = s.N_0 * e**2 / (s.m_e * s.epsilon_0)
WAVE = exp(-I * k * R)

EQUATIONS = [
    (r"R_\Sigma = 20 \sqrt{\epsilon} (k_0 l)^2", s.R_Sigma, RESISTANCE),
    (r"$$R_{\Sigma} = 20 \sqrt\varepsilon \left( k_o \ell \right)^{2}.$$", s.R_Sigma, RESISTANCE),
    (r"\[ R_{\mathrm{rad}} = 20\,k^2_0\,l^2\sqrt{\varepsilon_r}\ \text{(ohm)}, \]", s.R_Sigma, RESISTANCE),
    ("R_Σ = 20√ε(k₀l)²", s.R_Sigma, RESISTANCE),
    ("R_r = 20*sqrt(eps)*(k0*l)**2", s.R_Sigma, RESISTANCE),
    ("Rrad = 20 eps^0.5 (k0l)^2 (Ом)", s.R_Sigma, RESISTANCE),
    (r"R_\Sigma = 2W_0 / I_0^2. \quad (I.35)", s.R_Sigma, 2 * s.W_0 / s.I_0**2),
    (r"R_\Sigma = 80\pi^2 \bigl(\dfrac{l}{\lambda}\bigr)^2", s.R_Sigma, 80 * pi**2 * l**2 / s.wavelength**2),
    (r"\epsilon(\omega) = 1 - (\omega_{pe}/\omega)^2 \quad (2.1)", epsilon, COLD),
    (r"\varepsilon = 1 - {\omega^2_p \over \omega^2}", epsilon, COLD),
    ("ε(ω) = 1 − ωₚ²/ω²", epsilon, COLD),
    ("eps = 1 - wp^2/w^2", epsilon, COLD),
    ("epsilon == 1 - omega_pe**2/omega**2", epsilon, COLD),
    (
        r"\epsilon = 1 - \frac{\omega_p^2}{\omega(\omega - j\nu_e)}",
        epsilon,
        1 - omega_p**2 / (omega * (omega - I * s.nu)),
    ),
    ("eps = 1 - (fp/f)^2", epsilon, 1 - s.f_p**2 / s.f**2),
    (r"\omega_p^2 = \frac{Ne^2}{m\epsilon_0}", omega_p**2, LANGMUIR),
    (r"\omega_{pe}^2 = \frac{N_0e^{2}}{m_e\varepsilon_0}", omega_p**2, LANGMUIR),
    ("wp = sqrt(N_e*e**2/(me*eps0))", omega_p, root(LANGMUIR)),
    (r"\omega_p = (4\pi N e^2/m)^{1/2}", omega_p, root(4 * pi * s.N_0 * e**2 / s.m_e)),
    (r"f_p \approx 8,98 \sqrt{N}", s.f_p, Rational(449, 50) * sp.sqrt(s.N_0)),
    (r"\epsilon_0 = 8{,}85 \cdot 10^{-12} \text{ Ф/м}", s.epsilon_0, Rational(885, 10**14)),
    ("eps0 = 8.85e-12", s.epsilon_0, Rational(885, 10**14)),
    (r"\mu_0 = 4\pi \times 10^{-7}\,\mathrm{H/m}", s.mu_0, 4 * pi / 10**7),
    ("µ₀ = 4π·10⁻⁷", s.mu_0, 4 * pi / 10**7),
    (r"k = k_0 \sqrt{\epsilon}", k, k_0 * root(epsilon)),
    (r"k_1 = \frac{\omega}{C}\epsilon^{\frac12}", k, omega / c * root(epsilon)),
    (r"k_0 = \omega \sqrt{\epsilon_0 \mu_0}", k_0, omega * sp.sqrt(s.epsilon_0 * s.mu_0)),
    (r"k^2 = \omega^2 \epsilon(\omega) \epsilon_0 \mu_0.", k**2, omega**2 * epsilon * s.epsilon_0 * s.mu_0),
    (r"k Z_c = \omega \mu_0", k * s.Z_c, omega * s.mu_0),
    ("Zc = Z0/√ε", s.Z_c, s.Z_0 / root(epsilon)),
    (r"Z_c = Z_0 \epsilon^{-1/2}", s.Z_c, s.Z_0 / root(epsilon)),
    (r"Z_0 = \sqrt{\mu_0 / \epsilon_0} = 120\pi \text{ (Ом).}", s.Z_0, root(s.mu_0 / s.epsilon_0), 120 * pi),
    ("lambda = 2pi/k", s.wavelength, 2 * pi / k),
    (r"C_{se}^2 = \gamma \varkappa T/m", s.C_s**2, s.gamma_e * s.k_B * s.T_e / s.m_e),
    (r"c_s = \sqrt{3k_BT_e/m_e}", s.C_s, sp.sqrt(3 * s.k_B * s.T_e / s.m_e)),
    ("Cs**2 = gamma*kB*Te/m", s.C_s**2, s.gamma_e * s.k_B * s.T_e / s.m_e),
    (r"\beta_T^2 = 3ϰT/(m_ec^2)", s.beta_T**2, 3 * s.k_B * s.T_e / (s.m_e * c**2)),
    (r"p_e = C_{se}^2 \rho_e. \tag{2.7}", s.p_e, s.C_s**2 * s.rho_e),
    (r"\rho_{oe} = m N_o", s.rho_0, s.m_e * s.N_0),
    (r"\omega^2 = \omega_p^2 + k_s^2 C_s^2", omega**2, omega_p**2 + s.k_s**2 * s.C_s**2),
    (r"v_{ph} v_{\text{gr}} = c^2", s.v_ph * s.v_g, c**2),
    (
        r"w = \frac{\epsilon_0 \vec{E}^2 + \mu_0 |\mathbf{H}|^2}{2} + \frac{\rho_{oe} \vec{V}_e^2}{2}",
        s.w,
        (s.epsilon_0 * Dot(s.E, s.E) + s.mu_0 * Dot(s.H, conjugate(s.H))) / 2 + s.rho_0 * Dot(s.v, s.v) / 2,
    ),
    ("w = eps0*E**2/2", s.w, s.epsilon_0 * Dot(s.E, s.E) / 2),
    (r"2w = \vec E \cdot \vec D^*", 2 * s.w, Dot(s.E, conjugate(s.D))),
    (
        r"\Phi = \frac{\rho_k}{4\pi\epsilon\epsilon_0 R} e^{-ikR}",
        s.Phi,
        s.rho_k * WAVE / (4 * pi * epsilon * s.epsilon_0 * R),
    ),
    (r"A_R = \frac{\mu_0 p}{4\pi R} \cos \theta e^{-ikR}", s.A_R, s.mu_0 * p * cos(theta) * WAVE / (4 * pi * R)),
    (r"A_\theta &= -A_r \operatorname{tg}\vartheta \nonumber \\", s.A_theta, -s.A_R * sp.tan(theta)),
    (
        r"E_\theta = \frac{p \sin \theta}{4\pi i \omega \epsilon \epsilon_0 R^3} [1 + ikR + (ikR)^2] e^{-ikR},",
        s.E_theta,
        p * sin(theta) * (1 + I * k * R - k**2 * R**2) * WAVE / (4 * pi * I * omega * epsilon * s.epsilon_0 * R**3),
    ),
    (r"H_\phi = \mathrm{i} k p \sin\theta \,\mathrm{e}^{-\mathrm{i}kR}/R", s.H_phi, I * k * p * sin(theta) * WAVE / R),
    ("H_phi = I*k*p*sin(theta)*exp(-I*k*R)/R", s.H_phi, I * k * p * sin(theta) * WAVE / R),
    (r"E_r(R,\theta) = 2 Z_c p \cos\theta / R^2", s.E_R, 2 * s.Z_c * p * cos(theta) / R**2),
    (r"E_{\varphi} = H_z = H_{\theta} = 0.", s.E_phi, s.H_z, s.H_theta, 0),
    (r"G = \exp\{-jkR\}/(4\pi R)", s.G, WAVE / (4 * pi * R)),
    (r"S_R = \tfrac12 \Re(E_\theta H_\varphi^*)", s.S_R, sp.re(s.E_theta * conjugate(s.H_phi)) / 2),
    (r"S_R = \frac{|E_\theta|^2}{2Z_c}", s.S_R, Abs(s.E_theta) ** 2 / (2 * s.Z_c)),
    (r"S_R = W(\theta, \varphi) / R^2.", s.S_R, s.W / R**2),
    (r"W = \frac{p^2 k^2 Z_c \sin^2 \theta}{32 \pi^2}", s.W, p**2 * k**2 * s.Z_c * sin(theta) ** 2 / (32 * pi**2)),
    (r"f(\theta, \varphi) = \frac{W(\theta, \varphi)}{W_{max}}", s.f_tr, s.W / s.W_max),
    ("f(θ) = sin²θ", s.f_tr, sin(theta) ** 2),
    (r"D_0 = \frac32", s.directivity, Rational(3, 2)),
    (r"\frac{\cos(\frac\pi2\cos\theta)}{\sin\theta}", cos(pi / 2 * cos(theta)) / sin(theta)),
    (r"I(z) = I_0 \sin k(L - |z|) / \sin kL", s.current, s.I_0 * sin(k * (L - Abs(z))) / sin(k * L)),
    (r"I(z) = I_0 \frac{\sin [k(L - |z|)]}{\sin kL}", s.current, s.I_0 * sin(k * (L - Abs(z))) / sin(k * L)),
    (r"I = I_0 \sin k(L-z)", s.current, s.I_0 * sin(k * (L - z))),
    ("I = U/(R_A + i*X_A)", s.current, s.U / (s.R_A + I * s.X_A)),
    ("U = I(z)*Z_in", s.U, s.current * s.Z_A),
    (r"U = I Z_A", s.U, s.current * s.Z_A),
    (r"Z_A = -i \rho_g \operatorname{ctg}(kL).", s.Z_A, -I * s.rho_g * cot(k * L)),
    (r"Z_A = i \frac{Z_c}{\pi} \ln(ka) \ctg kL", s.Z_A, I * s.Z_c / pi * log(k * a) * cot(k * L)),
    ("Z_A = -1j*rho_g*cot(k*L)", s.Z_A, -I * s.rho_g * cot(k * L)),
    (r"X_A = -\rho_g \,\text{cth}\, |k|L", s.X_A, -s.rho_g * sp.coth(Abs(k) * L)),
    (r"\rho_g = 120\left(\ln\frac{L}{a} - 1\right)", s.rho_g, 120 * (log(L / a) - 1)),
    (r"\rho_g = 276 \lg(b/a)", s.rho_g, 276 * log(s.b / a) / log(10)),
    (r"\Omega = 2\ln(2L/a)", s.Omega, 2 * log(2 * L / a)),
    (r"\frac{\cos kL + \alpha_1(0)/\Omega}{\sin 2kL}", (cos(k * L) + s.alpha_1 / s.Omega) / sin(2 * k * L)),
    (
        r"Z_{12} = 30[2\operatorname{Ci}(kb) - i\,\mathrm{Si}(kb)]",
        s.Z_12,
        30 * (2 * sp.Ci(k * s.b) - I * sp.Si(k * s.b)),
    ),
    (r"\tilde E_1\!\left(2 i k L\right) = scaled_e1(2ikL)", scaled_e1(2 * I * k * L), scaled_e1(2 * I * k * L)),
    (r"R^2 = (x-x')^2 + (z-z^{\prime})^2", R**2, (s.x - s.x_source) ** 2 + (z - s.z_source) ** 2),
    (r"\theta = \arctan(r/z) = \operatorname{arctg}\frac rz", theta, sp.atan(s.r / z), sp.atan(s.r / z)),
    (r"\operatorname{Im} k = -\operatorname{sh}(\log_{10} 2)", sp.im(k), -sp.sinh(log(2) / log(10))),
    (r"\sin kL \cos\theta", sin(k * L) * cos(theta)),
    (r"\cos\theta R^2", cos(theta) * R**2),
    (r"\sin\omega t", sin(omega * s.t)),
    (r"\sqrt[3]{N_0} + \sqrt{-4}", s.N_0 ** Rational(1, 3) - 2 * I),
    (r"\epsilon^{3/2} + \overline{\epsilon}", root(epsilon) ** 3 + conjugate(epsilon)),
    ("-k^2 + 2^-1 + a/L/R + a/L*R + x^23", -(k**2) + Rational(1, 2) + a / L / R + a * R / L + s.x**23),
    (r"\begin{aligned} k^2 &= k_0^2 \times \\ &\times \epsilon \\ &= 1 \end{aligned}", k**2, k_0**2 * epsilon, 1),
]


@pytest.mark.parametrize("row", EQUATIONS, ids=range(len(EQUATIONS)))
def test_equation(row):
    typed, *sides = row
    reading = read(typed, STANDARD)
    assert reading.sides == tuple(sides)
    for shown in (reading.texts, reading.latexes):  # what is shown means what was read
        assert tuple(read(side, STANDARD).sides[0] for side in shown) == reading.sides


def test_a_reading_keeps_the_order_typed():
    reading = read(r"R_\Sigma = 20 \epsilon (k_0 l)^2 \approx l - l \label{<b>} \tag{I.57}", STANDARD)
    assert reading.texts == ("R_Σ", "20·ε·(k₀·l)²", "l − l")
    assert (reading.relations, reading.tag, reading.defines) == (("=", "≈"), "I.57", None)


@pytest.mark.parametrize(("end", "tag"), [(r", \quad (I.34')", "I.34'"), (" (I.57)", "I.57"), (r"\qquad(3)", "3")])
def test_a_closing_number_is_the_tag(end, tag):
    reading = read("k = k_0" + end, STANDARD)
    assert (reading.sides, reading.tag) == ((k, k_0), tag)


def test_a_definition_names_a_new_symbol():
    reading = read(r"\omega_{H} := 2\omega", STANDARD)
    assert (reading.defines, reading.sides) == ("omega_H", (2 * omega,))
    new = sp.Symbol(reading.defines)
    assert read(r"ω_H + \omega_H + omega_H", STANDARD.including([new])).sides == (3 * new,)


def test_new_symbols_and_aliases_come_first_and_change_no_other_vocabulary():
    period = sp.Symbol("T")
    wider = pickle.loads(pickle.dumps(STANDARD.including([period]).aliasing({"p": s.p_e, "D": s.directivity})))
    assert read("T = T_e = p = D", wider).sides == (period, s.T_e, s.p_e, s.directivity)
    assert read("T = p", STANDARD).sides == (s.T_e, p)


def test_vet_gives_our_symbols_exact_numbers_and_the_decaying_root():
    eps, k0, length = sp.symbols("eps k0 l")
    assert vet(0.1 * sp.sqrt(eps) * (k0 * length) ** 2, STANDARD) == RESISTANCE / 200
    assert vet(sp.Symbol("E") ** 2 * sp.Float("1e-30"), STANDARD) == Dot(s.E, s.E) / 10**30
    assert vet(Dot(s.E, s.H) * root(epsilon) * WAVE, STANDARD) == Dot(s.E, s.H) * root(epsilon) * WAVE
    for expr in (sp.gamma(k), sp.Integral(k, k), sp.Heaviside(z), sp.besselj(0, k * a), sp.Limit(1 / z, z, -sp.oo)):
        assert vet(expr, STANDARD) == expr


@pytest.mark.parametrize(
    ("expr", "cause"),
    [
        (sp.Symbol("omga"), "did you mean omega"),
        (sp.LambertW(k), "LambertW is not supported"),
        (sp.Function("sin")(k), "not supported"),
        (sp.log(k, 2, evaluate=False), "one argument"),
        (k**1000, "too large"),
        (sp.Float("1e999"), "too large"),
        (sp.Integer(10) ** 5000, "too large"),
        (sp.oo, "Infinity"),
        ("k", "str"),
    ],
    ids=range(9),
)
def test_vet_refuses(expr, cause):
    with pytest.raises(Unreadable, match=cause):
        vet(expr, STANDARD)


@pytest.mark.parametrize(
    ("pasted", "plain"),
    [
        (r"\boxed{k Z_c = \omega\mu_0}.", "k Z_c = omega mu_0"),
        (r"k = \boxed{k_0\sqrt\epsilon}", "k = k_0 sqrt(eps)"),
        (r"{\displaystyle k_{0}={\frac {\omega }{c}},}", "k_0 = omega/c"),
        (r"{\omega \over c} = {k_0}", "omega/c = k_0"),
        (r"e^{\imath kR} = 2\uppi \hspace{2mm} \jmath", "exp(i k R) = 2 pi i"),
        ("\U0001d458 = \U0001d714√\U0001d700∕\U0001d450", "k = omega sqrt(eps)/c"),
        ("W₀ = ½I₀²ε^¾", "W_0 = I_0^2 eps^(3/4)/2"),
    ],
)
def test_what_is_pasted_from_papers_and_word(pasted, plain):
    assert read(pasted, STANDARD).sides == read(plain, STANDARD).sides
