"""Dipole antennas in plasma: derived in SymPy, judged, and evaluated."""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING, Any

from plasmasym import _moved  # noqa: F401  (so that pickles of the release load)
from plasmasym._installation import require_own_derivations as _require_own_derivations
from plasmasym._warnings import ValidityWarning

__version__ = "0.1.0"

# Everything else loads on first use, since SymPy takes a while. Editors read the imports at the end.
__all__ = [
    "Exercise",
    "Formula",
    "ValidityWarning",
    "advise",
    "array_currents",
    "array_pattern",
    "branch_frequencies",
    "check",
    "debye_length",
    "dipole_fields",
    "double_sphere_impedance",
    "double_sphere_noise",
    "energy_density",
    "energy_flux",
    "equation",
    "exercise",
    "export",
    "fit_impedance",
    "fit_noise",
    "group_speeds",
    "hallen_impedance",
    "induced_emf_impedance",
    "kappa_permittivity",
    "kinetic_impedance",
    "kinetic_permittivity",
    "landau_frequency",
    "line_model_impedance",
    "lower_hybrid_frequency",
    "magnetized_impedance",
    "magnetized_impedance_with_ions",
    "magnetized_radiation_resistance",
    "mutual_impedance",
    "noise_spectrum",
    "plasma_frequency",
    "plasma_wave_resistance",
    "preset",
    "proofread",
    "radiation_resistance",
    "read_sweep",
    "refractive_indices",
    "relative_permittivity",
    "sheathed_impedance",
    "shot_noise",
    "sphere_impedance",
    "stix_parameters",
    "stix_parameters_with_ions",
    "symbols",
    "thermal_noise",
    "uniform_plasma_wave_resistance",
    "warm_dipole_fields",
    "warm_impedance",
    "warm_radiation_resistance",
    "wavenumbers",
    "wire_current",
    "wire_impedance",
]
_HOMES = {  # of what is neither a formula nor a solver
    "Formula": "plasmasym.engine.numerics.formula",
    "advise": "plasmasym.antennas.advice",
    "array_currents": "plasmasym.antennas.solvers.arrays",
    "array_pattern": "plasmasym.antennas.solvers.arrays",
    "check": "plasmasym.preprint",
    "equation": "plasmasym.preprint",
    "export": "plasmasym.preprint.exporting",
    "Exercise": "plasmasym.course.exercise",
    "exercise": "plasmasym.course.exercise",
    "fit_impedance": "plasmasym.antennas.probes.impedance",
    "fit_noise": "plasmasym.antennas.probes.noise",
    "preset": "plasmasym.antennas.presets",
    "proofread": "plasmasym.engine.proofreading.api",
    "read_sweep": "plasmasym.antennas.probes.sweeps",
}


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


def _load(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'plasmasym' has no attribute {name!r}")
    _require_own_derivations()
    if name == "symbols":
        found = _import_module("derivations.symbols")
    elif name in _HOMES:
        found = getattr(_import_module(_HOMES[name]), name)
    else:
        found = _import_module("plasmasym.antennas.catalogue").find(name)
    globals()[name] = found
    return found


if TYPE_CHECKING:
    from derivations import symbols
    from plasmasym.antennas.advice import advise
    from plasmasym.antennas.formulas.antenna import radiation_resistance, warm_dipole_fields, warm_radiation_resistance
    from plasmasym.antennas.formulas.dipole import dipole_fields
    from plasmasym.antennas.formulas.energy import energy_density, energy_flux
    from plasmasym.antennas.formulas.hallen import hallen_impedance
    from plasmasym.antennas.formulas.ions import (
        lower_hybrid_frequency,
        magnetized_impedance_with_ions,
        stix_parameters_with_ions,
    )
    from plasmasym.antennas.formulas.kinetic import kinetic_permittivity
    from plasmasym.antennas.formulas.magnetized import refractive_indices, stix_parameters
    from plasmasym.antennas.formulas.magnetized_dipole import magnetized_impedance
    from plasmasym.antennas.formulas.plasma import (
        branch_frequencies,
        group_speeds,
        plasma_frequency,
        relative_permittivity,
        wavenumbers,
    )
    from plasmasym.antennas.formulas.plasma_waves import plasma_wave_resistance, uniform_plasma_wave_resistance
    from plasmasym.antennas.formulas.sheath import sheathed_impedance, sphere_impedance
    from plasmasym.antennas.formulas.warm_wire import debye_length, warm_impedance
    from plasmasym.antennas.formulas.wire import induced_emf_impedance, line_model_impedance, mutual_impedance
    from plasmasym.antennas.presets import preset
    from plasmasym.antennas.probes.impedance import fit_impedance
    from plasmasym.antennas.probes.noise import fit_noise
    from plasmasym.antennas.probes.sweeps import read_sweep
    from plasmasym.antennas.solvers.arrays import array_currents, array_pattern
    from plasmasym.antennas.solvers.kinetic import double_sphere_impedance, kappa_permittivity, kinetic_impedance
    from plasmasym.antennas.solvers.landau import landau_frequency
    from plasmasym.antennas.solvers.magnetized import magnetized_radiation_resistance
    from plasmasym.antennas.solvers.noise import double_sphere_noise, noise_spectrum, shot_noise, thermal_noise
    from plasmasym.antennas.solvers.wire import wire_current, wire_impedance
    from plasmasym.course.exercise import Exercise, exercise
    from plasmasym.engine.numerics.formula import Formula
    from plasmasym.engine.proofreading.api import proofread
    from plasmasym.preprint import check, equation
    from plasmasym.preprint.exporting import export
else:
    __getattr__ = _load  # hidden from type checkers, so that they catch a misspelt name
