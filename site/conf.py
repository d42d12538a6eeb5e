"""Sphinx's settings, and maths as MathML, which a browser sets with no network."""

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

from plasmasym import __version__
from plasmasym.pages import maths

project = html_title = "plasmasym"
release = __version__
extensions = ["myst_nb"]
exclude_patterns = ["assets"]
suppress_warnings = ["myst.header", "misc.highlighting_failure"]  # any other warning fails the build

myst_enable_extensions = ["dollarmath", "amsmath"]
myst_dmath_double_inline = True  # as in Jupyter, $$ needs no blank line before it
myst_fence_as_directive = ["math"]
myst_heading_anchors = 4
highlight_language = "none"
smartquotes = False  # a prime in (I.36') is not a quotation mark

nb_execution_mode = "off"
nb_merge_streams = True
nb_ipywidgets_js = {}
nb_code_prompt_show, nb_code_prompt_hide = "Show code", "Hide code"
nb_render_markdown_format = "myst"  # so that the maths in an output is set too

html_theme = "furo"
html_theme_options = {
    "top_of_page_buttons": [],
    "light_css_variables": {f"color-brand-{use}": "#1a56a8" for use in ("primary", "content", "visited")},
}
html_favicon = "static/icon.svg"
html_math_renderer = "mathml"
html_static_path = ["static"]
html_css_files = ["maths.css", "site.css"]
html_js_files = ["site.js", "maths.js"]
templates_path = ["templates"]
html_copy_source = html_show_copyright = html_use_index = False


def inline(writer: HTML5Translator, node: nodes.math) -> None:
    writer.body.append(maths.inline(node.astext().strip("`")))  # GitHub also takes $`...`$
    raise nodes.SkipNode


def block(writer: HTML5Translator, node: nodes.math_block) -> None:
    writer.body.append(f"{writer.starttag(node, 'div', CLASS='maths')}{maths.display(node.astext())}</div>")
    raise nodes.SkipNode


def punctuate(app: Sphinx, name: str, template: str, context: dict[str, Any], tree: nodes.document | None) -> None:
    context["body"] = maths.punctuated(context.get("body", ""))


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("mathml", (inline, None), (block, None))
    app.connect("html-page-context", punctuate)
    app.connect("builder-inited", lambda app: setattr(app.builder, "search", False))  # builder/search.py says why
