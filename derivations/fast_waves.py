"""Not from the preprint: the permittivity of a Maxwellian plasma, for a wave much faster than its electrons."""

from sympy import Add, Expr, I, exp, factorial2, pi, sqrt

from derivations import vlasov
from derivations.steps import DerivationError, Recorder, derivation
from derivations.symbols import lambda_D, q
from derivations.vlasov import epsilon_L, faddeeva, zeta

TERMS = 37  # for ζ > 7 the first one left out is under the rounding of a double


def response() -> Expr:
    """(ε_L − 1)·(q·λ_D)², which depends on ζ alone."""
    return ((vlasov.permittivity() - 1) * (q * lambda_D) ** 2).expand()


@derivation
def parts(step: Recorder) -> tuple[Expr, Expr]:
    """The real part of (ε_L − 1)·(q·λ_D)² as a series in 1/ζ², and its imaginary part: damping = −√π·ζ·exp(−ζ²)."""
    (w,) = response().atoms(faddeeva)
    (x,) = w.args
    terms = [I / (sqrt(pi) * x) * factorial2(2 * n - 1) / (2 * x**2) ** n for n in range(TERMS)]
    on_axis = exp(-(x**2)) + Add(*terms)  # DLMF 7.5.1 and 7.12.1
    if (on_axis.diff(zeta) - w.diff(zeta).xreplace({w: on_axis}) - terms[-1].diff(zeta)).expand() != 0:
        raise DerivationError("the series does not solve the differential equation of w up to its last term")
    found = response().xreplace({w: on_axis}).expand()
    series, damping = found.coeff(I, 0), found.coeff(I)
    step("Expand w for a large real ζ, and keep its real part whole", epsilon_L, 1 + found / (q * lambda_D) ** 2)
    return series, damping
