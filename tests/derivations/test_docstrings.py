"""Every derivation shows its result in its docstring, and what it shows is proved equal to what it derives.

The checker's reader reads each statement. What it cannot tie to a derivation's symbols is in ``PHRASES``.
"""

import re
from importlib import import_module
from pkgutil import walk_packages

import pytest
import sympy as sp
from sympy import Derivative, I, Integral, Symbol, exp

import derivations
from derivations import (
    green,
    hallen,
    hallen_functions,
    induced_emf,
    magnetized_radiation,
    pattern,
    vlasov,
    warm_fields,
    wire_quasistatic,
)
from derivations import probe_symbols as probe
from derivations import symbols as s
from derivations import wire_symbols as w
from derivations.algebra import is_zero
from derivations.kinetic import distributions, fluid_impedance, ions, noise, permittivity, protons
from derivations.operators import Cross, Div, Dot, Dt, Grad, Laplacian, OverSource, Rot, expanded
from derivations.primitives import decaying_sqrt, scaled_e1
from derivations.quantities import QUANTITIES, Vector
from derivations.sheath import series, two_layers
from derivations.steps import Derivation, derivation
from plasmasym.antennas.letters import VOCABULARY
from plasmasym.engine.reading.reader import read
from plasmasym.engine.reading.tree import Unreadable

MODULES = [import_module(found.name) for found in walk_packages(derivations.__path__, "derivations.")]
RESULTS = {
    f"{module.__name__.removeprefix('derivations.')}.{x.name}": x
    for module in MODULES
    for x in vars(module).values()
    if isinstance(x, Derivation) and x.__module__ == module.__name__
    if not x.is_premise and not x.name.endswith("_residuals")
}
MOST_UNREAD = 10  # statements that the reader cannot take: sums, matrices and integrals


def along_wire(distance, *around):
    return w.helmholtz(Integral(w.I_source * exp(-I * s.k * distance) / distance, (s.z_source, -s.L, s.L), *around))


FIELDS = {str(F): F for F in (s.A, s.E, s.H, s.v, s.j_s, s.p_e, warm_fields.U_s)} | {"Φ": s.Phi, "U₁": warm_fields.U}
OPERATORS = {"∇div {}": lambda F: Grad(Div(F)), "∇{}": Grad, "div {}": Div, "rot {}": Rot, "Δ{}": Laplacian}
OPERATORS |= {"∂{}/∂t": Dt, "{0}·{0}": lambda F: Dot(F, F)}
ALONG, RETARDED, WIRE = Dot(s.n, s.R_source), exp(-I * s.k * s.distance) / s.distance, (s.z, -s.L, s.L)
PHRASES = {
    **{text.format(name): operator(F) for text, operator in OPERATORS.items() for name, F in FIELDS.items()},
    **{f"∂²Φ/∂{x}²": sp.Function("Phi")(s.x, s.y, s.z).diff(x, 2) for x in (s.x, s.y, s.z)},
    **{f"{x.name[0]}₍{n}₎": x for terms in (w.I_n, w.G_n) for n, x in zip("₀₁₂", terms, strict=True)},
    **{f"I₍{n}₎″": Derivative(x, (s.z, 2)) for n, x in zip("₀₁₂", w.I_n, strict=True)},
    **{f"Ein({n}ikL)": hallen_functions.Ein(n * I * s.k * s.L) for n in (2, 4)},
    **{f"∫{x}·f_I dz": Integral(x * induced_emf.shape, WIRE) for x in (s.E_z, induced_emf.E_n[2])},
    "E×H": Cross(s.E, s.H),
    "n×I_k": Cross(s.n, s.I_k),
    "|n×I_k|²": pattern.ACROSS,
    "n·R′": ALONG,
    "n·I_k": Dot(s.n, s.I_k),
    "n·I_s": Dot(s.n, s.I_s),
    "I₁*": sp.conjugate(induced_emf.I_n[1]),
    "z′": s.z_source,
    "φ′": w.phi_source,
    "ρ′": w.rho_ring,
    "I′": w.I_source,
    "F′": w.retarded,
    "E_z^s": w.E_s,
    "I″": Derivative(s.current, (s.z, 2)),
    "dI/dz": Derivative(s.current, s.z),
    "δ(r − a)": w.sheet,
    "ℓ*": wire_quasistatic.reach,
    "G*": wire_quasistatic.G_star,
    "Ω*": wire_quasistatic.Omega_star,
    "∂E_z/∂r": Derivative(s.E_z, s.r),
    "∂E_r/∂z": Derivative(wire_quasistatic.E_r, s.z),
    "A_z": hallen.potential(s.z),
    "A_z″": hallen.potential(s.z).diff(s.z, 2),
    "F₀′": vlasov.at_rest.diff(s.v_z),
    "w(−ζ)": vlasov.faddeeva(-vlasov.zeta),
    "N(n_a)": magnetized_radiation.coupling().subs(magnetized_radiation.index, magnetized_radiation.n_a),
    "n_c²": magnetized_radiation.other2,
    "(d²/dz² + k²)∬I′·exp(−ikρ′)/ρ′ dz′ dφ′": along_wire(w.rho_ring, (w.phi_source, 0, 2 * sp.pi)),
    "(d²/dz² + k²)∫I′·exp(−ikρ₁)/ρ₁ dz′": along_wire(w.rho_axis),
    "∫δ_r dr": Integral(wire_quasistatic.delta, (s.r, s.a, wire_quasistatic.reach)),
    "∬W·sin θ dθ dφ": Integral(s.W * sp.sin(s.theta), (s.theta, 0, sp.pi), (s.phi, 0, 2 * sp.pi)),
    "∫I(z′)·exp(−ikd)/d dz′": Integral(hallen.current(s.z_source) * RETARDED, (s.z_source, -s.L, s.L)),
    "∫j_s′·exp(−ikd)/d dV′": OverSource(s.j_source * RETARDED),
    "∫ρ_s′·exp(−ikd)/d dV′": OverSource(s.rho_source * RETARDED),
    "∫j_s′·exp(ik·n·R′) dV′": OverSource(s.j_source * exp(I * s.k * ALONG)),
    "∫ρ_s′·exp(ik·n·R′) dV′": OverSource(s.rho_source * exp(I * s.k * ALONG)),
    "∫j_s′·exp(i·k_s·n·R′) dV′": OverSource(s.j_source * exp(I * s.k_s * ALONG)),
}
g, u, v = distributions.g, permittivity.u, distributions.v
KINETIC = {  # there κ is not Boltzmann's constant, and g is not the gap
    **{QUANTITIES[x].text: x for x in (probe.kappa, distributions.width, permittivity.lambda_s, probe.eta_h)},
    **{f"{x}′": x(v).diff(v) for x in (distributions.g_core, distributions.g_halo)},
    "g′": g(v).diff(v),
    "∫2(ω_p/ω)²·v·g′·u²/(u² − v²) dv": Integral(
        sp.factor(2 * (s.omega_p / s.omega) ** 2 * v * g(v).diff(v) * u**2 / (u**2 - v**2)), (v, 0, sp.oo)
    ),
    "g(u)": g(u),
    "g′(u)": g(u).diff(u),
    "|ε_L|": sp.Abs(vlasov.epsilon_L),
    "J_e": noise.flux,
    "C_b": probe.C_b,
    "T_p": probe.T_p,
    "ε_e": protons.epsilon_e,
    "S_p": protons.cloud,
    "F_⊥": protons.F_across,
    "q_⊥": protons.across,
    "₂F₁(1, κ + 1/2, 1/2, −u²/v_κ²)": sp.hyper(
        [1, probe.kappa + sp.S.Half], [sp.S.Half], -((u / distributions.width) ** 2)
    ),
}
y, p, p_0 = fluid_impedance.size, two_layers.p, two_layers.p_0
PLACES = {"p₀a": p_0 * s.a, "p₀b": p_0 * series.EDGE, "pb": p * series.EDGE}
BESSELS = {"I₀": (sp.besseli, 0), "I₁": (sp.besseli, 1), "K₀": (sp.besselk, 0), "K₁": (sp.besselk, 1)}
OWN_PHRASES = {  # by the first of these that a module's name contains
    "kinetic.ions": {"m_i": probe.m_i, "m_2": probe.m_2, "η_2": probe.eta_2}
    | dict(zip(("b₂", "b₀"), ions.hybrid_equation(), strict=True)),
    "fluid_impedance": {"y": y, "γ_E": sp.EulerGamma}
    | {text: exp(-n * y) * scaled_e1(n * y) for text, n in (("E₁(y)", 1), ("E₁(2y)", 2))},
    "kinetic.": KINETIC,
    "sheath.": {"t_s": probe.t_s, "p₀": p_0, "Γ": two_layers.edge_reflection()}
    | {f"{name}({at})": kind(order, x) for name, (kind, order) in BESSELS.items() for at, x in PLACES.items()},
}


def leaves(result):
    if hasattr(result, "whole"):
        return [result.whole]
    if isinstance(result, dict):
        return leaves([*result.items()])
    if isinstance(result, list | tuple | sp.MatrixBase):
        return [leaf for part in result for leaf in leaves(part)]
    return [sp.sympify(result, strict=True)]


def meant(text, result):
    """The text in the symbols of this derivation, or None if the reader can't read it."""
    if re.search(r"\bd(?:F′| ln)", text):  # a stand-in hides how the expression under d varies
        return None
    own = [x for x in vars(import_module(result.__module__)).values() if isinstance(x, Symbol)]
    used = [*(step.left for step in result.steps), *leaves(result())]
    symbols = [*own, *(x for part in leaves(used) for x in sp.ordered(part.free_symbols))]
    # A plain symbol stands in for each vector and phrase.
    stand_ins = {Symbol(x.name): x for x in [*vars(s).values(), *symbols] if isinstance(x, Vector)}
    symbols = [*stand_ins, *(Symbol(x.name) if isinstance(x, Vector) else x for x in symbols)]
    phrases = next((own for part, own in OWN_PHRASES.items() if part in result.__module__), PHRASES)
    phrase = re.compile("|".join(map(re.escape, sorted(phrases, key=len, reverse=True))))
    stand_ins |= {Symbol(f"Y_{n}"): phrases[found] for n, found in enumerate(phrase.findall(text), 1)}
    numbers = iter(range(1, 99))
    text = phrase.sub(lambda _: f" Y_{next(numbers)} ", text)
    letters = {QUANTITIES[x].latex: x for x in symbols if x in QUANTITIES and len(QUANTITIES[x].latex) == 1}
    vocabulary = VOCABULARY.including([*stand_ins, *symbols]).aliasing(letters)
    try:
        return read(text, vocabulary).sides[0].xreplace(stand_ins)
    except Unreadable:
        return None


def same(shown, derived):
    derived = sp.sympify(derived)
    if not derived.has(decaying_sqrt):  # the reader takes every root for the decaying one
        shown = shown.replace(decaying_sqrt, sp.sqrt)
    if derived.has(OverSource):  # the potentials of a source may be shown by name
        waves = {warm_fields.U: green.spread(s.j_source), warm_fields.U_s: green.spread(s.j_source, s.k_s)}
        shown = expanded(shown.xreplace(waves | {s.A: green.vector_potential()}))
    return is_zero(shown - derived)


def statements(result):
    """Each statement of the docstring, with ± taken both ways."""
    ways = (str.maketrans("±∓", "+−"), str.maketrans("±∓", "−+"))
    return dict.fromkeys(part.translate(way) for part in result.shown.split("; ") for way in ways)


def holds(statement, result):
    """Whether the derivation gives this, or None if it can't be read."""
    statement, _, short = statement.partition(", with x = ")
    left, sign, right = re.split(" ([=≈]) ", statement.replace("x", f"({short})") if short else statement, maxsplit=1)
    name, value, derived = meant(left, result), meant(right, result), leaves(result())
    if value is None:
        return None
    if equations := [x for x in derived if isinstance(x, sp.Eq)]:
        return name is not None and any(same(name, x.lhs) and same(value, x.rhs) for x in equations)
    if sign == "≈":
        half_digit = 10.0 ** -len(right.partition(".")[2]) / 2
        return any(abs(value - x) < half_digit for x in derived)
    # Where the working gives this name to a part of the result, no other part will do.
    named = [step.right for step in result.steps if step.left == name and step.right in derived]
    return any(same(value, x) for x in named or derived)


@pytest.mark.parametrize("name", RESULTS)
def test_a_derivation_shows_its_result_and_it_is_true(name):
    result = RESULTS[name]
    assert result.shown, "write the result after the title, as in 'Title: x = y.'"
    assert [x for x in statements(result) if holds(x, result) is False] == []


def test_few_statements_are_left_unread():
    sides = [(x, result) for result in RESULTS.values() for x in statements(result)]
    unread = [x for x, result in sides if holds(x, result) is None]
    assert len(unread) <= MOST_UNREAD, "\n".join(unread)


@pytest.mark.parametrize(
    ("name", "statement"),
    [
        ("radiation.radiated_power", "W₀ = Z_c·(kp)²/(6π)"),
        ("dispersion.transverse", "v_g = c/√ε"),
        ("potentials.wave_equation", "ΔA − k²A = −μ₀·j_s"),
        ("green.fields", "H = −rot A/μ₀"),
        ("finite_length.one_percent_limit", "k_s·l ≈ 0.447"),
    ],
)
def test_a_false_statement_is_caught(name, statement):
    assert holds(statement, RESULTS[name]) is False


@pytest.mark.parametrize(
    ("docstring", "title", "shown"),
    [
        ("Speed: the mean.", "Speed: the mean", ""),
        ("Speed: the mean: v = x/t.", "Speed: the mean", "v = x/t"),
        ("Speed:\n    v = x/t;\n    t = x/v.\n\n    Note: x = 1.", "Speed", "v = x/t; t = x/v"),
        ("Speed.\n    It is this: v = x/t.", "Speed", ""),
    ],
)
def test_the_title_ends_where_the_result_begins(docstring, title, shown):
    def speed(step):
        return s.x / s.t

    speed.__doc__ = docstring
    assert (derivation(speed).title, derivation(speed).shown) == (title, shown)
