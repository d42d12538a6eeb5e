"""The physics of plasmasym: symbols, premises, and what SymPy derives from them, one topic a module.

SI units, peak amplitudes, and the time factor exp(+iωt). Nothing is derived at import.
"""
