"""Text as people save it, numbers with units, and safe writing. There is one reader of each."""
