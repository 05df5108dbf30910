"""Each file in problems/ holds problems that get a doubt, and sound ones close to them that must not.

`== title` starts a problem. `#! message` stands beside each doubted line. A problem whose title starts with
`+` is a part that those below it take in with `use title`.
"""

import re
from pathlib import Path

import pytest

from strengthlang.loading import compile_problem
from strengthlang.variants.review import review

PROBLEMS = Path(__file__).parent / "problems"


def problems():
    for path in sorted(PROBLEMS.glob("*.txt")):
        parts = {}
        for block in re.split(r"(?m)^== ", path.read_text(encoding="utf-8"))[1:]:
            title, _, text = block.partition("\n")
            for name, part in parts.items():
                text = text.replace(f"use {name}\n", part)
            if title.startswith("+"):
                parts[title[1:]] = text
            else:
                yield pytest.param(text, id=f"{path.stem}: {title}")


@pytest.mark.parametrize("text", list(problems()))
def test_the_doubts_are_just_those_written_beside_the_problem(text):
    found = review(lambda: compile_problem(text))
    report = "\n".join(map(str, found.diagnostics))
    assert found.passes(strict=False), report
    doubts = [finding.diagnostic for finding in found.audit.findings if finding.kind == "doubtful"]
    lines = enumerate(text.splitlines(), 1)
    expected = [(number, words.strip()) for number, line in lines for words in line.split("#!")[1:]]

    assert sorted(doubt.span.line for doubt in doubts) == [number for number, _ in expected], report
    for number, words in expected:
        said = (f"{d.severity}: {d.message} {d.hint}" for d in doubts if d.span.line == number)
        assert any(words in one for one in said), report
    assert all(doubt.hint for doubt in doubts)
