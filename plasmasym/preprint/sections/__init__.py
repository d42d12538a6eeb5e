"""The transcriptions, in the order of the preprint. Every module here is loaded by the audit."""
