"""Derived results as functions of numbers: the engine, and in ``catalogue`` the declarations."""
