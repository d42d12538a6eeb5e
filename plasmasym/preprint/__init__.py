"""The preprint's equations as transcribed, each with its claim, and the audit that judges them."""

from plasmasym.preprint.audit import equation
from plasmasym.preprint.outcome import Equation

__all__ = ["Equation", "equation"]
