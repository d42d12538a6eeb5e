"""A claim in, a verdict and a diagnosis out. Relations and known mistakes reach the judge as data."""
