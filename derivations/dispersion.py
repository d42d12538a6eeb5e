"""The two waves of a warm plasma, from the determinant of the plane-wave system."""

from typing import NamedTuple

from sympy import Expr, I, ImmutableMatrix, Matrix, Symbol, factor, sqrt
from sympy.matrices import dotprodsimp

from derivations import cold_plasma, fluid
from derivations.algebra import is_zero
from derivations.coordinates import components
from derivations.medium import VACUUM, outgoing_root, with_one_root
from derivations.operators import for_plane_wave, solved_for
from derivations.steps import DerivationError, Recorder, derivation
from derivations.symbols import N_0, E, H, epsilon_0, j_s, k, k_s, n, n_e, omega, omega_p, p_e, q, v, v_g, v_ph

AMPLITUDES = {
    **{F: ImmutableMatrix([Symbol(f"{F}_{axis}") for axis in "xyz"]) for F in (E, H, v)},
    **{F: ImmutableMatrix([Symbol(f"{F}0")]) for F in (n_e, p_e)},
}


class Branch(NamedTuple):
    """One wave. The speeds hold above the plasma frequency."""

    omega_squared: Expr
    wavenumber: Expr
    polarization: tuple[ImmutableMatrix, ...]  # the directions that E may have, for a wave along z
    phase_speed: Expr
    group_speed: Expr


@derivation
def plane_wave_system(step: Recorder) -> ImmutableMatrix:
    """The five equations for a plane wave exp(−iqz), as a matrix on E, H, v, n_e and p_e: M·(E, H, v, n_e, p_e) = 0."""
    values = {F: column if len(column) == 3 else column[0] for F, column in AMPLITUDES.items()}
    values |= {n: ImmutableMatrix([0, 0, 1]), j_s: ImmutableMatrix([0, 0, 0])}
    rows: list[Expr] = []
    for name, law in fluid.harmonic_laws()._asdict().items():
        wave = for_plane_wave(law.subs(N_0, cold_plasma.density()), -I * q * n)
        step(f"With ∇ = −iqn, {fluid.TITLES[name]} is", wave.subs(j_s, 0), 0)
        row = components(wave.subs(epsilon_0, VACUUM[epsilon_0]), values)
        rows.extend(row if row.is_Matrix else [row])
    return ImmutableMatrix(rows).jacobian(ImmutableMatrix(list(AMPLITUDES.values())))


@derivation
def roots(step: Recorder) -> list[Expr]:
    """The values of ω² at which a plane wave exists: ω² = ω_p² + c²q²; ω² = ω_p² + C_s²·q²."""
    system = Matrix(plane_wave_system())
    determinant = factor(system.det(method="lu").together())
    step("A wave exists where the determinant vanishes", Symbol("det"), determinant)
    # The factors with no q give ω = 0: static fields and steady flow, which are not waves.
    factors = [part.as_base_exp()[0] for part in determinant.args if part.has(q)]
    return [solved_for(omega**2, part).expand() for part in factors]


def _polarization(omega_squared: Expr) -> tuple[ImmutableMatrix, ...]:
    """The electric fields in the null space of the system on this branch."""
    on_branch = plane_wave_system().subs(omega_p**2, solved_for(omega_p**2, omega**2 - omega_squared).expand())
    with dotprodsimp(False):  # its simplifying takes longer than all the rest
        solutions = on_branch.nullspace(iszerofunc=is_zero)
        fields = Matrix([list(solution[:3]) for solution in solutions]).rref(iszerofunc=is_zero)[0]
    return tuple(ImmutableMatrix(fields.row(j).T) for j in range(fields.rows))


@derivation
def polarizations(step: Recorder) -> dict[Expr, tuple[ImmutableMatrix, ...]]:
    """The direction of E on each branch: E is across q for ω² = ω_p² + c²q²; along q for ω² = ω_p² + C_s²·q²."""
    found = {root: _polarization(root) for root in roots()}
    for root, directions in found.items():
        step("The system is singular at", omega**2, root)
        for direction in directions:
            step("and its null space holds", E, direction)
    return found


def _branch(step: Recorder, name: Symbol, along: bool) -> Branch:
    matching = [(root, fields) for root, fields in polarizations().items() if all((F[2] != 0) == along for F in fields)]
    if len(matching) != 1:
        raise DerivationError("these premises do not give one transverse and one longitudinal wave")
    ((square, directions),) = matching
    step(f"The branch with E {'along' if along else 'across'} the wave", omega**2, square)
    wavenumber = outgoing_root(factor(fluid.in_wave_terms(solved_for(q**2, omega**2 - square).expand())))
    step("At a given frequency", name, wavenumber)
    phase = step("Phase speed, ω/k", v_ph, omega / wavenumber)
    slope = sqrt(square).diff(q).subs(square, omega**2).subs(q, wavenumber)
    return Branch(square, wavenumber, directions, phase, step("Group speed, dω/dk", v_g, with_one_root(slope)))


@derivation
def transverse(step: Recorder) -> Branch:
    """The transverse, electromagnetic wave: k = ω·√ε/c; v_ph = c/√ε; v_g = c·√ε."""
    return _branch(step, k, along=False)


@derivation
def longitudinal(step: Recorder) -> Branch:
    """The longitudinal, plasma wave: k_s = ω·√ε/C_s; v_ph = C_s/√ε; v_g = C_s·√ε."""
    return _branch(step, k_s, along=True)
