"""The subject: dipole antennas in plasma."""
