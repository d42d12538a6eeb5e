"""The practice exercises, one module a lecture. Their solutions are public."""
