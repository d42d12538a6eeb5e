"""A layer with no electrons between an antenna and the plasma. Not from the preprint."""
