"""From a measurement to the plasma: sweeps and spectra as instruments save them, the feed, and the two fits."""
