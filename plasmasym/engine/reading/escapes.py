r"""Puts back the backslashes that Python took from a string with no r before its quotes: "\frac" holds a form feed."""

import re
from collections.abc import Callable

_LETTERS = dict(zip("\a\b\f\v\t\r\n", "abfvtrn", strict=True))
# A tab or a line break may be real, so it is put back only where it begins one of these commands.
_COMMANDS = re.compile(
    r"t(?:heta|au|imes|anh?|g|h|frac|ext(?:rm|it|bf|style)?|ilde|ag|o|hinspace|herefore)"
    r"|r(?:ho|ight(?:arrow)?|vert|angle|ot|m)|n(?:u|abla|eq?|ot|otag|onumber)"
)
_CONTROL = re.compile(r"\r\n|(?P<control>[\a\b\f\v\t\r\n])(?P<rest>[A-Za-z]+)(?=(?P<index>_?))")


class Ambiguous(ValueError):
    """White space before a symbol, or the start of a command."""


def restored(text: str, is_symbol: Callable[[str], bool] = lambda _: False) -> str:
    """The LaTeX that was meant. ``is_symbol`` says which letters could stand by themselves after white space."""

    def put_back(found: re.Match[str]) -> str:
        if not (control := found["control"]):
            return found[0]
        command = _LETTERS[control] + found["rest"]
        if control in "\t\r\n" and not _COMMANDS.fullmatch(command):
            return found[0]
        if command == "ne" and (found["index"] or text[: found.start()].rstrip()[-1:] in "=+-*/({·"):
            return found[0]  # no inequality could stand here
        if control in "\t\n" and len(command) == 2 and is_symbol(found["rest"]):
            space = "a tab" if control == "\t" else "a line break"
            raise Ambiguous(
                f"two readings: \\{command} or {space} before {found['rest']}; "
                "put r before the quotes, or a space before the letter"
            )
        return "\\" + command

    return _CONTROL.sub(put_back, text)
