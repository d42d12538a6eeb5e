"""Checks the algebra of any document, in its own symbols."""
