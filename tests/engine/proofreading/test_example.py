import re
from pathlib import Path

import plasmasym as ps


def test_the_example_of_the_manual(tmp_path):
    page = (Path(__file__).parents[3] / "docs/proofreading.md").read_text("utf-8")
    (tmp_path / "notes.md").write_text(re.search(r"(?s)```markdown\n(.*?)```", page)[1], "utf-8")
    equations = ps.proofread(tmp_path / "notes.md").equations
    assert [(found.line, found.verdict) for found in equations] == [
        *[(3, "definition"), (3, "definition"), (5, "definition"), (7, "wrong")]
    ]
    assert set(equations[-1].uses) == {0, 1, 2}
