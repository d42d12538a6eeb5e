"""How people spell the symbols of this subject, and what else they mean by its letters."""

from sympy import E, Symbol

from derivations import symbols as s
from derivations.quantities import quantity
from plasmasym.engine.reading.reader import with_notation
from plasmasym.engine.reading.spellings import table
from plasmasym.engine.reading.vocabulary import Habits, Vocabulary
from plasmasym.engine.subject import Meaning

WARM = frozenset({s.T_e, s.C_s, s.beta_T, s.k_s, s.n_s})

_HABITS = Habits(
    synonyms=table(
        "c=C,c_0; k_B=kappa,k_b; m_e=m; e=q_e; epsilon=epsilon_r; k=k_1; l=ell,l_eff; N_0=N,N_e,n_0,N_0e,N_e0;"
        "omega_p=omega_pe,w_p,w_pe; f_p=f_pe; nu=nu_e; T_e=T; gamma_e=gamma; C_s=C_se,c_s,c_se; Z_c=Z_C;"
        "rho_0=rho_0e,rho_e0; p_0=p_0e,p_e0; v=v_e,V_e; R_Sigma=R_rad,R_r; E_R=E_r; H_R=H_r; S_R=S_r; A_R=A_r;"
        "Z_A=Z_a,Z_in; R_A=R_a,R_in; X_A=X_a,X_in; v_g=v_gr; W_0=P_rad"
    ),
    words=table("omega_p=wp,wpe; f_p=fp,fpe; T_e=Te; m_e=me; k_B=kB; C_s=Cs,cs,Cse"),
    functions={
        **{("W", angles): "W" for angles in ("theta,varphi", "theta")},
        **{("f", angles): "f_tr" for angles in ("theta,varphi", "theta")},
        ("I", "z"): "I",
        ("I", "z'"): "I'",
        **{(name, "0"): name for name in ("alpha_1", "beta_1")},
        **{(name, "theta"): name for name in ("f_tr", "f_long", "F")},
        **{(name, "omega"): name for name in ("epsilon", "Z_A", "Z_c", "R_Sigma")},
    },
    argument_units={"epsilon": "rad/s", "I": "m", "W": "rad", "f": "rad", "f_tr": "rad", "f_long": "rad"},
    field_units=("V/m", "A/m", "T*m", "W/m^2"),
)
VOCABULARY = Vocabulary(habits=_HABITS).including(x for x in vars(s).values() if isinstance(x, Symbol))
WAVE_VECTORS = [quantity(name, "m^-1", "wave vector", vector=True) for name in "kq"]
VOCABULARY = with_notation(
    VOCABULARY.including(WAVE_VECTORS),
    {
        r"\vec{n}_0": s.n,
        r"\vec{I}_k^{(s)}": s.I_s,
        r"|\vec{R} - \vec{R}'|": s.distance,
        r"\vec{j}_s(\vec{R}')": s.j_source,
        r"\rho_s(\vec{R}')": s.rho_source,
    },
)

_IN_CM = s.N_0 / 10**6
MEANINGS = (
    Meaning(s.w, s.omega, in_formulary=True),
    Meaning(s.nu, s.f, in_formulary=True),
    Meaning(s.q, s.e),
    Meaning(s.q, s.k),
    Meaning(s.k, s.k_B, beside={s.T_e}),
    Meaning(s.k, s.k_s, beside=WARM),
    Meaning(s.e, E, "Euler's number"),
    Meaning(s.r, s.R),
    Meaning(s.n_e, s.N_0, in_formulary=True),
    Meaning(s.n, s.n_1),
    Meaning(s.current, s.I_0),
    Meaning(s.p, s.p_0),
    Meaning(s.T_e, 1 / s.f, "the period"),
    Meaning(s.T_e, s.k_B * s.T_e, "the temperature in units of energy"),
    Meaning(s.epsilon, s.epsilon * s.epsilon_0, "the absolute permittivity"),
    *(Meaning(name, _IN_CM, "the density in cm⁻³", is_unit=True) for name in (s.N_0, s.n, s.n_e)),
    Meaning(s.T_e, s.k_B * s.T_e / s.e, "the temperature in eV", is_unit=True),
    Meaning(s.lambda_D, 100 * s.lambda_D, "the Debye length in cm", is_unit=True, only_with=_IN_CM),
    Meaning(s.B_0, 10**4 * s.B_0, "the field in gauss", is_unit=True),
)
