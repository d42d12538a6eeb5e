"""Put slips into derivations/, and count what notices them."""

import argparse
import sys
import tomllib
from collections import Counter
from pathlib import Path

from .slips import functions, mutants
from .trial import Baseline

SEED, SHARE = 1987, 0.125
EQUIVALENT = tomllib.loads(Path(__file__).with_name("equivalent.toml").read_text("utf-8"))
FATES = {
    "verdict": "change a verdict of the audit",
    "test": "change no verdict, but fail a test of the physics",
    "refusal": "make a derivation refuse its next step",
    "crash": "only crash or hang",
    "text": "only contradict a docstring",
    "equivalent": "survive, and are explained as equivalent",
    "survivor": "survive unexplained",
}


def main(arguments=None):
    parser = argparse.ArgumentParser(prog="python -m tests.mutation", description=__doc__)
    parser.add_argument("names", nargs="*", help="only the mutants whose names begin so, such as gain.efficiency")
    parser.add_argument("--seed", type=int, default=SEED)
    parser.add_argument("--share", type=float, default=SHARE, help="the chance that a mutant is drawn; 1 takes all")
    parser.add_argument("--equations", nargs="+", metavar="NUMBER", help="judge only these, and not the whole audit")
    asked = parser.parse_args(arguments)

    chosen = [x for function in functions() for x in mutants(function) if x.name.startswith(tuple(asked.names) or "")]
    if unknown := [name for name in asked.names if not any(x.name.startswith(name) for x in chosen)]:
        parser.error(f"no mutant's name begins with {unknown[0]!r}")
    if not any(x.is_drawn(asked.seed, asked.share) for x in chosen):
        parser.error(f"none of the {len(chosen)} mutants is drawn; raise --share")
    print("Deriving and judging without a mutant...", file=sys.stderr)
    baseline = Baseline(list(dict.fromkeys(x.function for x in chosen)), asked.equations)
    chosen = [x for x in chosen if not baseline.is_check(x.function)]
    counts = Counter()
    for mutant in (x for x in chosen if x.is_drawn(asked.seed, asked.share)):
        kind, detail = baseline.fate(mutant)
        if kind == "survivor" and mutant.name in EQUIVALENT:
            kind, detail = "equivalent", EQUIVALENT[mutant.name]
        counts[kind] += 1
        print(f"{kind:<10} {mutant.name}\n{'':<10} {detail}", flush=True)
    print(f"\n{counts.total()} of {len(chosen)} mutants, drawn with the seed {asked.seed}:")
    print("\n".join(f"{counts[kind]:>5} {words}" for kind, words in FATES.items()))
    for test in baseline.broken:
        print(f"{test} fails without a mutant, and was left out.")
    return 1 if counts["survivor"] or baseline.broken else 0


if __name__ == "__main__":
    sys.exit(main())
