"""The preprint's equations as transcribed, each with its claim, and the audit that judges them."""

from plasmasym.preprint.audit import Equation, equation

__all__ = ["Equation", "equation"]
