"""The reference page of what is public and is neither a formula nor a solver, from the docstrings."""

import dataclasses
import inspect
import re
from typing import Any

import plasmasym
from plasmasym.antennas.catalogue import CATALOGUE

_HEAD = """# Functions and classes

Each name here is an attribute of `plasmasym`, and its text is what `help()` shows. The formulas and solvers have
[pages of their own](../docs/formulas.md).
"""


def _prose(thing: Any) -> str:
    """A docstring as Markdown. Outside its code, a sign such as * or < stands for itself."""
    paragraphs = []
    for paragraph in (inspect.getdoc(thing) or "").split("\n\n"):
        if re.search(r"^(\s|>>>)", paragraph, re.MULTILINE):
            paragraphs.append(f"```\n{paragraph}\n```")
        else:
            paragraphs.append(re.sub(r"(``.*?``)|([*_<\[$\\])", lambda x: x[1] or f"\\{x[2]}", paragraph, flags=re.S))
    return "\n\n".join(paragraphs)


def _call(name: str, thing: Any) -> str:
    """Its arguments and their defaults, without the types."""
    kept = [x.replace(annotation=x.empty) for x in inspect.signature(thing).parameters.values() if x.name != "self"]
    return f"{name}{inspect.Signature(kept)}"


def _members(kind: type) -> list[str]:
    lines = []
    for name, member in inspect.getmembers(kind):
        if name[0] != "_" and (inspect.isfunction(member) or isinstance(member, property)) and inspect.getdoc(member):
            shown = name if isinstance(member, property) else _call(name, member)
            lines.append(f"- `.{shown}`: {' '.join(_prose(member).split())}")
    return lines


def _returned(function: Any) -> list[str]:
    """What a function gives, if that is a record of ours."""
    kind = inspect.signature(function).return_annotation
    if not (isinstance(kind, type) and kind.__module__.startswith("plasmasym")):
        return []
    names = (
        [x.name for x in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else getattr(kind, "_fields", [])
    )
    fields = ", ".join(f"`.{name}`" for name in names if name[0] != "_")
    about = "" if (kind.__doc__ or "").startswith(f"{kind.__name__}(") else _prose(kind)
    return [f"It returns `{kind.__name__}`{f', with {fields}' if fields else ''}. {about}", "\n".join(_members(kind))]


def page() -> str:
    parts = [_HEAD]
    for name in sorted(set(plasmasym.__all__) - set(CATALOGUE.evaluators), key=str.lower):
        thing = getattr(plasmasym, name)
        parts.append(f"## {name}")
        if callable(thing) and not (isinstance(thing, type) and issubclass(thing, Warning)):
            parts.append(f"```python\n{_call(f'plasmasym.{name}', thing)}\n```")
        parts.append(_prose(thing))
        if callable(thing):
            parts += ["\n".join(_members(thing))] if isinstance(thing, type) else _returned(thing)
    return "\n\n".join(filter(None, parts)) + "\n"
