"""The symbols of the subject, with their units. A symbol with no stated sign is complex.

A typed equation may use every name here. The symbols of kappa electrons, ions and the sheath are in ``probe_symbols``.
"""

from sympy import Rational

from derivations import coordinates
from derivations.quantities import quantity

# Constants
c = quantity("c", "m/s", "speed of light", positive=True)
e = quantity("e", "C", "elementary charge", positive=True)
k_B = quantity("k_B", "J/K", "Boltzmann constant", positive=True)
m_e = quantity("m_e", "kg", "electron mass", positive=True)
mu_0 = quantity("mu_0", "H/m", "permeability of vacuum", positive=True)
epsilon_0 = quantity("epsilon_0", "F/m", "permittivity of vacuum", positive=True)
Z_0 = quantity("Z_0", "ohm", "impedance of vacuum", positive=True)

CODATA = {  # 2022, as rationals: a float would cap every result at 16 digits
    c: Rational(299792458),
    e: Rational("1.602176634e-19"),
    k_B: Rational("1.380649e-23"),
    mu_0: Rational("1.25663706127e-6"),
    m_e: Rational("9.1093837139e-31"),
}

# Place and time
x, y, z, t = coordinates.x, coordinates.y, coordinates.z, coordinates.t
R, theta, phi = coordinates.SPHERICAL.u
n = quantity("n", "1", "unit vector towards the observer", vector=True, varies=True)
x_source = quantity("x'", "m", "coordinate of a source point", real=True)
y_source = quantity("y'", "m", "coordinate of a source point", real=True)
z_source = quantity("z'", "m", "coordinate of a source point", real=True)
R_source = quantity("R'", "m", "position of a source point", vector=True)
distance = quantity(
    "d", "m", "distance |R − R′| from a source point", varies=True, latex=r"{|\vec{R}-\vec{R}'|}", positive=True
)

# The plasma
f = quantity("f", "Hz", "frequency", positive=True)
omega = quantity("omega", "rad/s", "angular frequency", positive=True)
N_0 = quantity("N_0", "m^-3", "electron density", nonnegative=True)
nu = quantity("nu", "s^-1", "collision rate", nonnegative=True)
T_e = quantity("T_e", "K", "electron temperature", positive=True)
gamma_e = quantity("gamma_e", "1", "adiabatic index", positive=True)
f_p = quantity("f_p", "Hz", "plasma frequency", nonnegative=True)
omega_p = quantity("omega_p", "rad/s", "angular plasma frequency", nonnegative=True)
epsilon = quantity("epsilon", "1", "relative permittivity")
C_s = quantity("C_s", "m/s", "electron sound speed", positive=True)
beta_T = quantity("beta_T", "1", "electron sound speed over the speed of light", positive=True)
rho_0 = quantity("rho_0", "kg/m^3", "mass density of the electrons at rest", nonnegative=True)
p_0 = quantity("p_0", "Pa", "pressure of the electrons at rest", nonnegative=True)

# Waves
k_0 = quantity("k_0", "m^-1", "wavenumber in vacuum", positive=True)
k = quantity("k", "m^-1", "wavenumber of the transverse wave")
k_s = quantity("k_s", "m^-1", "wavenumber of the longitudinal (plasma) wave")
q = quantity("q", "m^-1", "wavenumber of a plane wave", positive=True)
wavelength = quantity("lambda", "m", "wavelength in the plasma")
Z_c = quantity("Z_c", "ohm", "wave impedance of the plasma")
n_1 = quantity("n_1", "1", "refractive index of the transverse wave")
n_s = quantity("n_s", "1", "refractive index of the longitudinal wave")
v_ph = quantity("v_ph", "m/s", "phase speed")
v_g = quantity("v_g", "m/s", "group speed")

# Fields
E = quantity("E", "V/m", "electric field", vector=True, varies=True)
H = quantity("H", "A/m", "magnetic field", vector=True, varies=True)
D = quantity("D", "C/m^2", "electric displacement", vector=True, varies=True)
B = quantity("B", "T", "magnetic flux density", vector=True, varies=True)
A = quantity("A", "T*m", "vector potential", vector=True, varies=True)
Phi = quantity("Phi", "V", "scalar potential", varies=True)
G = quantity("G", "m^-1", "Green's function", varies=True)
j_s = quantity("j_s", "A/m^2", "current density of the antenna", vector=True, varies=True)
rho_s = quantity("rho_s", "C/m^3", "charge density of the antenna", varies=True)
j_source = quantity(
    "j_s'", "A/m^2", "current density at a source point", vector=True, latex=r"\vec{j}_s(\vec{R}')", text="j_s(R′)"
)
rho_source = quantity("rho_s'", "C/m^3", "charge density at a source point", latex=r"\rho_s(\vec{R}')", text="ρ_s(R′)")
I_k = quantity("I_k", "A*m", "spectrum of the current at the transverse wavenumber", vector=True)
I_s = quantity("I_s", "A*m", "spectrum of the current at the longitudinal wavenumber", vector=True)
rho_k = quantity("rho_k", "C", "spectrum of the charge")
E_p = quantity("E_p", "V/m", "electric field of the plasma wave", vector=True, varies=True)
E_tr = quantity("E_tr", "V/m", "electric field of the transverse wave", vector=True, varies=True)

# The electron fluid
v = quantity("v", "m/s", "velocity of the electrons", vector=True, varies=True)
j_e = quantity("j_e", "A/m^2", "current density of the electrons", vector=True, varies=True)
n_e = quantity("n_e", "m^-3", "perturbation of the electron density", varies=True)
rho_e = quantity("rho_e", "kg/m^3", "perturbation of the electrons' mass density", varies=True)
p_e = quantity("p_e", "Pa", "perturbation of the electron pressure", varies=True)
w = quantity("w", "J/m^3", "energy density", varies=True)
S = quantity("S", "W/m^2", "energy flux", vector=True, varies=True)

# The antenna
p = quantity("p", "A*m", "current moment I₀l", real=True)
I_0 = quantity("I_0", "A", "current at the feed", positive=True)
l = quantity("l", "m", "effective length (for a short wire, one arm, not the whole length)", positive=True)
L = quantity("L", "m", "arm length, half of a wire dipole", positive=True)
a = quantity("a", "m", "radius of the wire", positive=True)
A_R = quantity("A_R", "T*m", "radial vector potential")
A_theta = quantity("A_theta", "T*m", "polar vector potential")
A_phi = quantity("A_varphi", "T*m", "azimuthal vector potential")
E_R = quantity("E_R", "V/m", "radial electric field")
E_theta = quantity("E_theta", "V/m", "polar electric field")
E_phi = quantity("E_varphi", "V/m", "azimuthal electric field")
E_z = quantity("E_z", "V/m", "electric field along the antenna")
E_Rp = quantity("E_Rp", "V/m", "radial electric field of the plasma wave")
H_R = quantity("H_R", "A/m", "radial magnetic field")
H_theta = quantity("H_theta", "A/m", "polar magnetic field")
H_phi = quantity("H_varphi", "A/m", "azimuthal magnetic field")
S_R = quantity("S_R", "W/m^2", "mean radial energy flux", real=True)
W = quantity("W", "W/sr", "power pattern: power per solid angle", real=True)
W_max = quantity("W_max", "W/sr", "largest value of the power pattern", positive=True)
W_0 = quantity("W_0", "W", "mean radiated power", real=True)
f_tr = quantity("f_tr", "1", "normalized pattern of the transverse wave", real=True)
f_long = quantity("f_long", "1", "normalized pattern of the longitudinal wave", real=True)
directivity = quantity("D_0", "1", "directivity", positive=True)
R_Sigma = quantity("R_Sigma", "ohm", "radiation resistance", real=True)

# Wire antennas
b = quantity("b", "m", "spacing of two parallel wires", positive=True)
gap = quantity("g", "m", "width of the feed gap", positive=True)
r = coordinates.r
U = quantity("U", "V", "voltage at the feed")
current = quantity("I", "A", "current along the wire", varies=True)
Z_A = quantity("Z_A", "ohm", "input impedance")
R_A = quantity("R_A", "ohm", "input resistance", positive=True)
X_A = quantity("X_A", "ohm", "input reactance", real=True)
Z_12 = quantity("Z_12", "ohm", "mutual impedance, referred to the feeds")
rho_g = quantity("rho_g", "ohm", "characteristic impedance of the equivalent line")
Omega = quantity("Omega", "1", "thickness parameter of the wire")
alpha_1 = quantity("alpha_1", "1", "Hallén's first-order correction to cos kL")
beta_1 = quantity("beta_1", "1", "Hallén's first-order correction to sin kL")

# Past Part I
lambda_D = quantity("lambda_D", "m", "Debye length", positive=True)
R_p = quantity("R_p", "ohm", "resistance from radiating plasma waves", real=True)
B_0 = quantity("B_0", "T", "static magnetic field", nonnegative=True)
omega_H = quantity("omega_H", "rad/s", "angular gyrofrequency of the electrons", nonnegative=True)
alpha = quantity("alpha", "rad", "angle between the antenna and the static field", real=True)
S_stix = quantity("S_stix", "1", "permittivity across the static field, Stix's S", latex="S")
D_stix = quantity("D_stix", "1", "gyration part of the permittivity, Stix's D", latex="D")
P_stix = quantity("P_stix", "1", "permittivity along the static field, Stix's P", latex="P")

# Arguments and results of the evaluators
f_1 = quantity("f_1", "Hz", "frequency of the transverse wave", nonnegative=True)
f_s = quantity("f_s", "Hz", "frequency of the longitudinal wave", nonnegative=True)
v_g1 = quantity("v_g1", "m/s", "group speed of the transverse wave", nonnegative=True)
v_gs = quantity("v_gs", "m/s", "group speed of the longitudinal wave", nonnegative=True)
E_x, E_y = (quantity(f"E_{axis}", "V/m", f"electric field along {axis}") for axis in "xy")
H_x, H_y, H_z = (quantity(f"H_{axis}", "A/m", f"magnetic field along {axis}") for axis in "xyz")
v_x, v_y, v_z = (quantity(f"v_{axis}", "m/s", f"velocity of the electrons along {axis}") for axis in "xyz")
S_x, S_y, S_z = (quantity(f"S_{axis}", "W/m^2", f"energy flux along {axis}") for axis in "xyz")
