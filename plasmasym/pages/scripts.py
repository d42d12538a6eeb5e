"""Scripts for a page that may be opened from disk, where a browser refuses modules and cannot fetch data."""

import json
import re
from collections.abc import Callable, Sequence
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import Any

from plasmasym.engine.codegen.languages import LANGUAGES
from plasmasym.engine.files import cache
from plasmasym.engine.numerics.kept import fingerprint

JAVASCRIPT = LANGUAGES["javascript"]
FOLDER = "live"


def exported(formulas: Sequence[Any]) -> str:
    """The module that ``export`` writes and verifies."""
    return JAVASCRIPT.sources(formulas)["plasmasym.mjs"]


def classic(module: str) -> str:
    """An exported module as one expression, whose value holds its functions by name."""
    names = re.findall(r"^export function (\w+)", module, flags=re.MULTILINE)
    body = re.sub(r"^export (?=function)", "", module, flags=re.MULTILINE)
    return f'(() => {{\n"use strict";\n{body}\nreturn {{ {", ".join(names)} }};\n}})()'


def call(function: str, data: Any, *code: str) -> str:
    """A script that hands its data to a function of the page."""
    return f"plasmasym.{function}({', '.join([json.dumps(data, separators=(',', ':')), *code])});\n"


def write(static_folder: str | Path, copied: Sequence[str], made: dict[str, Callable[[], str]]) -> None:
    """Copy our own files, and make the others unless the same code has made them before."""
    folder = Path(static_folder, FOLDER)
    contents = {name: files(__package__).joinpath("static", name).read_bytes() for name in copied}
    for name, make in made.items():
        key = f"script {name} {fingerprint()} {JAVASCRIPT.resource(JAVASCRIPT.support)}"
        if (content := cache.read(key)) is None:
            cache.write(key, content := make().encode())
        contents[name] = content
    for name, content in contents.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def tags(static_url: str, names: Sequence[str]) -> str:
    """The HTML that loads these styles and scripts, in order."""
    style, script = '<link rel="stylesheet" href="{}">', '<script defer charset="utf-8" src="{}"></script>'
    start = f"{static_url.rstrip('/')}/" if static_url else ""
    return "\n".join((style if x.endswith(".css") else script).format(escape(f"{start}{FOLDER}/{x}")) for x in names)
