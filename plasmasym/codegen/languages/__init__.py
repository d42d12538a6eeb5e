"""One module a language, and beside it the file of its primitives."""

from plasmasym.codegen.language import Language
from plasmasym.codegen.languages.c import C
from plasmasym.codegen.languages.fortran import Fortran
from plasmasym.codegen.languages.matlab import Matlab
from plasmasym.codegen.languages.python import Python

LANGUAGES: dict[str, Language] = {"c": C(), "fortran": Fortran(), "python": Python(), "matlab": Matlab()}
