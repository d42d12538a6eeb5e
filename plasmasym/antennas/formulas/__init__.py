"""The formulas, one topic a module: each declaration beside its evaluated form."""
