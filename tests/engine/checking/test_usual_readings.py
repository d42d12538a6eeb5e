"""Calculus as people type it: what a letter, a δ or a condition is taken to mean."""

import pytest

import plasmasym as ps

CASES = [
    (r"|e^{-ikR}| = 1", None, "wrong"),
    (r"\Im k = 0", None, "wrong"),
    (r"\lambda_D = \sqrt{\epsilon_0 kT/(n q^2)}", None, "holds"),
    (r"\delta(\omega) = \delta(2\omega)", None, "wrong"),
    (r"\delta(R)=0", None, "undecided"),
    (r"\nabla^2\frac1R = 0", None, "holds"),
    (
        r"-\nabla\times\nabla\times\vec E + \frac{C_s^2}{c^2}\nabla(\nabla\cdot\vec E)"
        r" + k^2\vec E = i\omega\mu_0(\vec j_s + \frac{C_s^2}{\omega^2}\nabla(\nabla\cdot\vec j_s))",
        "2.13",
        "holds",
    ),
    (
        r"\nabla\cdot\vec E = \frac{1}{r^2}\partial_r(r^2E_r)"
        r" + \frac{1}{r\sin\theta}\partial_\theta(\sin\theta E_\theta)"
        r" + \frac{1}{r\sin\theta}\partial_\varphi E_\varphi",
        None,
        "holds",
    ),
    (r"\int_{-\infty}^{\infty}\delta(\omega)d\omega = 1", None, "holds"),
    (r"j_{sz} = \frac{I(z)}{2\pi r}\delta(r-a)", "I.61", "holds"),
    (r"\nabla\times\nabla\times\vec H - k^2\vec H = \nabla\times\vec j_s", "2.12", "undecided"),
    (r"|\sin x|\le 1", None, "holds"),
    (r"x^2+1\ge 2x", None, "holds"),
    (r"J_0(x)\approx\sqrt{\frac{2}{\pi x}}\cos(x-\pi/4), \quad x\gg1", None, "undecided"),
    (r"\int_0^1 e^x dx = e - 1", None, "holds"),
    (r"\lim_{n\to\infty}(1+1/n)^n = e", None, "holds"),
    (r"(\nabla^2+k^2)\frac{e^{-ikr}}{r} = 0, \quad r>0", None, "holds"),
    (r"\sin x\sim x \text{ as } x\to0", None, "approximate"),
    (r"K_0(k_0a)\approx-\ln(k_0a), \quad k_0a\ll1", None, "approximate"),
    (r"\cos(n\pi) = (-1)^n", None, "holds"),
    (r"\int_0^\infty v e^{-v^2}\,dv = 1/2", None, "holds"),
    (r"\int e^{-R/a} dV = 8\pi a^3", None, "undecided"),
    (r"\nabla\times E = -i\omega\mu_0 H", "I.2", "undecided"),
    (r"\int_0^\infty e^{-\nu t}\cos\omega t\,dt = \frac{\nu}{\nu^2+\omega^2}", None, "undecided"),
    (r"\sin(kL) \approx kL, kL \gg 1", None, "wrong"),
    (r"\cos(kL) = 1 - (kL)^2/2, kL \ll 1", None, "approximate"),
    (r"\cos(kL) \approx 1 + (kL)^2/2, kL \ll 1", None, "wrong"),
    (r"\sqrt{a^2+L^2} \approx L, a \ll L", None, "approximate"),
    (r"\sqrt{a^2+L^2} \approx a, a \ll L", None, "wrong"),
    (r"\overline{\cos^2\omega t} = 1/2", None, "unreadable"),
]


@pytest.mark.parametrize(("typed", "against", "verdict"), CASES)
def test_verdict(typed, against, verdict):
    found = ps.check(typed, against=against, time_limit=120)
    assert found.verdict == verdict, found.diagnosis


def test_a_pole_is_not_passed_over_in_silence():
    assert "nothing of R = 0" in ps.check(r"\nabla^2 \frac{1}{R} = 0").diagnosis
