"""``python -m plasmasym`` is the ``plasmasym`` command."""

from plasmasym.cli import main

if __name__ == "__main__":
    main()
