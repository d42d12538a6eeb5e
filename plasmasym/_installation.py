"""Our package ``derivations`` has a name that a user's own file may have too."""

from importlib.util import find_spec
from pathlib import Path


def require_own_derivations() -> None:
    """Say so if ``import derivations`` would find something else, without running that file."""
    spec = find_spec("derivations")
    if spec is None:
        raise ImportError("plasmasym's package 'derivations' is missing: install plasmasym again.")
    folders = [Path(folder) for folder in spec.submodule_search_locations or []]
    if not any((folder / "quantities.py").is_file() for folder in folders):
        found = folders[0] if folders else spec.origin
        raise ImportError(f"{found} hides plasmasym's own package 'derivations': rename it, or work elsewhere.")
