"""Has a document judged in a second process, where a line that never ends can be stopped."""

import atexit
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from plasmasym.engine.checking.worker import Worker
from plasmasym.engine.proofreading.passages import Notice, Passage, Proofed

PATIENCE = 10  # times the limit by the clock. The process keeps to the limit itself, but counts only its own time
_TASK = "plasmasym.engine.proofreading.proofreader:advance"
_TWICE = "plasmasym.engine.proofreading.twice:defined_twice"
_idle: list[Worker] = []


@contextmanager
def _worker() -> Iterator[Worker]:
    try:
        worker = _idle.pop()
    except IndexError:
        worker = Worker()
        atexit.register(worker.stop)
    try:
        yield worker
    finally:
        _idle.append(worker)


def judged(passages: Sequence[Passage], time_limit: float) -> Iterator[Proofed | Notice]:
    """The verdicts in order, and the warnings. No equation gets more than ``time_limit`` seconds."""
    given_up: dict[int, str] = {}
    place = told = 0
    with _worker() as worker:
        while place <= len(passages):
            start = None if place else (list(passages), time_limit, given_up)
            outcome = worker.run(_TASK, start, place, time_limit=PATIENCE * (time_limit + 1))
            if outcome.failure and place in given_up:
                raise ImportError(f"the process that does the proofreading cannot go on: {outcome.failure}.")
            if outcome.failure:  # what the process knew is lost, so it reads the earlier lines again
                given_up[place], place = outcome.failure, 0
                continue
            yield from outcome.replies if place == told else ()
            place += 1
            told = max(told, place)


def across(passages: Sequence[Passage], proofed: Sequence[Proofed]) -> list[Notice]:
    """The warnings that need the whole document: symbols that it defines in two ways."""
    if len(proofed) < 2:
        return []
    with _worker() as worker:
        return worker.run(_TWICE, list(passages), list(proofed), time_limit=60 + len(proofed)).replies
