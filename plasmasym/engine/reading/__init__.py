"""Reads one typed equation: LaTeX, plain text or Unicode. ``docs/notation.md`` says what can be typed.

text → framing → tokens → grammar → grouping → tree ─┬→ limits → meaning → SymPy
                                                     └→ showing → how it was read
"""
