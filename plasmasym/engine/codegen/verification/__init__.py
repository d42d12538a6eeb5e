"""Test vectors, a self-test in each language, and the run that decides whether exported code is verified."""

from plasmasym.engine.codegen.verification.programs import self_test
from plasmasym.engine.codegen.verification.results import Check, Run
from plasmasym.engine.codegen.verification.running import build, run

__all__ = ["Check", "Run", "build", "run", "self_test"]
