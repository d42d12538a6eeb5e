"""Sphinx's settings, and maths as MathML, which a browser sets with no script and no network."""

import re

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

from plasmasym import __version__
from plasmasym.pages.errata import mathml

project = html_title = "plasmasym"
release = __version__
extensions = ["myst_nb"]

myst_enable_extensions = ["dollarmath", "amsmath"]
myst_dmath_double_inline = True  # as in Jupyter, $$ needs no blank line before it
myst_fence_as_directive = ["math"]
myst_heading_anchors = 4
highlight_language = "none"
pygments_style = "default"
smartquotes = False  # a prime in (I.36') is not a quotation mark

nb_execution_mode = "off"
nb_ipywidgets_js = {}

html_math_renderer = "mathml"
html_static_path = ["static"]
html_css_files = ["site.css"]
templates_path = ["templates"]
html_sidebars = {"**": ["about.html", "searchfield.html", "navigation.html", "audit-link.html"]}
html_theme_options = {
    "description": "Dipole antennas in plasma",
    "font_family": "system-ui, sans-serif",
    "font_size": "16px",
    "link": "#1a56a8",
    "page_width": "940px",  # below this, the sidebar goes under the page
    "sidebar_width": "260px",
    "show_relbar_bottom": True,
}
html_copy_source = html_show_copyright = html_use_index = False


def typeset(latex: str, display: str) -> str:
    """Mended where a browser would lose a meaning: a vector's bold face, or the reach of a conjugate's bar."""
    latex = re.sub(r"(\\(?:math[a-z]+|boldsymbol)) +(\w)", r"\1{\2}", latex)
    markup = str(mathml(latex, display)).replace('<mo accent="true">&#x02015;</mo>', '<mspace class="bar"></mspace>')
    return re.sub(r"(<mo[^>]*>&#x0(?:0028|003D);</mo><mo)(>&#x02212;)", r'\1 form="prefix"\2', markup)


def inline(writer: HTML5Translator, node: nodes.math) -> None:
    writer.body.append(typeset(node.astext().strip("`"), "inline"))  # GitHub also takes $`...`$
    raise nodes.SkipNode


def block(writer: HTML5Translator, node: nodes.math_block) -> None:
    writer.body.append(f"{writer.starttag(node, 'div', CLASS='maths')}{typeset(node.astext(), 'block')}</div>")
    raise nodes.SkipNode


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("mathml", (inline, None), (block, None))
