"""The pictures of docs/figures. Each module draws the one of its name with draw(path)."""
