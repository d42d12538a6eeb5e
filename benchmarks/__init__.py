"""Benchmarks. To add one, put a module here with a ``main()`` that prints what it measures."""
