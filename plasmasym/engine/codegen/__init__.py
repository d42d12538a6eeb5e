"""A formula in, verified code out."""
