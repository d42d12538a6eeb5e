import pytest
import sympy as sp
from sympy import I, Rational, exp, pi, sin

from derivations import operators as op
from derivations import wire_symbols as wire
from derivations.operators import Cross, Div, Grad
from derivations.primitives import decaying_sqrt
from derivations.symbols import E, H, R, epsilon, k, k_0, l, omega, omega_p, theta, v, x, z
from plasmasym.engine.notation import latex, text


@pytest.mark.parametrize(
    ("expr", "shown"),
    [
        (20 * decaying_sqrt(epsilon) * k_0**2 * l**2, "20·k₀²·l²·√ε"),
        (1 - omega_p**2 / omega**2, "1 − ω_p²/ω²"),
        (-exp(-I * k * R) / (4 * pi * R), "−exp(−i·R·k)/(4·π·R)"),
        (1 / (1 + k), "1/(1 + k)"),
        ((1 + k) ** Rational(3, 2) * sin(theta) ** 2, "(1 + k)^(3/2)·sin(θ)²"),
        (Grad(Div(Cross(E, H))), "∇div (E×H)"),
    ],
)
def test_text(expr, shown):
    assert text(expr) == shown


f, m = sp.Function("f")(z), sp.Symbol("m")
ALONG_WIRE = sp.Integral(wire.I_source, (x, 0, z))


@pytest.mark.parametrize(
    ("expr", "shown"),
    [
        (sp.Derivative(f, z, 2), "∂²f(z)/∂z²"),
        (sp.Derivative(epsilon, x, z), "∂²ε/∂x∂z"),
        (sp.Derivative(z * f, z) / k, "(∂/∂z (z·f(z)))/k"),
        (sp.Derivative(f, z) ** 2, "(∂f(z)/∂z)²"),
        (-op.Dt(E), "−∂E/∂t"),
        (sp.Integral(f, (z, -l, l)), "∫_(−l)^(l) (f(z)) dz"),
        (sp.Integral(f, z) / 2, "(∫ (f(z)) dz)/2"),
        (sp.Integral(x * z, (x, 0, 1), (z, 0, 2)), "∫_(0)^(2) ∫_(0)^(1) (x·z) dx dz"),
        (wire.helmholtz(ALONG_WIRE), "(∂²/∂z² + k²) (∫_(0)^(z) (I(z′)) dx)"),
        (sp.Sum(x**m, (m, 0, sp.oo)), "∑_(m=0)^(∞) (x^m)"),
        (sp.Product(1 + m, (m, 1, 3)), "∏_(m=1)^(3) (1 + m)"),
        (sp.Limit(sin(x) / x, x, 0, "+-"), "lim_(x→0) (sin(x)/x)"),
        (sp.Limit(1 / x, x, 0, "-"), "lim_(x→0⁻) (1/x)"),
        (sp.Limit(1 / x, x, sp.oo), "lim_(x→∞) (1/x)"),
        (sp.Subs(sp.Derivative(f, z), z, 0), "(∂f(z)/∂z)|_(z=0)"),
        (sp.Piecewise((x, x > 0), (0, True)), "{x if x > 0; 0 otherwise}"),
        (sp.Matrix([[1, x], [z, 2]]), "[[1, x], [z, 2]]"),
        (sp.DiracDelta(x) + sp.DiracDelta(z, 1), "δ(x) + δ′(z)"),
        (sp.gamma(x) * sp.besselj(0, x), "besselj(0, x)·gamma(x)"),
        (op.Along(v, E), "(v·∇)E"),
        (op.Acting(epsilon, E + H), "ε·(E + H)"),
        (op.Component(Cross(E, H), 1), "[E×H]_1"),
        (op.Mean(op.Dot(E, H)), "⟨(E·H)⟩"),
        (op.OverVolume(Div(E)), "∫_V (div E) dV"),
        (op.OverSurface(x), "∫_S (x) dS"),
        (op.Flux(E), "∫_S (E)·dS"),
        (2 * op.ClosedFlux(E), "2·(∮_S (E)·dS)"),
        (op.Circulation(H), "∮_C (H)·dl"),
        (op.Dot(Cross(E, H), sp.conjugate(Cross(E, H))), "|E×H|²"),
        (wire.sheet * wire.I_source, "I(z′)·δ(r − a)"),
    ],
)
def test_calculus_in_text_and_that_it_can_be_typeset(expr, shown):
    assert text(expr) == shown
    assert latex(expr).count("{") == latex(expr).count("}") + latex(expr).count(r"\left\{")


@pytest.mark.parametrize(
    ("expr", "shown"),
    [
        (wire.rho_ring, r"\rho'"),
        (wire.sheet, r"\delta(r - a)"),
        (sp.Dummy("ratio"), r"\text{ratio}"),
        (sp.conjugate(Cross(E, H)), r"\left(\vec{E} \times \vec{H}\right)^{*}"),
        (sp.Derivative(z * epsilon, z), r"\frac{\partial}{\partial z} \left(\epsilon z\right)"),
        (sp.Derivative(epsilon, z, 2), r"\frac{\partial^{2} \epsilon}{\partial z^{2}}"),
        (z**2 - l**2, "z^{2} - l^{2}"),
    ],
)
def test_latex(expr, shown):
    assert latex(expr) == shown
