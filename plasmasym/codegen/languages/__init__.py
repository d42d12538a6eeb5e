"""One folder a language: its class, toolchain and reserved names, its primitives and its self-test."""

from plasmasym.codegen.language import Language
from plasmasym.codegen.languages.c import C
from plasmasym.codegen.languages.fortran import Fortran
from plasmasym.codegen.languages.matlab import Matlab
from plasmasym.codegen.languages.python import Python

LANGUAGES: dict[str, Language] = {"c": C(), "fortran": Fortran(), "python": Python(), "matlab": Matlab()}
