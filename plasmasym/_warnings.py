"""Apart from the formulas, so that a warning filter can be set without loading SymPy."""


class ValidityWarning(UserWarning):
    """A formula was evaluated outside its assumptions. The value is the formula's, and may not be nature's."""
