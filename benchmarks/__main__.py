"""``python -m benchmarks [NAME...]`` runs the named benchmarks, or all of them."""

import argparse
import os
import platform
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules


def main() -> None:
    found = [module.name for module in iter_modules([str(Path(__file__).parent)]) if not module.name.startswith("_")]
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description="Run the named benchmarks, or all.")
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(found))
    names = parser.parse_args().names or found
    if unknown := [name for name in names if name not in found]:
        parser.error(f"there is no benchmark {unknown[0]!r}; choose from {', '.join(found)}")
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores")
    for name in names:
        print(f"\n{name}", flush=True)
        import_module(f"benchmarks.{name}").main()


if __name__ == "__main__":
    main()
