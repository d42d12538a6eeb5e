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
        "Si=Si; Ci=Ci; Shi=Shi; Chi=Chi; scaled_e1=scaled_e1; sign=sgn,sign; arg=arg; sinc=sinc; floor=floor; Ei=Ei;"
        "erf=erf; erfc=erfc; erfi=erfi; factorial=factorial; DiracDelta=DiracDelta; Heaviside=Heaviside; det=det;"
        "trace=tr,Tr,trace,Sp; transpose=transpose; inverse=inv; Matrix=Matrix; Mean=mean,Mean;"
        "elliptic_k=elliptic_k; elliptic_e=elliptic_e; fresnels=fresnels; fresnelc=fresnelc"
    ),
    **(
        OF_SEVERAL := table(  # between their brackets a comma is never a decimal one
            "Mod=Mod; Min=min,Min; Max=max,Max; binomial=binomial; expint=expint; legendre=legendre; jn=jn; yn=yn;"
            "besselj=besselj; bessely=bessely; besseli=besseli; besselk=besselk; hankel1=hankel1; hankel2=hankel2;"
            "derivative=diff,Derivative; integral=integrate,Integral; series=Sum,summation; products=Product;"
            "limit=limit,Limit; dot=dot,Dot; cross=cross,Cross; cases=Piecewise"
        )
    ),
}
ARGUMENTS = {name: 2 for name in OF_SEVERAL.values() if name not in ("Min", "Max")}  # the others take one
OF_ANY_UNIT = ("sqrt", "Abs", "re", "im", "conjugate", "Mean", "Min", "Max")  # the other functions give a pure number

# Letters that are a function when a bracket follows, and no symbol has their name. The index is the first argument.
LETTER_FUNCTIONS = table("DiracDelta=delta; gamma=Gamma; zeta=zeta; Heaviside=Theta")
ORDERED_FUNCTIONS = table("besselj=J; bessely=Y; besseli=I; besselk=K; jn=j; yn=y; legendre=P; expint=E")

OPERATORS = table("Grad=grad,Grad,gradient; Div=div,Div,divergence; Rot=rot,Rot,curl; Laplacian=laplacian,Laplacian")
BIG = table(  # with the count of integral signs, and whether they are closed
    "∫=int,∫; ∬=iint,∬; ∭=iiint,∭; ∮=oint,oiint,∮,∯; series=sum,∑; products=prod,∏; limit=lim"
)
RELATIONS = table(
    "≈=≈,≃,≅,approx,simeq,cong; <=<,lt; >=>,gt; ≤=≤,⩽,le,leq,leqslant; ≥=≥,⩾,ge,geq,geqslant; ≠=≠,ne,neq;"
    "≪=≪,<<,ll; ≫=≫,>>,gg; ∼=∼,sim; ∝=∝,propto; →=→,->,to,rightarrow"
) | {"<=": "≤", ">=": "≥", "!=": "≠", **dict.fromkeys(("=", "==", "≡", "equiv"), "=")}
EQUALITIES = ("=", "≈")

REFUSED = table(
    "a choice of signs: give each equation by itself=pm,mp,±,∓; an angle in degrees: write it with π=circ,°;"
    "an unsupported function=pow,mod,real,imag,cbrt"
)

_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜᵣ", "0123456789aeoxhklmnpstr")
_DRESSING = re.compile(r"\\(?:mathrm|mathit|text|textrm|rm)(?![A-Za-z])|\\[,;! ]|[\\{}\s'′]")


def undressed(typed: str) -> str:
    """An index or a label, without what only sets its type."""
    return _DRESSING.sub("", typed).translate(_SUBSCRIPTS).replace("_", "")


def key(letter: str, index: str = "", primes: int = 0) -> str:
    """The one name of every way to type a letter with its index."""
    index = undressed(index)
    index = {"o": "0", "oe": "0e", "eo": "e0", "ast": "*", "Σ": "Sigma", "sum": "Sigma"}.get(index, index)
    return LETTERS.get(letter, letter) + (index and f"_{LETTERS.get(index, index)}") + "'" * primes


def key_of_name(name: str) -> str:
    """The key of a SymPy symbol's name."""
    name, caret, label = name.partition("^")
    if caret:
        return f"{key_of_name(name + chr(39) * label.count(chr(39)))}^{label.strip(chr(39))}"
    letter, _, index = name.replace("'", "").lstrip("\\").partition("_")
    if not index and (numbered := re.fullmatch(r"([^\W\d]+)(\d+)", letter)):
        letter, index = numbered.groups()
    return key(letter, index, name.count("'"))
