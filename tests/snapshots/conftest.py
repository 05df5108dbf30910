"""Output is compared with files that a person has read. `pytest tests/snapshots --renew` rewrites them."""

import operator
from difflib import unified_diff
from pathlib import Path

import pytest

_LINES_SHOWN = 40


@pytest.fixture
def snapshot(request):
    """Compares a text with the file `name` in this folder. A file that is the `same` is never rewritten."""

    def compare(name, text, same=operator.eq):
        path = Path(__file__).parent / name
        pinned = path.read_text(encoding="utf-8") if path.exists() else ""
        if same(pinned, text):
            return
        if request.config.getoption("--renew"):
            path.parent.mkdir(exist_ok=True)
            path.write_text(text, encoding="utf-8", newline="\n")
            return
        changes = list(unified_diff(pinned.splitlines(), text.splitlines(), name, "now", lineterm="", n=1))
        advice = "If this is meant, run `pytest tests/snapshots --renew` and read what `git diff` shows."
        pytest.fail("\n".join([*changes[:_LINES_SHOWN], advice]), pytrace=False)

    return compare
