"""The words that can be typed: letters, other names of symbols, functions, and what is refused by name."""

import re

from plasmasym.engine.notation import GREEK


def _table(entries: str) -> dict[str, str]:
    """``a=b,c; d=e`` as {b: a, c: a, e: d}."""
    pairs = (entry.strip().split("=") for entry in entries.split(";"))
    return {spelling: name for name, spellings in pairs for spelling in spellings.split(",")}


LETTERS = {
    **{name: name for name in GREEK},
    **{letter: name for name, letter in GREEK.items()},
    **_table(
        "epsilon=eps,varepsilon,ϵ,ɛ; varphi=phi,φ,ϕ; theta=vartheta,ϑ; kappa=varkappa,ϰ; rho=varrho,ϱ;"
        "mu=\u00b5; Omega=\u2126; lambda=lam,lamda; pi=pi,Pi,π,uppi"
    ),
}

# Each gives way to a symbol that really has that name.
SYNONYMS = _table(
    "c=C,c_0; k_B=kappa,k_b; m_e=m; e=q_e; epsilon=epsilon_r; k=k_1; l=ell,l_eff; N_0=N,N_e,n_0,N_0e,N_e0;"
    "omega_p=omega_pe,w_p,w_pe; f_p=f_pe; nu=nu_e; T_e=T; gamma_e=gamma; C_s=C_se,c_s,c_se; Z_c=Z_C;"
    "rho_0=rho_0e,rho_e0; p_0=p_0e,p_e0; v=v_e,V_e; R_Sigma=R_rad,R_r; E_R=E_r; H_R=H_r; S_R=S_r; A_R=A_r;"
    "Z_A=Z_a,Z_in; R_A=R_a,R_in; X_A=X_a,X_in; v_g=v_gr; W_0=P_rad"
)

# Names run together in plain text, although their letters are symbols too.
WORDS = _table("omega_p=wp,wpe; f_p=fp,fpe; T_e=Te; m_e=me; k_B=kB; C_s=Cs,cs,Cse")

# What a symbol may be written as a function of, and the symbol that it then is.
FUNCTION_NOTATIONS = {
    ("W", "theta,varphi"): "W",
    ("W", "theta"): "W",
    ("f", "theta,varphi"): "f_tr",
    ("f", "theta"): "f_tr",
    ("I", "z"): "I",
    ("I", "z'"): "I'",
    ("alpha_1", "0"): "alpha_1",
    ("beta_1", "0"): "beta_1",
    **{(name, "theta"): name for name in ("f_tr", "f_long", "F")},
    **{(name, "omega"): name for name in ("epsilon", "Z_A", "Z_c", "R_Sigma")},
}

CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc")
HYPERBOLIC = tuple(f"{name}h" for name in CIRCULAR)
_DIRECT = {
    **{name: name for name in CIRCULAR + HYPERBOLIC},
    **_table("tan=tg; cot=ctg,cotan; csc=cosec; sinh=sh; cosh=ch; tanh=th; coth=cth"),
}
FUNCTIONS = {
    **_DIRECT,
    **{f"arc{spelling}": f"a{name}" for spelling, name in _DIRECT.items()},
    **{f"a{name}": f"a{name}" for name in CIRCULAR + HYPERBOLIC},
    **{f"ar{spelling}": f"a{name}" for spelling, name in _DIRECT.items() if name in HYPERBOLIC},
    **_table(
        "exp=exp; log=ln,log; lg=lg; sqrt=sqrt; Abs=abs,Abs; re=Re,re,ℜ; im=Im,im,ℑ; conjugate=conj,conjugate;"
        "Si=Si; Ci=Ci; Shi=Shi; Chi=Chi; scaled_e1=scaled_e1"
    ),
}
OF_ANY_UNIT = ("sqrt", "Abs", "re", "im", "conjugate")  # the other functions take a pure number

REFUSED = _table(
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
