"""One folder a language: its class, toolchain and reserved names, its primitives and its self-test."""

from importlib import import_module

from plasmasym.engine.codegen import LANGUAGE_NAMES
from plasmasym.engine.codegen.language import Language

LANGUAGES: dict[str, Language] = {  # the folder matlab has the class Matlab
    name: getattr(import_module(f"{__name__}.{name}"), name.capitalize())() for name in LANGUAGE_NAMES
}
