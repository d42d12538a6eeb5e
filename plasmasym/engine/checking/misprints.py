"""Whoever types from a flawed scan types its misprints too. The audit's readings are then tried, and named."""

import re
from dataclasses import replace
from difflib import SequenceMatcher

from plasmasym.engine.checking.checked import Checked
from plasmasym.engine.checking.report import together, verdict_on
from plasmasym.engine.checking.second_readings import reconsidered
from plasmasym.engine.checking.session import Session
from plasmasym.engine.checking.statement import Statement
from plasmasym.engine.checking.targets import Target
from plasmasym.engine.judge.remarks import Kind
from plasmasym.engine.judge.verdicts import Verdict, worst
from plasmasym.engine.reading.tree import Unreadable

NEAR = 0.75  # how alike a text and the transcription must be, or a Z₀ that was meant would pass for the scan's


def judged(session: Session, statements: list[Statement]) -> Checked:
    return together([reconsidered(session.judge(statement), statement, session) for statement in statements])


def with_readings(session: Session, source: str, target: Target, typed: list[Statement]) -> Checked | None:
    """The verdict with the readings put in, unless it is right as typed. ``typed`` is empty if it was unreadable."""
    entry = target.entry
    if not entry or (mended := entry.with_readings(source)) == source:
        return None
    theirs, ours = (re.sub(r"[\s{}]", "", x) for x in (source, entry.transcribed))
    is_near = SequenceMatcher(None, theirs, ours, autojunk=False).ratio() > NEAR
    if typed and (not is_near or (verdict := worst(map(verdict_on, typed))) in (Verdict.HOLDS, Verdict.APPROXIMATE)):
        return None
    try:
        found = judged(session, session.read_all(mended, target))
    except Unreadable:
        return None
    used = [
        pair for pair in entry.readings.items() if replace(entry, readings=dict([pair])).with_readings(source) != source
    ]
    listed = ", ".join(f"{old} as {new}" for old, new in replace(entry, readings=dict(used)).shown_readings)
    said = f"it is read as the audit reads the scan: {listed}; as typed it is {verdict if typed else 'unreadable'}"
    return replace(found, diagnosis=f"{found.diagnosis}\n{said}", _kinds=(Kind.READING, *found._kinds))
