"""Fitting any model to data, with no starting guess and with error bars that are checked. Nothing here prints."""
