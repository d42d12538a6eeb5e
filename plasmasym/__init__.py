"""Dipole antennas in plasma: derived in SymPy, judged, and evaluated."""

__version__ = "0.1.0"
