"""Reads one typed equation: LaTeX, plain text or Unicode. ``docs/notation.md`` says what can be typed.

text → framing → tokens → grammar → grouping → tree ─┬→ limits → meaning → SymPy
                                                     └→ showing → how it was read
"""

from plasmasym.checking.reading.reader import Reading, defined_in, parsed, read, tag_of
from plasmasym.checking.reading.tree import Unreadable
from plasmasym.checking.reading.vetting import tree_of, vet
from plasmasym.checking.reading.vocabulary import Vocabulary

__all__ = ["Reading", "Unreadable", "Vocabulary", "defined_in", "parsed", "read", "tag_of", "tree_of", "vet"]
