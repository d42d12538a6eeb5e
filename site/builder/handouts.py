"""The slides and the PDF of each lecture, both made from its built page."""

import re
import shutil
import sys
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

from builder.lectures import CLOSE, OPEN, is_lecture
from builder.search import article

_PAGE = """<!DOCTYPE html>
<html lang="en" class="{kind}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="../_static/icon.svg">
<link rel="stylesheet" href="../_static/pygments.css">
<link rel="stylesheet" href="../_static/maths.css">
<link rel="stylesheet" href="../_static/handouts.css">
{loaded}
</head>
<body data-theme="light" data-lecture="{lecture}">
<main>{body}</main>
<script src="../_static/handouts.js"></script>
</body>
</html>
"""
_LEFT_OUT = re.compile(
    rf'{OPEN}.*?{CLOSE}|<details class="[^"]*\bhide\b.*?</details>|<a class="headerlink".*?</a>', re.S
)
_LOADED = re.compile(r"<link [^>]*>|<script [^>]*></script>")
_FOOTER = '<div style="width: 100%; text-align: center; font: 8pt sans-serif"><span class="pageNumber"></span></div>'
_QUIET = ["--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND"]


def handout(lecture: Path, kind: str) -> str:
    """The lecture without its folded code and its solutions. ``kind`` is "slides" or "paper"."""
    title = re.findall("<title>(.*?)</title>", lecture.read_text("utf-8"))[0]
    body = _LEFT_OUT.sub("", article(lecture))
    loaded = "\n".join(dict.fromkeys(_LOADED.findall(body))) if kind == "slides" else ""  # for the live figures
    return _PAGE.format(kind=kind, title=title, lecture=lecture.name, loaded=loaded, body=_LOADED.sub("", body))


def _print(tab: Any, lecture: Path) -> bool:
    """Whether nothing on it is clipped."""
    paper = lecture.with_suffix(".paper.html")
    paper.write_text(handout(lecture, "paper"), "utf-8")
    tab.goto(paper.as_uri())
    tab.wait_for_selector("html.ready")
    paper.unlink()
    furniture = {"display_header_footer": True, "header_template": "<div></div>", "footer_template": _FOOTER}
    tab.pdf(path=lecture.with_suffix(".pdf"), prefer_css_page_size=True, outline=True, tagged=True, **furniture)
    for text in (clipped := tab.evaluate("clipped()")):
        print(f"{lecture.stem}.pdf: this is too wide for the page: {text}", file=sys.stderr)
    return not clipped


def _print_all(lectures: list[Path]) -> bool:
    """Without Chromium there are no PDFs, and that is no fault."""
    from playwright.sync_api import Error, sync_playwright

    path = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    with sync_playwright() as playwright:
        try:
            chromium = playwright.chromium.launch(executable_path=path, args=_QUIET)  # None: Playwright's own
        except Error as error:
            why = f"{path} did not start ({error.message.splitlines()[0]})" if path else "Chromium is not installed"
            advice = "Install it with your package manager, or with `playwright install chromium`, and build again"
            print(f"The lectures have no PDFs, since {why}. {advice}. The rest of the site is built.", file=sys.stderr)
            return True
        tab = chromium.new_page(offline=True)
        tab.set_default_timeout(300_000)  # in milliseconds; the machine may be busy
        whole = [_print(tab, lecture) for lecture in lectures]
        chromium.close()
    return all(whole)


def write(pages: Path, pdf: str) -> bool:
    """Whether it went without a fault. A lecture that gets no PDF loses its link to one."""
    lectures = [page for page in sorted(pages.glob("notebooks/*.html")) if is_lecture(page.name)]
    lectures = [page for page in lectures if not page.name.endswith(".slides.html")]
    chosen = [lecture for lecture in lectures if fnmatch(lecture.stem, pdf)]
    whole = not chosen or _print_all(chosen)
    for lecture in lectures:
        lecture.with_suffix(".slides.html").write_text(handout(lecture, "slides"), "utf-8")
        if not lecture.with_suffix(".pdf").exists():
            lecture.write_text(re.sub(r'<a class="pdf".*?</a>', "", lecture.read_text("utf-8")), "utf-8")
    return whole
