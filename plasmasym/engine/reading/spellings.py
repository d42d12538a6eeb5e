"""The words that can be typed: letters, other names of symbols, functions, and what is refused by name."""

import re

from plasmasym.engine.notation import GREEK


def table(entries: str) -> dict[str, str]:
    """``a=b,c; d=e`` as {b: a, c: a, e: d}."""
    pairs = (entry.strip().split("=") for entry in entries.split(";"))
    return {spelling: name for name, spellings in pairs for spelling in spellings.split(",")}


LETTERS = {
    **{name: name for name in GREEK},
    **{letter: name for name, letter in GREEK.items()},
    **table(
        "epsilon=eps,varepsilon,ϵ,ɛ; varphi=phi,φ,ϕ; theta=vartheta,ϑ; kappa=varkappa,ϰ; rho=varrho,ϱ;"
        "mu=\u00b5; Omega=\u2126; lambda=lam,lamda; pi=pi,Pi,π,uppi"
    ),
}

CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc")
HYPERBOLIC = tuple(f"{name}h" for name in CIRCULAR)
_DIRECT = {
    **{name: name for name in CIRCULAR + HYPERBOLIC},
    **table("tan=tg; cot=ctg,cotan; csc=cosec; sinh=sh; cosh=ch; tanh=th; coth=cth"),
}
FUNCTIONS = {
    **_DIRECT,
    **{f"arc{spelling}": f"a{name}" for spelling, name in _DIRECT.items()},
    **{f"a{name}": f"a{name}" for name in CIRCULAR + HYPERBOLIC},
    **{f"ar{spelling}": f"a{name}" for spelling, name in _DIRECT.items() if name in HYPERBOLIC},
    **table(
        "exp=exp; log=ln,log; lg=lg; sqrt=sqrt; Abs=abs,Abs; re=Re,re,ℜ; im=Im,im,ℑ; conjugate=conj,conjugate;"
        "Si=Si; Ci=Ci; Shi=Shi; Chi=Chi; scaled_e1=scaled_e1"
    ),
}
OF_ANY_UNIT = ("sqrt", "Abs", "re", "im", "conjugate")  # the other functions take a pure number

REFUSED = table(
    "an integral=int,iint,iiint,oint,integrate,Integral,∫,∬,∮; a sum or product over an index=sum,Sum,prod,∑,∏;"
    "a derivative=partial,diff,Derivative,dot,ddot,∂; a limit=lim,to,rightarrow,→; infinity=infty,oo,inf,∞;"
    "a vector operator=nabla,grad,div,rot,curl,∇,∆; a choice of signs=pm,mp,±,∓; a factorial=!;"
    "an inequality=<,>,le,leq,ge,geq,ll,gg,ne,neq,≤,≥,≠,≪,≫; a proportionality=sim,propto,∼,∝;"
    "an average=langle,⟨,bar; a tensor or unit vector=hat; an angle in degrees=circ,°;"
    "a matrix or a list of cases=begin;"
    "an unsupported function=max,min,erf,arg,sgn,sign,det,pow,mod,Ei,sinc,real,imag,cbrt"
)

_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜᵣ", "0123456789aeoxhklmnpstr")
_DRESSING = re.compile(r"\\(?:mathrm|mathit|text|textrm|rm)(?![A-Za-z])|\\[,;! ]|[\\{}\s'′]")


def key(letter: str, index: str = "", primes: int = 0) -> str:
    """The one name of every way to type a letter with its index."""
    index = _DRESSING.sub("", index).translate(_SUBSCRIPTS)
    index = {"o": "0", "oe": "0e", "eo": "e0", "ast": "*", "Σ": "Sigma", "sum": "Sigma"}.get(index, index)
    return LETTERS.get(letter, letter) + (index and f"_{LETTERS.get(index, index)}") + "'" * primes


def key_of_name(name: str) -> str:
    """The key of a SymPy symbol's name."""
    letter, _, index = name.replace("'", "").lstrip("\\").partition("_")
    if not index and (numbered := re.fullmatch(r"([^\W\d]+)(\d+)", letter)):
        letter, index = numbered.groups()
    return key(letter, index, name.count("'"))
