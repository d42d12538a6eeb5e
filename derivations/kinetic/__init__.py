"""Not from the preprint: an antenna among electrons of any speeds, the noise that it picks up, and ions."""
