"""Build the course, the manual and the errata as one static site: python site/build.py [FOLDER]."""

import argparse
import sys
from pathlib import Path

from builder import build
from builder.sources import ROOT

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "build" / "site")
    parser.add_argument("--pdf", default="*", metavar="PATTERN", help="print only the lectures that match, as in '04*'")
    options = parser.parse_args()
    if not build(options.folder.resolve(), options.pdf):
        sys.exit("The site is incomplete: see the messages above.")
    print(f"Open {options.folder / 'index.html'}")
