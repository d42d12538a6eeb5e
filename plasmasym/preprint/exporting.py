"""``plasmasym.export``: the engine's, with our formulas and the verdicts on the preprint."""

import os
from functools import partial

from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.engine.codegen import exporting
from plasmasym.engine.codegen.exporting import Chosen, Export
from plasmasym.preprint.paper import PREPRINT

export_ours = partial(exporting.export, catalogue=CATALOGUE, paper=PREPRINT)


def export(
    formulas: Chosen, *, lang: str, out: str | os.PathLike[str], verify: bool = False, force: bool = False
) -> Export:
    """Write formulas as code, with test vectors and a self-test.

    Arguments:
        formulas: a formula, a formula's name, "all", or a list of these
        lang: a language, such as "c" or "julia". ``plasmasym export --help`` lists them all
        out: the folder, which is made if it is missing
        verify: build and run the self-test, and save verification.json and verification.html
        force: replace files that plasmasym did not write, or that have been edited

    A failed verification raises nothing: read ``.status``, which is "verified", "failed" or "not run".
    """
    return export_ours(formulas, lang=lang, out=out, verify=verify, force=force)
