"""One folder a language: its class, toolchain and reserved names, its primitives and its self-test."""

from importlib import import_module
from pkgutil import iter_modules

from plasmasym.engine.codegen.language import Language

LANGUAGES: dict[str, Language] = {  # the folder matlab has the class Matlab
    name: getattr(import_module(f"{__name__}.{name}"), name.capitalize())() for _, name, _ in iter_modules(__path__)
}
