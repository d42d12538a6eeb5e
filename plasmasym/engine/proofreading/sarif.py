"""A report in SARIF 2.1.0, which code hosts and editors show beside the lines."""

import os
from pathlib import Path
from typing import Any
from urllib.parse import quote

from plasmasym import __version__
from plasmasym.engine.proofreading.report import Report

_RULES = {
    "wrong": ("error", "A step does not follow from the lines before it."),
    "warning": ("warning", "Lines conflict in dimension or notation, or a part of the document was not read."),
    "unreadable": ("note", "An equation could not be read."),
    "undecided": ("note", "An equation was neither proved nor disproved."),
}


def sarif(report: Report) -> dict[str, Any]:
    results = []
    for found in report.equations:
        if found.verdict in _RULES:
            said = "\n".join(filter(None, [found.read_as, *report._details(found)])) or _RULES[found.verdict][1]
            lines = [found, *(report.equations[use] for use in found.uses)]
            said = said if found.cell is None else f"In cell {found.cell}, line {found.line}: {said}"
            results.append(_result(found.verdict, said, [_location(e.file, e.line, e.cell) for e in lines]))
    for notice in report.warnings:
        locations = [_location(notice.file, line) for line in reversed(notice.lines)] or [_location(notice.file)]
        results.append(_result("warning", notice.message, locations))
    rules = [
        {"id": name, "shortDescription": {"text": said}, "defaultConfiguration": {"level": level}}
        for name, (level, said) in _RULES.items()
    ]
    failures = [
        {"level": "error", "message": _message(said), "locations": [_location(file)]}
        for file, said in report.errors.items()
    ]
    run = {
        "tool": {"driver": {"name": "plasmasym", "version": __version__, "rules": rules}},
        "invocations": [{"executionSuccessful": not failures, "toolExecutionNotifications": failures}],
        "results": results,
    }
    return {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]}


def _message(said: str) -> dict[str, str]:
    return {"text": said.replace("](", "] (")}  # which SARIF would take for a link


def _result(rule: str, said: str, locations: list[dict[str, Any]]) -> dict[str, Any]:
    return {
        "ruleId": rule,
        "level": _RULES[rule][0],
        "message": _message(said),
        "locations": locations[:1],
        "relatedLocations": [{"id": number, **location} for number, location in enumerate(locations[1:], 1)],
    }


def _location(file: str, line: int = 1, cell: int | None = None) -> dict[str, Any]:
    """Relative to the working folder, if it is within. A line of a notebook's cell is no line of its file."""
    path = Path(os.path.abspath(file))
    uri = (
        quote(os.fsencode(path.relative_to(Path.cwd()).as_posix()))
        if path.is_relative_to(Path.cwd())
        else path.as_uri()
    )
    region = {"startLine": 1 if path.suffix.lower() == ".ipynb" else line}
    within = {} if cell is None else {"properties": {"cell": cell, "line": line}}
    return {"physicalLocation": {"artifactLocation": {"uri": uri}, "region": region}, **within}
