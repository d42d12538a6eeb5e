"""Formulas and solvers as functions of numbers, arrays and quantities."""
