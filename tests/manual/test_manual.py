"""Runs the examples of each page, in their order, in one empty folder."""

import re
import shlex
from pathlib import Path

import pytest

from strengthlang.language import limits
from strengthlang.loading import compile_problem
from strengthlang.variants.review import review
from tests.manual import functions_page

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)(?: file=(\S+))?\n(.*?)^```", re.MULTILINE | re.DOTALL)


def text_of(page):
    return page.read_text(encoding="utf-8")


def run_console(block, command):
    for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        line, *shown = step.splitlines()
        program, *arguments = shlex.split(line)
        finished = command(*arguments)
        assert (program, finished.status) == ("strengthlang", 0), finished.err
        printed = (finished.out + finished.err).replace("\\", "/")
        for expected in shown:
            assert expected == "..." or expected in printed, f"{line}\n{printed}"


def has_examples(page):
    return any(kind in ("sl", "python", "console") for kind, _, _ in BLOCK.findall(text_of(page)))


@pytest.mark.parametrize("page", [*filter(has_examples, PAGES)], ids=lambda page: page.name)
def test_the_examples_run(page, command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("STRENGTHLANG_LANGUAGES", str(tmp_path / "languages"))
    names = {}
    for kind, file, block in BLOCK.findall(text_of(page)):
        if file:
            Path(file).parent.mkdir(parents=True, exist_ok=True)
            Path(file).write_text(block, encoding="utf-8")
        if kind == "sl":
            found = review(lambda block=block: compile_problem(block), sample=500)
            assert found.passes(strict=True), found.diagnostics[0]
        elif kind == "python":
            exec(block, names)
        elif kind == "console":
            run_console(block, command)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"(?:\]\(|src=\")(?!https?:)([^)#\"]*)#?([^)\"]*)[)\"]", text_of(page)):
        path = page.parent / target if target else page
        assert path.exists(), target
        headings = re.findall(r"^#+ (.*)", text_of(path), re.MULTILINE) if anchor else []
        assert not anchor or anchor in [
            re.sub(r"[^\w-]", "", one.lower().replace(" ", "-")) for one in headings
        ]


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in text_of(PAGES[0])] == []


def test_the_function_reference_is_up_to_date():
    assert text_of(functions_page.PAGE) == functions_page.page()


def test_the_stated_limits_are_the_real_ones():
    table = text_of(ROOT / "docs" / "language.md").rpartition("| Limit |")[2]
    stated = [int(number.replace(",", "")) for number in re.findall(r"\| ([\d,]+) \|", table)]

    assert stated == [
        value for name, value in vars(limits).items() if name.isupper() and name != "ERRORS_SHOWN"
    ]


def test_ci_runs_the_readmes_test_command():
    (line,) = (line for line in text_of(PAGES[0]).splitlines() if ".venv/bin/pytest" in line)

    assert line in text_of(ROOT / ".ci" / "run").splitlines()
