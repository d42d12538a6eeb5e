"""A maths font for the readers who have none, as on most Android phones. Other browsers never fetch it."""

import html
import shutil
import subprocess
import sys
from pathlib import Path

from fontTools import subset

_FACE = '@font-face { font-family: "Our maths"; src: url(maths.woff) }\n'
# A browser swaps each letter for its italic, which is a character of its own.
_ITALICS = [*range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D71C), 0x210E, 0x1D6A4, 0x1D6A5]


def _installed() -> str:
    if not shutil.which("fc-list"):
        return ""
    found = subprocess.run(["fc-list", "--format=%{file}\n", "Latin Modern Math"], capture_output=True, text=True)
    return found.stdout.partition("\n")[0]


def write(pages: Path) -> None:
    """Latin Modern Math, cut down to the signs that the site has."""
    if not (path := _installed()):
        print("The site has no maths font of its own, since Latin Modern Math is not installed.", file=sys.stderr)
        return
    texts = (x.read_text("utf-8") for x in [*pages.rglob("*.html"), pages / "docs/errata-steps.js"])
    signs = {ord(sign) for text in texts for sign in set(html.unescape(text))}
    options = subset.Options(flavor="woff", name_IDs=["*"], layout_features=["ssty", "dtls", "flac"], hinting=False)
    options.drop_tables += ["FFTM"]  # an editor's time stamp, which would bring a warning
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=[*signs, *_ITALICS, ord("√")])
    with subset.load_font(path, options) as font:
        cutter.subset(font)
        subset.save_font(font, pages / "_static/maths.woff", options)
    with (pages / "_static/maths.css").open("a", encoding="utf-8") as style:
        style.write(_FACE)
