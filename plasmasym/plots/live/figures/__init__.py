"""One module for each live figure. The module gives the name, and holds a ``figure``."""
