"""The problem bank and the exam: questions for pen and paper, whose solutions are worked out by SymPy."""
