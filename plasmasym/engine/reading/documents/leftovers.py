"""What looks like maths in a document once its displays are taken out, so that nothing is skipped without a word."""

import re
from bisect import bisect
from collections.abc import Iterator

from plasmasym.engine.reading.documents.displays import blank

_RELATION = re.compile(r"(?<![=<>!\\])=(?![=>])|[≈≃≡]|\\(?:approx|simeq|equiv)(?![A-Za-z])")
_INLINE = re.compile(
    r"\\[\\$]|\$(?:\\.|[^\\$\n]|\n(?!\n)){1,2000}+\$|\\\((?:[^\\]|\\[^()]){1,2000}+\\\)"
    r"|\\begin\{math\}(?:[^\\]|\\(?!(?:begin|end)\{math\})){1,2000}+\\end\{math\}"
)
_SETTINGS = re.compile(  # where = is no equation
    r"\\begin\{(?P<name>tikzpicture|circuitikz|picture|axis|algorithmic|thebibliography)\}(?s:.*?)(?:\\end\{(?P=name)\}|\Z)"
    r"|\A---\n(?s:.{0,5000}?)\n---|<[A-Za-z!][^<>]{0,1000}+>|\b\w{1,9}://\S++|\]\([^()\s]*+\)|\{[#.][^{}\n]*+\}"
    r"|\[\s*+[A-Za-z][\w ,-]++=[^\[\]]{0,1000}+\]"
    r"|\\(?:let|setlength|[a-z]{1,20}(?:set|setup|skip|sep|indent|penalty|width))(?![A-Za-z]).*+|%.*+"
)
_FORMULA = re.compile(r"[\w)}\]²³]\s*+&?\s*+(?:[=≈≃≡]|\\approx|\\simeq|\\equiv)\s*+&?\s*+[-−+]?[\w\\({\[√]")
_PROSE = re.compile(  # a word that names no symbol or function; or a heading or a table of Markdown
    r"(?<![\\\w])(?!sqrt|omega|lambda|epsilon|theta|gamma|alpha|beta|[a-z]{3}h\b)(?:[^\W\d_]{4,}+|and|for|[Ll]et|so|i[fs])\b"
    r"|^\s*+[#|]"
)
_NAMED = re.compile(r"\\(?:text\w*+|math\w*+|operatorname|label|begin|end)\{[^{}]*+\}")
_INPUT = re.compile(r"\\(?:input|include|subfile|import)(?![A-Za-z])")


def _without_inline(text: str) -> str:
    return _SETTINGS.sub(lambda found: blank(found[0]), _INLINE.sub(lambda found: blank(found[0]), text))


def stray_lines(text: str) -> Iterator[int]:
    """The lines that are an equation and no sentence: in an environment or a macro that we don't know, say."""
    for number, line in enumerate(_without_inline(text).split("\n"), 1):
        if _FORMULA.search(line) and not _PROSE.search(_NAMED.sub("", line)):
            yield number


def passed_over(text: str) -> dict[str, list[int]]:
    """The lines of what is never checked, under a name for each kind."""
    breaks = [found.start() for found in re.finditer("\n", text)]
    inline = {bisect(breaks, found.start()) + 1 for found in _INLINE.finditer(text) if _RELATION.search(found[0])}
    lines = list(enumerate(_without_inline(text).split("\n"), 1))
    inline |= {number for number, line in lines if _FORMULA.search(line)} - set(stray_lines(text))
    inputs = [number for number, line in lines if _INPUT.search(line)]
    return {"equations within the text": sorted(inline), "files that are read in": inputs}
