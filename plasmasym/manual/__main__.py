from pathlib import Path

from plasmasym.manual import formulas, results

PAGES = {"formulas.md": formulas.page, "derivations.md": results.page}

if __name__ == "__main__":
    for name, page in PAGES.items():
        Path("docs", name).write_text(page(), "utf-8", newline="\n")
