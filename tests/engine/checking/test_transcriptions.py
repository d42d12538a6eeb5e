"""Each equation is typed twice, as LaTeX and as a claim. Where the reader can read the first, they must agree."""

from plasmasym.engine.checking.session import Session
from plasmasym.preprint.paper import PREPRINT


def test_no_equation_was_mended_while_it_was_typed_in():
    matches = {}
    for number, entry in PREPRINT.entries().items():
        session = Session(PREPRINT)
        try:
            statement = session.read(entry.as_read, number)
        except ValueError:  # vectors, integrals and prose
            continue
        matches[number] = session.judge(statement).matches_transcription
    assert [number for number, match in matches.items() if match is False] == []
    assert sum(match is True for match in matches.values()) >= 30
