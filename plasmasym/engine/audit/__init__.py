"""A paper's entries, and what the judge finds for each."""
