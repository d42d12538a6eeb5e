"""The symbols of non-Maxwellian electrons, of ions and of the sheath.

They stand apart from ``symbols``, whose names a typed equation may use: there κ is Boltzmann's constant, t the time and
d a distance. So each has a long name, and is shown by its usual letter.
"""

from sympy import Symbol

from derivations.quantities import quantity


def _positive(name: str, unit: str, meaning: str, latex: str, text: str) -> Symbol:
    return quantity(name, unit, meaning, latex=latex, text=text, positive=True)


def _nonnegative(name: str, unit: str, meaning: str, latex: str, text: str) -> Symbol:
    return quantity(name, unit, meaning, latex=latex, text=text, nonnegative=True)


# Electrons
kappa = _positive("kappa_core", "1", "kappa index of the core electrons", r"\kappa", "κ")
eta_h = _nonnegative("eta_halo", "1", "share of the electrons that are in the halo", r"\eta_h", "η_h")
T_h = _positive("T_halo", "K", "temperature of the halo", "T_h", "T_h")
kappa_h = _positive("kappa_halo", "1", "kappa index of the halo", r"\kappa_h", "κ_h")

# Ions
V_flow = _nonnegative("V_flow", "m/s", "speed of the plasma across the wire", "V", "V")
T_p = _positive("T_proton", "K", "proton temperature", "T_p", "T_p")
m_i = _positive("m_ion", "kg", "mass of an ion", "m_i", "m_i")
m_2 = _nonnegative("m_second", "kg", "mass of an ion of the second kind", "m_2", "m_2")
eta_2 = _nonnegative("eta_second", "1", "share of the ions that are of the second kind", r"\eta_2", "η_2")

# The antenna
d_spheres = _positive("d_spheres", "m", "distance between the centres of two spheres", "d", "d")
C_b = _nonnegative("C_base", "F", "base capacitance", "C_b", "C_b")
t_s = _nonnegative("t_sheath", "m", "thickness of the sheath", "t_s", "t_s")
