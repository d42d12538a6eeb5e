"""How long `plasmasym check` takes from the shell, beside the time that importing SymPy takes in the same run."""

import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median
from time import perf_counter

from plasmasym import equation

ROUNDS = 3
BASELINE = 'python -c "import sympy"'
CHECK = ["-m", "plasmasym", "check"]
PATTERNS = [  # N makes each line differ from the rest, so that no cache answers it
    r"N k Z_c = N \omega \mu_0",
    r"N k^2 = N k_0^2 \epsilon",
    r"\frac{\lambda}{N} = \frac{2\pi}{N k}",
    r"N \epsilon = N - N \omega_p^2 / \omega^2",
    r"\sin^2(N\theta) + \cos^2(N\theta) = 1",
    r"Z_c = N Z_0 / \sqrt{\epsilon}",
    r"k = N k_0 \epsilon",
    r"N k = N \omega",
    r"R_\Sigma = N \sqrt{\epsilon} (k_0 l)^2 \tag{I.57}",
    r"W_0 = \frac{p^2 k^2 Z_c}{N\pi} \tag{I.56}",
]


def seconds(arguments, status):
    """Wall time of a fresh process. One that gives the wrong answer has no time worth reporting."""
    start = perf_counter()
    run = subprocess.run([sys.executable, *arguments], capture_output=True, text=True, errors="replace")
    if run.returncode != status or (status != 2 and "unreadable" in run.stdout):
        sys.exit(f"python {' '.join(arguments)[:200]} ended with {run.returncode}:\n{run.stdout}{run.stderr}")
    return perf_counter() - start


def main():
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "hundred.txt")
        file.write_text("\n".join(pattern.replace("N", str(n)) for n in range(2, 12) for pattern in PATTERNS))
        commands = {  # Python's arguments, the exit status, and the target in seconds
            BASELINE: (["-c", "import sympy"], 0, None),
            "one that holds": ([*CHECK, r"k Z_c = \omega \mu_0"], 0, 3),
            "one wrong, against I.57": ([*CHECK, r"R_\Sigma = 20 \epsilon (k_0 l)^2", "--against", "I.57"], 1, 3),
            "a wrong derivative": ([*CHECK, r"\frac{d}{dz} \sin kz = \cos kz"], 1, 5),
            "a wrong integral": ([*CHECK, r"\int_0^\pi \sin^3\theta \, d\theta = 2/3"], 1, 5),
            "a wrong vector identity": ([*CHECK, r"rot rot E = grad div E + \Delta E"], 1, 5),
            "wrong, against I.64": (
                [*CHECK, equation("I.64").transcribed.replace("8", "4"), "--against", "I.64"],
                1,
                5,
            ),
            "a file of 100, half wrong": ([*CHECK, "--file", str(file)], 1, 20),
            "refusing 9^9^9^9": ([*CHECK, "k = 9^9^9^9"], 2, 1),
            "refusing 10,000 brackets": ([*CHECK, "k = " + "(" * 10_000 + "k" + ")" * 10_000], 2, 1),
        }
        rounds = [{name: seconds(*command[:2]) for name, command in commands.items()} for _ in range(ROUNDS)]
    times = {name: median(timed[name] for timed in rounds) for name in commands}
    print(f"{f'median of {ROUNDS} runs':<30}{'seconds':>8}{'/ baseline':>12}  target")
    for name, (_, _, target) in commands.items():
        verdict = "" if target is None else f"  {target} s, {'met' if times[name] < target else 'MISSED'}"
        print(f"{name:<30}{times[name]:>8.2f}{times[name] / times[BASELINE]:>12.2f}{verdict}")
