"""The course: its exercises, and the notebooks that a class gets."""
