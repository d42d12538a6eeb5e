"""What the reader does differently for a stranger's document, where no symbol is declared and nobody can be asked.

LaTeX → tidying → scanning (layout, letters) → the grammar → reaching (applying) → tree → mending → meaning

Where the checker refuses a text that has two readings, these ask a ``Stranger`` which one to take this time.
"""
