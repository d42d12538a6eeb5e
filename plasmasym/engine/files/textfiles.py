"""A user's text file, however it was saved, as a string whose lines end in a line feed."""

import codecs
import re
from pathlib import Path
from typing import BinaryIO

MAX_BYTES = 2_000_000
_SAMPLE = 1_000_000  # bytes that a guess looks at, so that a large file costs no more
_MARKS = {  # UTF-32's mark begins with UTF-16's, so it goes first
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_BINARY_STARTS = (b"%PDF-", b"PK\x03\x04", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b", b"{\\rtf")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1a\x1c-\x1f]")


def read_text(path: Path, limit: int = MAX_BYTES) -> str:
    """The text of a file. One that is too large, or is no text, raises ValueError."""
    if path.is_dir():
        raise ValueError(f"{path} is a folder, not a file.")
    with path.open("rb") as stream:
        return read_stream(stream, str(path), limit)


def read_stream(stream: BinaryIO, name: str, limit: int = MAX_BYTES) -> str:
    data = stream.read(limit + 1)
    if len(data) > limit:
        raise ValueError(f"{name} is larger than the limit of {limit:,} bytes: split it.")
    return decode(data, name)


def decode(data: bytes, name: str = "the file") -> str:
    """Bytes in UTF-8, UTF-16, UTF-32, Windows-1251 or Windows-1252 as text."""
    binary = f"{name} is not plain text: save it as text, best in UTF-8."
    if data.startswith(_BINARY_STARTS):
        raise ValueError(binary)
    marked = next((encoding for mark, encoding in _MARKS.items() if data.startswith(mark)), None)
    encoding = marked or _unmarked_utf16(data[:_SAMPLE]) or _narrow_encoding(data)
    text = data.decode(encoding, "replace").rstrip("\x1a")  # DOS ends a file with Ctrl-Z
    if "\0" in text or len(_CONTROL.findall(text, 0, _SAMPLE)) > 2 + min(len(text), _SAMPLE) // 50:
        raise ValueError(binary)
    try:
        data.decode(encoding)
    except UnicodeDecodeError as error:
        line = _with_line_feeds(data[: error.start].decode(encoding, "replace")).count("\n") + 1
        raise ValueError(f"line {line} of {name} is not in {encoding}, as the rest is: save it in UTF-8.") from None
    return _with_line_feeds(text).replace("\ufeff", "")  # files joined with cat keep their marks


def _with_line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _unmarked_utf16(data: bytes) -> str | None:
    """In UTF-16 every other byte of Latin, Greek and Cyrillic text is below 5, which no other text has."""
    for encoding, high in (("utf-16-le", data[1::2]), ("utf-16-be", data[::2])):
        if 2 * len(re.findall(rb"[\x00-\x04]", high)) > len(high):
            return encoding
    return None


def _narrow_encoding(data: bytes) -> str:
    if not (first := re.search(rb"[\x80-\xff]", data)):
        return "utf-8"
    data = data[max(first.start() - 1, 0) : first.start() + _SAMPLE]
    text = data.decode("utf-8", "surrogateescape")
    stray = len(re.findall("[\udc80-\udcff]", text))
    if len(re.findall(r"[^\x00-\x7f]", text)) >= 2 * stray:
        return "utf-8"
    # Russian words are all of high bytes, while an accented letter stands among ASCII ones.
    russian = len(re.findall(rb"[\xc0-\xff](?=[\xc0-\xff])", data))
    western = len(re.findall(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]", data))
    return "windows-1251" if russian > western else "windows-1252"
