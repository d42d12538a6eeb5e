"""Expands a document's own LaTeX macros that have no arguments. Any other is left for the reader to report."""

import re

MAX_LENGTH = 2000  # of one macro, written out
MAX_WORK = 2_000_000  # characters that the macros of one file may bring in
_GROUP = r"\{(?P<body>(?:\\.|[^\\{}]|\{(?:\\.|[^\\{}]|\{(?:\\.|[^\\{}]|\{[^{}]*+\})*+\})*+\})*+)\}"
_COMMAND = re.compile(
    r"\\(?P<how>(?:new|renew|provide)command|def|DeclareMathOperator)\*?\s*+\{?\s*+(?P<name>\\[A-Za-z]++)\s*+\}?\s*+"
    rf"(?P<arguments>(?:\[[^\[\]]*+\]|#\d)*+)\s*+{_GROUP}|\\[A-Za-z]+|\\.",
    re.DOTALL,
)


class Macros:
    def __init__(self) -> None:
        self.bodies: dict[str, str] = {}
        self.work = 0

    def expand(self, text: str) -> str:
        """The text without its definitions, and with their uses written out. Every line keeps its number."""
        return _COMMAND.sub(self._replace, text)

    def _replace(self, found: re.Match[str]) -> str:
        if not found["how"]:
            return self._written_out(found[0])
        body = " ".join(found["body"].split())
        if found["arguments"]:
            self.bodies.pop(found["name"], None)
        elif found["how"] != "providecommand" or found["name"] not in self.bodies:
            self.bodies[found["name"]] = rf"\operatorname{{{body}}}" if found["how"].startswith("Declare") else body
        return "\n" * found[0].count("\n")

    def _written_out(self, name: str) -> str:
        text, start = name, 0
        for _ in range(MAX_LENGTH):  # a macro may name itself
            found = next((use for use in _COMMAND.finditer(text, start) if use[0] in self.bodies), None)
            if found is None:
                return text
            text, start = f"{text[: found.start()]}{self.bodies[found[0]]} {text[found.end() :]}", found.start()
            self.work += len(text)
            if len(text) > MAX_LENGTH or self.work > MAX_WORK:
                break
        return name
