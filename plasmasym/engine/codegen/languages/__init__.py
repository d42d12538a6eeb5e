"""One folder a language: its class, toolchain and reserved names, its primitives and its self-test."""

from plasmasym.engine.codegen.language import Language
from plasmasym.engine.codegen.languages.c import C
from plasmasym.engine.codegen.languages.fortran import Fortran
from plasmasym.engine.codegen.languages.matlab import Matlab
from plasmasym.engine.codegen.languages.python import Python

LANGUAGES: dict[str, Language] = {"c": C(), "fortran": Fortran(), "python": Python(), "matlab": Matlab()}
