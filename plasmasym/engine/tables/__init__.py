"""Tables of cases, as people save them: reading, evaluating and laying out. Nothing here prints."""
