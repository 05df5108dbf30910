"""Choices as answers."""

import csv
import re

import pytest

import graders
import strengthlang
from graders.exam import exam_of_key
from graders.reading import Unclear
from graders.reading.choices import read_choice
from strengthlang.interpreter import Batch
from strengthlang.loading import compile_problem
from strengthlang.render.documents import blocks as b
from strengthlang.render.sheet import Statement
from strengthlang.variants.options import order_of
from strengthlang.variants.review import review
from tests.graders.helpers import key_of, marks, nominal, verdicts

# By hand: F / A is 100 MPa at 10 kN and 300 MPa at 30 kN.
ROD = """
given F = 10 kN  vary 10 to 30 step 1
given A = 100 mm^2
given limit = 155 MPa
ask sigma [MPa] = F / A
ask state = choice
  option "It holds {F}" where sigma <= limit
    option hr "Nosi {F}"
  option "It yields" where sigma > limit
    option hr "Teče"
  option "It buckles"
    option hr "Izvija se"
    feedback "A tie cannot buckle."
    feedback hr "Vlačni se štap ne izvija."
ask truths = choice
  option "$E$ is a stress" where true
  option "Strain has a unit"
  option "The rod gets longer" where F > 0
"""
CLASS = {(str(id), ""): {"F": 10.0 + id} for id in range(12)}
PLACES = [["At midspan", "U sredini"], ["At B"], ["At A"], ["σ = 0"], ["σ ≠ 0"]]


def letters(exam, row, name, *words):
    student = exam.key.students[row]
    batch = Batch.of_shown(exam.models["p"], [student.tasks[0].givens])
    boxes = Statement(batch, 0, exam.wording, variant=student.variant).questions().boxes
    (box,) = (box for box in boxes if box.name == name)
    return ", ".join(letter for letter, text in box.options if b.plain(text).startswith(words))


@pytest.mark.parametrize(
    ("typed", "places"),
    [
        *((typed, {0}) for typed in ("a", "(a)", "a)", "A)", "at  MIDSPAN.", "u sredini", "a) At midspan")),
        *(("B", {1}), ("C", {2}), ("At A", {2}), ('"At A"', {2}), ("σ=0", {3}), ("σ≠0", {4})),
        *((typed, {0, 2}) for typed in ("a, c", "c;a", "ac", "a c", "a i c", "(a) (c)", "At A | At midspan")),
        *(
            (typed, None)
            for typed in ("A", "f", "midspan", "not a", "a) At B", "a or c", "a/c", "bad", "1", "?")
        ),
        *((typed, None) for typed in ("b a c", "a, a", ".", "a" * 5000)),
    ],
    ids=lambda value: str(value)[:20],
)
def test_reading(typed, places):
    if places is None:
        with pytest.raises(Unclear):
            read_choice(typed, PLACES)
    else:
        assert read_choice(typed, PLACES) == places


@pytest.mark.parametrize(
    ("language", "holds", "yields"), [("en", "It holds", "It y"), ("hr", "Nosi", "Teče")]
)
def test_each_students_letters_are_those_of_their_sheet(language, holds, yields):
    exam = exam_of_key(key_of({"p": ROD}, CLASS, language))
    assert len({letters(exam, row, "state", holds) for row in range(12)}) == 3
    for row in range(12):
        typed = {
            "state": letters(exam, row, "state", holds),
            "truths": letters(exam, row, "truths", "E", "The"),
        }
        found = graders.mark(exam, str(row), typed).marks
        assert (found["p.state"].points, found["p.truths"].points) == (row <= 5, 1)
        printed = {label: mark.expected for label, mark in found.items()}
        assert graders.mark(exam, str(row), printed).points == 3


def test_the_order_of_printed_sheets_never_changes():
    question = compile_problem(ROD).questions["state"]
    assert [order_of(question, code) for code in ("", "001", "002", "417")] == [
        [0, 1, 2],
        [1, 2, 0],
        [0, 1, 2],
        [0, 2, 1],
    ]


def test_feedback_and_several_right_options():
    mark = marks(nominal(ROD, "hr"), state="izvija se")["state"]
    assert (mark.status, mark.expected) == ("wrong", "Nosi 10 kN")
    assert mark.feedback.endswith("„Izvija se”. Vlačni se štap ne izvija.")
    assert verdicts(nominal(ROD), state="a, b, c", truths="The rod gets longer")[1] == "wrong"
    assert marks(nominal(ROD), state="a, b, c")["state"].points == 0


def test_an_error_carries_only_if_the_author_says_so():
    carrying = ROD.replace("ask truths", "carry yes\nask truths")
    assert verdicts(nominal(ROD), sigma="173", state="It yields")[1] == "wrong"
    assert verdicts(nominal(carrying), sigma="173", state="It yields")[1] == "carried"


def test_a_variant_whose_options_print_alike_is_not_handed_out():
    lines = "given a = 2 vary [2, 3]\nlet b = a + a\nlet c = a * a\nask sum = choice\n"
    lines += 'option "{b}" where true\noption "{c}"'
    (finding,) = (
        found for found in review(lambda: compile_problem(lines)).audit.findings if found.kind == "unfair"
    )
    assert (finding.count, finding.example) == (1, '--set "a=2"')


def test_the_word_is_not_reserved():
    solution = strengthlang.loads("given choice = 2\ngiven option = 3\nask formula = choice").solve()
    assert solution.answers["formula"] == 2
    assert strengthlang.loads(ROD).solve(F=20).answers["state"] == "It yields"


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ('option "a" where true', "from 2 to 20 options"),
        ('option "a"\noption "b"', "is marked as right"),
        ('option "a" where true\noption "a"', "the same words"),
        ('option "a" where 1 > 2\noption "b"', "no option is right"),
        ('option "a" where 3\noption "b"', "needs a yes/no"),
        ('feedback "a"', "there is none"),
        ('option "a"\noption hr "b" where true', "a translation has no `where`"),
        ('option "a" where true\noption "b"\nask n = 1\noption "c"', "belongs to a choice"),
    ],
)
def test_errors(lines, message):
    assert message in review(lambda: compile_problem(f"ask c = choice\n{lines}")).diagnostics[0].message


def test_from_the_file_to_the_grades(tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "rod.sl").write_text(ROD, encoding="utf-8")
    assert command("check", "rod.sl").status == 0
    assert command("exam", "rod.sl", "-n", 4, "-o", "exam").status == 0
    rows = list(csv.DictReader((tmp_path / "exam/key.csv").read_text("utf-8-sig").splitlines()))
    lines = (f"{row['id']};{row['rod.state'][1]};{row['rod.truths']}" for row in rows)
    (tmp_path / "all.csv").write_text("\n".join(("id;state;truths", *lines)), encoding="utf-8")
    assert command("grade", "exam/key.toml", "all.csv", "-o", "results").status == 0
    exam = graders.load_exam("exam")
    assert [result.points for result in graders.grade(exam, "all.csv").students] == [2] * 4
    assert command("export", "moodle", "exam/key.toml", "-o", "quiz.xml").status == 0
    right = re.findall(r"MULTICHOICE:[^}]*?=(\(\w\))", (tmp_path / "quiz.xml").read_text("utf-8"))
    assert right == [row["rod.state"][:3] for row in rows]
    (tmp_path / "rod.sl").write_text(ROD.replace('  option "Strain has a unit"\n', ""), encoding="utf-8")
    assert (
        "misread"
        in command("grade", "exam/key.toml", "all.csv", "--corrected", "rod.sl", "-o", "results").err
    )
