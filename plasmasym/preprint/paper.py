"""The preprint, as the engines know it. Its equations are declared in ``sections/``."""

import re

from plasmasym.antennas.subject import ANTENNAS
from plasmasym.engine.audit.paper import Paper
from plasmasym.preprint import HOME
from plasmasym.preprint.corrections import CORRECTIONS


class _Preprint(Paper):
    examples = "I.57, I.34' or 2.31"
    called, short_title = "the preprint", "NIRFI Preprint 237"

    def place(self, number: str) -> tuple[bool, int, str]:
        section, count, suffix = re.split(r"\.(\d+)", number)
        return section != "I", int(count), suffix

    def standard(self, number: str) -> str:
        """People type 1.57, (I.57), I.34′, or the scan's own I.I04."""
        section, _, count = re.sub(r"[\s()]", "", number).replace(",", ".").partition(".")
        count = re.sub("[′’`]", "'", count).replace("I", "1").replace("O", "0")
        return f"{'I' if section in ('1', 'i', 'l', 'І') else section}.{count}"


PREPRINT = _Preprint(
    HOME,
    ANTENNAS,
    'Dokuchaev, Krupina, Obolensky and Yashnov, "Fundamentals of the theory of electric dipole antennas in plasma, '
    'Part I", NIRFI Preprint 237 (Gorky, 1987)',
    "plasmasym.preprint.sections",
    CORRECTIONS,
)
scan = PREPRINT.scan
