"""From a file to its maths: LaTeX, Markdown, reStructuredText, notebooks and docstrings. Nothing in one is run."""

from plasmasym.engine.reading.documents.entries import STRAY, Declaration, Entry, Fault, Typed, contents, entries_of

__all__ = ["STRAY", "Declaration", "Entry", "Fault", "Typed", "contents", "entries_of"]
