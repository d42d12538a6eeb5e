"""The preprint's equations as transcribed, each with its claim, and the audit that judges them."""

from plasmasym.engine.audit.judging import equation
from plasmasym.engine.audit.outcome import Equation

__all__ = ["Equation", "equation"]
