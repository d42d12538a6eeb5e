"""One folder a language: its class, toolchain and reserved names, its primitives and its self-test."""

from importlib import import_module
from pkgutil import iter_modules

from plasmasym.engine.codegen.language import Language

for _folder in iter_modules(__path__):
    import_module(f"{__name__}.{_folder.name}")

LANGUAGES: dict[str, Language] = {
    kind.__module__.removeprefix(f"{__name__}."): kind()  # type: ignore[abstract]
    for kind in sorted(Language.__subclasses__(), key=lambda kind: kind.__module__)
}
