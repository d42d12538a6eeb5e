"""What the worker does for one line. Only the worker imports this module."""

from collections.abc import Iterator
from contextlib import suppress
from pkgutil import resolve_name
from typing import Any

from sympy import Rel

from plasmasym.engine.audit.paper import Paper
from plasmasym.engine.checking.checked import Checked
from plasmasym.engine.checking.serving import Load
from plasmasym.engine.checking.session import Session
from plasmasym.engine.checking.statement import Statement
from plasmasym.engine.reading.documents import Declaration
from plasmasym.engine.reading.tree import Unreadable

_kept: dict[tuple[str, int], Session] = {}  # the last session, under the turn that it expects next


def check(
    home: str, turn: tuple[str, int], earlier: list[Declaration | str], source: Any, against: str | None
) -> Iterator[Checked | ValueError | Load]:
    """Yield the reading as soon as there is one, then the verdict. ``earlier`` rebuilds a session that was lost."""
    yield Load(home.partition(":")[0])
    paper = resolve_name(home)
    session = _kept.pop(turn, None) or _replayed(paper, earlier)
    _kept.clear()
    _kept[turn[0], turn[1] + 1] = session
    if isinstance(source, tuple):
        source = Rel(*source, evaluate=False)
    if against is not None:  # deriving its result may use up the time
        with suppress(ValueError, Unreadable):
            yield _reading(_replayed(paper, earlier).read_all(source))
        yield Load("plasmasym.engine.checking.targets")
    statements: list[Statement] = []
    try:
        if isinstance(source, Declaration):
            session.declare(source.name, source.unit)
            yield Checked("definition", f"{source.name} [{source.unit}]")
            return
        target = session.target(source, against)
        statements = session.read_all(source, target)
    except Unreadable as error:
        yield Checked("unreadable", "", str(error))
        if isinstance(source, Declaration) or not target:
            return
    except ValueError as error:
        yield Checked("undecided", "", str(error)) if against is None else ValueError(str(error))
        return
    else:
        yield _reading(statements)
    yield Load("plasmasym.engine.checking.misprints")
    from plasmasym.engine.checking.misprints import judged, with_readings

    is_scanned = target and isinstance(source, str) and not any(x.defines is not None for x in statements)
    mended = with_readings(session, source, target, statements) if target and is_scanned else None
    if mended is not None or statements:
        yield judged(session, statements) if mended is None else mended


def _reading(statements: list[Statement]) -> Checked:
    shown, typeset = "; ".join(x.read_as for x in statements), r"; \quad ".join(x.latex for x in statements)
    return Checked("undecided", shown, latex=typeset)


def _replayed(paper: Paper, earlier: list[Declaration | str]) -> Session:
    session = Session(paper)
    for line in earlier:
        with suppress(Unreadable):  # one that failed then has withdrawn its symbol
            if isinstance(line, Declaration):
                session.declare(line.name, line.unit)
            else:
                session.read(line)
    return session
