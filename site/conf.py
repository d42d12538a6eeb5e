"""Sphinx's settings, and maths as MathML, which a browser sets with no script and no network."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

from plasmasym import __version__
from plasmasym.errata.page import mathml

project = html_title = "plasmasym"
release = __version__
extensions = ["myst_nb"]

myst_enable_extensions = ["dollarmath", "amsmath"]
myst_dmath_double_inline = True  # as in Jupyter, $$ needs no blank line before it
myst_fence_as_directive = ["math"]
myst_heading_anchors = 4
highlight_language = "none"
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
    "page_width": "1120px",
    "sidebar_width": "260px",
    "show_relbar_bottom": True,
}
html_copy_source = html_show_copyright = html_use_index = False


def inline(writer: HTML5Translator, node: nodes.math) -> None:
    writer.body.append(str(mathml(node.astext(), "inline")))
    raise nodes.SkipNode


def block(writer: HTML5Translator, node: nodes.math_block) -> None:
    writer.body.append(f"{writer.starttag(node, 'div', CLASS='maths')}{mathml(node.astext())}</div>")
    raise nodes.SkipNode


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("mathml", (inline, None), (block, None))
