"""The current on a thin wire as a series in 1/Ω, and the impedance that its first term gives."""

from sympy import Abs, Add, Dummy, Eq, Expr, Integral, Interval, Matrix, exp, pi, roots, solve, solveset

from derivations import wire_equation
from derivations.algebra import is_zero
from derivations.moves import of_order, pull_out, weight_of
from derivations.steps import DerivationError, Recorder, derivation
from derivations.symbols import Z_A, L, Omega, U, current, k, z, z_source
from derivations.wire_equation import SIDES
from derivations.wire_symbols import C_1, C_2, G_I, E_s, E_source, G_n, I_n, I_tip, count, determinant, helmholtz


def series(coefficients: list[Expr]) -> Expr:
    return Add(*(coefficient / Omega**n for n, coefficient in enumerate(coefficients)))


@derivation
def orders(step: Recorder) -> list[Eq]:
    """One equation for each power of 1/Ω: I₍₀₎″ + k²I₍₀₎ = 0; I₍₁₎″ + k²I₍₁₎ = 4πik·(E_z^s + G₍₀₎)/Z_c;
    I₍₂₎″ + k²I₍₂₎ = 4πik·G₍₁₎/Z_c."""
    right = wire_equation.thin_equation().rhs.subs(G_I, series([*G_n])).expand()  # G is linear in the current
    equations = [Eq(helmholtz(term), of_order(n, right, Omega).factor()) for n, term in enumerate(I_n)]
    return [step.equation(f"Collect 1/Ω^{n}", equation) for n, equation in enumerate(equations)]


@derivation
def tip_values(step: Recorder) -> list[Expr]:
    """Each coefficient of the current, at a tip: I_tip = 0."""
    whole = step("This holds for every Ω, so for each power of it", I_tip, wire_equation.open_ends().rhs)
    return [of_order(n, whole, Omega) for n in range(len(I_n))]


@derivation
def free_current(step: Recorder) -> Expr:
    """General solution of the equation of order zero: I₍₀₎ = C₁·sin(kz) + C₂·cos(kz)."""
    rate, equation = Dummy(), orders()[0]
    characteristic = (equation.lhs - equation.rhs).xreplace({I_n[0]: exp(rate * z)}).doit().subs(z, 0)
    one, other = (exp(root * z).rewrite("cos") for root in roots(characteristic, rate))
    odd, even = (one - other).expand(), (one + other).expand()
    odd, even = (k * odd / odd.diff(z).subs(z, 0)).simplify(), (even / even.subs(z, 0)).simplify()
    return step("Combine the two exponentials into an odd and an even part", I_n[0], C_1 * odd + C_2 * even)


@derivation
def tip_determinant(step: Recorder) -> Expr:
    """What must vanish for a current of order zero to fit between the tips: Δ₀ = sin(2kL)."""
    conditions = Matrix([free_current().subs(z, end) for end in (L, -L)])
    found = conditions.jacobian([C_1, C_2]).det().trigsimp()
    return step("The two conditions on C₁ and C₂ have the determinant", determinant, found)


@derivation
def resonant_length(step: Recorder) -> Expr:
    """Arm lengths at which a current of order zero exists: L = nπ/(2k)."""
    phase = Dummy(real=True)
    zeros = sorted(solveset(tip_determinant().subs(L, phase / k), phase, Interval.Lopen(0, 2 * pi)))
    if zeros != [zeros[0] * (n + 1) for n in range(len(zeros))] or zeros[-1] != 2 * pi:
        raise DerivationError("the zeros of the determinant are not evenly spaced")
    return step("Its zeros over one period of kL are evenly spaced", L, count * zeros[0] / k)


@derivation
def zeroth_current(step: Recorder) -> Expr:
    """The current of order zero, at any other length: I₍₀₎ = 0."""
    constants = solve([free_current().subs(z, end) - tip_values()[0] for end in (L, -L)], [C_1, C_2])
    return step("Off those lengths, the tips fix both constants", I_n[0], free_current().subs(constants))


@derivation
def first_equation(step: Recorder) -> Eq:
    """The equation of first order, off resonance: I₍₁₎″ + k²I₍₁₎ = 4πik·E_z^s/Z_c."""
    if zeroth_current() != 0:
        raise DerivationError("a current of order zero is left, and its field with it")
    return step.equation("No current, no field G", Eq(orders()[1].lhs, orders()[1].rhs.subs(G_n[0], 0)))


@derivation
def response(step: Recorder) -> dict[int, Expr]:
    """The first-order current at z for a unit voltage at z′, on each side:
    I₍₁₎/U = −4πi·sin(k(L ∓ z))·sin(k(L ± z′))/(Z_c·sin(2kL))."""
    drive = first_equation().rhs / E_s
    # The free current that vanishes at the tip on z's side of the source.
    odd = weight_of(C_1, free_current())
    ahead, behind = odd.subs(z, L - z), odd.subs(z, L + z)
    wronskian = (behind * ahead.diff(z) - ahead * behind.diff(z)).subs(z, L)
    pairs = {1: ahead * behind.subs(z, z_source), -1: behind * ahead.subs(z, z_source)}
    text = "Join free currents that vanish at the tips, so that the slope jumps by the drive; for z′ {} z"
    found = {side: drive * pair / wronskian for side, pair in pairs.items()}
    return {side: step(text.format("<" if side > 0 else ">"), I_n[1] / U, found[side]) for side in found}


@derivation
def first_current(step: Recorder) -> Expr:
    """The first-order current for any impressed field: I₍₁₎ = ∫response·E_z^s(z′) dz′."""
    halves = []
    for side, kernel in response().items():
        outside, inside = pull_out(kernel, z_source)
        halves.append(outside * Integral(E_source * inside, (z_source, *SIDES[side])))
    return step("Sum over the source points", I_n[1], Add(*halves))


@derivation
def gap_current(step: Recorder) -> dict[int, Expr]:
    """The first-order current on each arm, for a narrow gap at the centre: I₍₁₎ = −2πiU·sin(k(L ∓ z))/(Z_c·cos(kL))."""
    double = {tip_determinant(): tip_determinant().expand(trig=True)}
    found = {side: (U * kernel.subs(z_source, 0)).subs(double) for side, kernel in response().items()}
    return {side: step("Put the whole voltage at z′ = 0", I_n[1], flow) for side, flow in found.items()}


@derivation
def sinusoidal_current(step: Recorder) -> Expr:
    """The first-order current on both arms: I₍₁₎ = −2πiU·sin(k(L − |z|))/(Z_c·cos(kL))."""
    upper, lower = gap_current()[1], gap_current()[-1]
    if not is_zero(upper.subs(z, -z) - lower):
        raise DerivationError("the current is not even")
    return step("It is even in z", I_n[1], upper.subs(z, Abs(z)))


@derivation
def impedance(step: Recorder) -> Expr:
    """Input impedance, to first order in 1/Ω: Z_A = i·Z_c·ln(ka)·cot(kL)/π."""
    feed = step("The current at the feed", current, series([zeroth_current(), sinusoidal_current()]).subs(z, 0))
    found = (U / feed).trigsimp().subs(Omega, wire_equation.thickness())
    return step("Divide the voltage by it", Z_A, found)


@derivation
def response_residuals(step: Recorder) -> list[Expr]:
    """The first-order response, put back into its equation and the conditions at the tips."""
    kernels, equation = response(), step.equation("Off the source, at it and at the tips", first_equation())
    step("The free current must satisfy", helmholtz(I_n[0]), 0)
    jump = kernels[1] - kernels[-1]
    return [
        *(equation.lhs.xreplace({I_n[1]: kernel}).doit() for kernel in (*kernels.values(), free_current())),
        *(kernel.subs(z, side * L) - tip_values()[1] for side, kernel in kernels.items()),
        jump.subs(z, z_source),
        jump.diff(z).subs(z, z_source) - equation.rhs / E_s,
    ]
