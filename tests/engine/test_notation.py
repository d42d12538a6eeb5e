import pytest
from sympy import I, Rational, exp, pi, sin

from derivations.operators import Cross, Div, Grad
from derivations.primitives import decaying_sqrt
from derivations.symbols import E, H, R, epsilon, k, k_0, l, omega, omega_p, theta
from plasmasym.engine.notation import text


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
