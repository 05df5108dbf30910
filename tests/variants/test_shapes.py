"""Variants that differ in shape. A beam under q has R = ql/2 on two supports, and 3ql/8 at a prop."""

import csv
from dataclasses import replace

import pytest

import graders
import strengthlang
from graders.exam import exam_of_key
from strengthlang.course import load_course
from strengthlang.exam.problems import Problem, draw_supply
from strengthlang.interpreter import Batch
from strengthlang.loading import compile_problem
from strengthlang.render.documents import blocks as b
from strengthlang.render.sheet import Statement
from strengthlang.render.solution import worked_solution
from strengthlang.variants.review import review
from strengthlang.wording import load_wording
from tests.graders.helpers import key_of
from tests.lms.helpers import attempt, exam_on, exported, graded

BEAMS = """
given q = 10 kN/m  vary [8, 10]
given l = 4 m
given E = 210 GPa
given I = 2000 cm^4
given scheme = "simple" vary ["simple", "propped"]
material steel: E = E
section beam: properties(Iz = I)
node A (0)
node B (l)
member A-B
support A: pin where scheme == "simple"
support A: fixed where scheme == "propped"
support B: roller
load AB: qy = -q
ask R_B [kN] = reaction_y(B)
ask R_A [kN] = reaction_y(A)
ask w [mm] = -displacement_y(AB at l / 2)
  formula q, l, E, I
ask worst = choice
  option "At A" where scheme == "propped"
  option "At midspan" where scheme == "simple"
  option "At B"
expect R_B = 20.00 kN
expect R_B with (scheme = "propped") = 15.00 kN
expect w = 7.937 mm
"""
# The force is on the span or on an overhang, which the other shape lacks: R = F (l - a) / l.
OVERHANG = """
given F = 10 kN
given l = 4 m
given a = 1 m  vary [1, 5]
given d = 100 mm  vary [100, 120]
given b = 60 mm
given is_round = true vary [true, false]
section bar: if is_round then circle(d = d) else rectangle(b = b, h = 2 * b)
node A (0)
node B (l)
node C (a)
member A-B
member B-C where a > l
support A: pin
support B: roller
load AB at a: Fy = -F where a < l
load C: Fy = -F where a > l
ask R [kN] = reaction_y(A)
ask W [cm^3] = bar.Wz
"""
BOTH = [{"scheme": "propped"}, {"scheme": "simple"}]


def messages(source):
    return [diagnostic.message for diagnostic in review(lambda: compile_problem(source)).diagnostics]


def test_each_variant_has_the_answers_of_its_shape():
    for solution in strengthlang.loads(BEAMS).variants(4, seed=1):
        is_simple, q = solution["scheme"] == "simple", solution["q"].magnitude
        assert solution["R_B"].magnitude == pytest.approx(4 * q * (1 / 2 if is_simple else 3 / 8))
        assert solution.formulas["w"] == ("5·q·l⁴/(384·E·I)" if is_simple else "q·l⁴/(192·E·I)")
        assert solution["worst"] == ("At midspan" if is_simple else "At A")


def test_members_loads_and_sections_follow_and_so_do_the_sheets():
    rows = [{"a": 1.0, "is_round": True}, {"a": 5.0, "is_round": False}, {"a": 1.0, "is_round": False}]
    batch = Batch.of_shown(compile_problem(OVERHANG), rows)
    assert batch.value("R") == pytest.approx([7500, -2500, 7500])
    assert batch.value("W") == pytest.approx([98.175e-6, 144e-6, 144e-6], rel=1e-4)
    statements = [Statement(batch, row, load_wording("en")) for row in range(2)]
    assert ["".join(b.plain(item)[0] for item in sheet.data()[0].items) for sheet in statements] == [
        "Flad",
        "Flab",
    ]
    assert [list(sheet.model.structure.nodes) for sheet in statements] == [["A", "B"], ["A", "B", "C"]]
    assert all(
        sheet.figure() and worked_solution(batch, row, sheet.wording) for row, sheet in enumerate(statements)
    )


@pytest.mark.parametrize("course", [None, "hr"])
def test_a_class_is_marked_by_shape(course, tmp_path):
    stored = key_of({"p": BEAMS}, {(str(id), ""): row for id, row in enumerate(BOTH * 2)})
    exam = exam_of_key(replace(stored, course=load_course(course)) if course else stored)
    printed = [[mark.expected for mark in graders.mark(exam, id, {}).marks.values()] for id in "01"]
    rows = [["id", *exam.questions], *([id, *printed[id // 2]] for id in range(4))]
    with (tmp_path / "all.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    results = graders.grade(exam, tmp_path / "all.csv").students
    assert [result.marks["p.R_B"].status for result in results] == ["correct", "wrong", "wrong", "correct"]
    assert [results[0].points, results[3].points] == [4, 4]
    assert course or results[1].marks["p.R_A"].withheld == 1


def test_moodle_has_each_shape(tmp_path):
    exam = exam_on(BEAMS, BOTH)
    questions = exported(exam, tmp_path)
    assert [question.right[0] for question in questions] == ["15", "20"]
    rows = [attempt(("Up", "Made", f"s{n}", ""), (own, own.right)) for n, own in enumerate(questions)]
    assert [result.marks["p.R_B"].points for result in graded(exam, tmp_path, *rows).students] == [1, 1]


def test_no_two_sheets_differ_only_in_what_they_do_not_print():
    assert (
        len(draw_supply(Problem("p", compile_problem(OVERHANG), None), "seed", 8, lambda _: None).tasks) == 6
    )


def test_check_counts_the_shapes_and_tests_the_expectations_of_each():
    found = review(lambda: compile_problem(BEAMS))
    assert found.passes(strict=False) and [result.failure for result in found.expects] == [None] * 3
    assert [shape.variants for shape in found.audit.shapes] == [2, 2]
    assert "is 15 kN" in messages(BEAMS.replace("15.00", "20.00"))[0]


def test_check_warns_of_a_much_harder_shape_and_of_a_line_that_no_variant_has():
    harder = OVERHANG.replace(
        "support A: pin", "support A: pin where is_round\nsupport A: fixed where not is_round"
    )
    found = " ".join(messages(f"{harder}material s: E = 210 GPa\nload B: Fx = F where a > 2 * l"))
    assert "the shapes differ in difficulty" in found and "holds in no variant" in found


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("load B: Fx = F where R > 0", "cannot depend on this"),
        ("load B: Fx = F where a", "needs a yes/no"),
        ("load B: Fx = F where", ""),
        ("ask R2 [kN] = R with (a = 2 m)", "`a` decides the shape"),
        ("support B: pin where a > l", "already has a support in line 15 (in the shape where"),
    ],
)
def test_errors(line, message):
    found = review(lambda: compile_problem(OVERHANG + line))
    assert not found.passes(strict=False) and any(message in flaw.message for flaw in found.diagnostics)


def test_an_error_in_a_shape_that_is_ruled_out_does_not_count():
    source = OVERHANG + "support B: pin where a > l\nrequire a < l"
    assert review(lambda: compile_problem(source)).passes(strict=False)
    with pytest.raises(strengthlang.ProblemError, match="already has a support"):
        strengthlang.loads(source).solve(a=5)
