"""A formula in, verified code out."""

from pkgutil import iter_modules

LANGUAGE_NAMES = [folder.name for folder in iter_modules([f"{__path__[0]}/languages"])]  # without importing them
