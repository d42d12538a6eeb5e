"""How long a user waits for a command, beside the time that importing SymPy takes in the same run."""

import subprocess
import sys
from statistics import median
from time import perf_counter

ROUNDS = 3
BASELINE = 'python -c "import sympy"'
EVAL = ["-m", "plasmasym", "eval", "radiation_resistance", "density=1e11", "effective_length=0.01"]
COMMANDS = {  # Python's arguments, and the target in seconds
    BASELINE: (["-c", "import sympy"], None),
    "plasmasym audit": (["-m", "plasmasym", "audit"], 30),
    "plasmasym eval": ([*EVAL, "frequency=2.9e6"], 2.5),
    "plasmasym eval, with a unit": ([*EVAL, "frequency=2.9MHz"], 2.5),
    "plasmasym --help": (["-m", "plasmasym", "--help"], 0.5),
}


def seconds(arguments: list[str]) -> float:
    """Wall time of a fresh process. One that fails has no time worth reporting."""
    start = perf_counter()
    run = subprocess.run([sys.executable, *arguments], capture_output=True, text=True, errors="replace")
    if run.returncode:
        sys.exit(f"python {' '.join(arguments)} failed:\n{run.stderr}")
    return perf_counter() - start


def main() -> None:
    # The commands take turns, so that a busy moment slows them all alike.
    rounds = [{name: seconds(arguments) for name, (arguments, _) in COMMANDS.items()} for _ in range(ROUNDS)]
    times = {name: median(timed[name] for timed in rounds) for name in COMMANDS}
    print(f"{f'median of {ROUNDS} runs':<30}{'seconds':>8}{'/ baseline':>12}  target")
    for name, (_, target) in COMMANDS.items():
        verdict = "" if target is None else f"  {target} s, {'met' if times[name] < target else 'MISSED'}"
        print(f"{name:<30}{times[name]:>8.2f}{times[name] / times[BASELINE]:>12.2f}{verdict}")
