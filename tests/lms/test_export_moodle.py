import re
from dataclasses import replace

import pytest

from graders.exam import exam_of_key
from graders.lms.moodle import uploads
from graders.lms.moodle.advice import limits, setting_up
from graders.lms.moodle.codes import tag_of
from strengthlang.cli import main
from strengthlang.diagnostics import InputError
from strengthlang.exam.key import write_key
from strengthlang.loading import bank_files
from strengthlang.mechanics.sections import FAMILIES
from tests.graders.helpers import ROD, ROD_CLASS, drawn_class, key_of
from tests.lms.helpers import attempt, exam_on, exported, graded, import_quiz, notes, rods, text_of

BANK = sorted(bank_files())


@pytest.mark.parametrize("name", BANK)
def test_round_trip_of_a_bank_problem(name, tmp_path):
    exam = drawn_class(f"bank:{name}", 2)
    questions = exported(exam, tmp_path)
    asked = [question for question in exam.models["p"].questions.values() if not question.manual]
    for question, student in zip(questions, exam.key.students, strict=True):
        total = sum(blank.weight for blank in question.blanks)
        for blank, own in zip(question.blanks, asked, strict=True):
            assert blank.weight / total == pytest.approx(own.points / sum(one.points for one in asked))
            assert blank.match(blank.right).share == 1
            if blank.kind == "NUMERICAL":
                key = student.tasks[0].answers[own.name]
                assert float(blank.right) == pytest.approx(abs(key) if own.sign_any else key, rel=1e-7)
        assert set(re.findall(r'@@PLUGINFILE@@/([^"]+)', question.html)) == set(
            question.files("questiontext")
        )
    rows = [
        attempt(("Student", "0", "", f"{n}@example.invalid"), (q, q.right)) for n, q in enumerate(questions)
    ]
    results = graded(exam, tmp_path, *rows)
    for result, student in zip(results.students, exam.key.students, strict=True):
        assert result.student.tasks == student.tasks
        for own in asked:
            mark = result.marks[f"p.{own.name}"]
            assert mark.status == "correct" or (own.unit_required and mark.diagnosis == "unit_missing")
    assert "does not follow" not in notes(results)


def test_a_category_a_problem_and_a_question_a_variant(tmp_path):
    exam = exam_of_key(replace(rods().key, title="Test 1/2 & <more>"))
    questions, tag = exported(exam, tmp_path), tag_of(exam)
    assert [question.category for question in questions] == [
        f"$course$/top/Test 1//2 & <more> {tag}/{tag} {name}"
        for name in ("P1 rod", "P2 tie")
        for _ in range(3)
    ]
    second = questions[4]
    assert second.element.findtext("idnumber") == "P2-002"
    assert second.summary.startswith("Variant P2-002 (")
    assert "_____ MPa" in second.summary
    # 30 kN on 120 mm² is 250 MPa, and 300 / 250 is less than 2.
    assert second.right == ["250", "1.2", "no"]
    assert [second.blanks[0].match(typed).share for typed in ("247.4", "247.5", "252.5", "252.6")] == [
        0,
        1,
        1,
        0,
    ]


def test_a_choice_of_problems_has_a_category_above_its_own(tmp_path):
    key = rods().key
    students = tuple(replace(one, tasks=(one.tasks[n % 2],)) for n, one in enumerate(key.students))
    exam = exam_of_key(replace(key, slots=(("rod", "tie"),), students=students))
    questions = exported(exam, tmp_path)
    assert [question.category.split()[-1] for question in questions] == ["P1/rod", "P1/rod", "P1/tie"]
    assert f"  {tag_of(exam)} P1 (also from its subcategories): 4" in setting_up(exam)
    (result,) = graded(exam, tmp_path, attempt(("A", "B", "1", ""), (questions[2], ["250", "", ""]))).students
    assert result.marks["tie.sigma"].status == "correct"


@pytest.mark.parametrize(
    ("points", "weights"),
    [((1, 2), [1, 2]), ((1.5, 0.25), [6, 1]), ((0.1, 0.3), [1, 3]), ((0, 2), [0, 2]), ((0, 0), [1, 1])],
)
def test_weights_are_whole_and_in_proportion(points, weights, tmp_path):
    source = "".join(f"ask a{n} = 5\n  points {one}\n" for n, one in enumerate(points))
    assert [blank.weight for blank in exported(exam_on(source), tmp_path)[0].blanks] == weights


def test_problems_keep_their_proportions_too(tmp_path):
    key = key_of({"a": "ask x = 1\n  points 0.5", "b": "ask x = 1\n  points 3"}, {("1", ""): {}})
    assert [question.blanks[0].weight for question in exported(exam_of_key(key), tmp_path)] == [1, 6]


@pytest.mark.parametrize(
    ("lines", "accepted", "refused"),
    [
        ("ask x [mm] = -2.5 m\n  sign any", ["2500", "-2500"], ["2.5"]),
        ("ask x [kN] = 0 N\n  tolerance 50 N", ["0", "-0.05"], ["0.051"]),
        ("ask x [mm] = round_up(41 mm, 5 mm)", ["45", "45.0"], ["45.01"]),
        ("ask x [m^4] = 1.25 mm^4", ["1.25e-12"], ["0", "1.3e-12"]),
        ("ask x [mm^4] = 3 m^4", ["3e12", "3000000000000"], ["3"]),
        ("ask x [deg] = 0.5 rad", ["28.65"], ["0.5"]),
    ],
)
def test_tolerances_in_a_language_with_a_decimal_comma(lines, accepted, refused, tmp_path):
    (blank,) = exported(exam_on(lines, language="hr"), tmp_path)[0].blanks
    assert [blank.match(typed).share for typed in accepted + refused] == [1] * len(accepted) + [0] * len(
        refused
    )


@pytest.mark.parametrize(
    "feedback",
    [
        "a } b ~ c # d < e > f & g",
        "{1:NUMERICAL:=5} ]]> ~%100%*#x",
        "<b>x</b> <script>1</script>",
        "a<b &# {#1} &",
    ],
)
def test_feedback_stays_the_authors_text(feedback, tmp_path):
    source = f'title "{feedback}"\nask x = 10\n  mistake 20 "{feedback}" credit 25%\nask y = 3'
    (question,) = exported(exam_on(source), tmp_path)
    assert question.right == ["10", "3"]
    mistake = question.blanks[0].match("20")
    assert (mistake.share, text_of(mistake.feedback)) == (0.25, feedback)
    assert question.blanks[0].match("77").share == 0


def test_feedback_with_latex_and_values(tmp_path):
    source = r"""given F = 2 kN
ask x = 10
  mistake 20 "Use $\frac{\pi d^{3}}{16} < \{W\}$ with {F}."
  mistake 30 "`a\}` and `\#` end in `\`"
"""
    (blank,) = exported(exam_on(source), tmp_path)[0].blanks
    assert "<mfrac>" in blank.match("20").feedback
    assert text_of(blank.match("20").feedback) == "Use πd316<{W} with 2 kN."
    assert text_of(blank.match("30").feedback) == "a\\} and \\# end in \\"


def test_choices_and_box_widths_are_the_same_whatever_the_key(tmp_path):
    questions = exported(drawn_class("bank:floor_beam", 12), tmp_path)
    seen = {
        tuple(
            tuple(option.answer for option in blank.options)
            if blank.kind == "MULTICHOICE"
            else max(len(option.answer) for option in blank.options)
            for blank in question.blanks
        )
        for question in questions
    }
    (looks,) = seen
    (place,) = (n for n, look in enumerate(looks) if isinstance(look, tuple) and "IPE 200" in look)
    assert len(looks[place]) == len(FAMILIES["IPE"])
    assert len({question.right[place] for question in questions}) > 1


def test_words_as_choices(tmp_path):
    source = (
        'given F = 2\nask x = if F > 0 then "A & <B> #1 ~ &" else "other"\n  mistake "other" "No" credit 50%'
    )
    exam = exam_on(source)
    (question,) = exported(exam, tmp_path)
    assert [(o.answer, o.share) for o in question.blanks[0].options] == [
        ("A & <B> #1 ~ &", 1),
        ("other", 0.5),
    ]
    assert (
        graded(exam, tmp_path, attempt(("A", "B", "1", ""), (question, question.right))).students[0].points
        == 1
    )


def test_figure_and_worked_solution(tmp_path):
    exam = drawn_class("bank:bent_bar", 1)
    (question,) = exported(exam, tmp_path, solutions=True)
    assert question.files("questiontext")["figure1.svg"].startswith(b"<svg")
    solution = question.element.findtext("generalfeedback/text")
    assert "<svg" in solution
    assert re.search(r"math\{font-family:[^}]*Cambria Math", solution)
    assert set(re.findall(r"class=(_\w+)[ >]", solution)) == set(re.findall(r" \.(_\w+)\{", solution))
    assert all("Cambria Math" in tag for tag in re.findall("<math[^>]*>", question.html))
    assert "marks are provisional" in question.summary
    assert all(option.answer != "*" for blank in question.blanks for option in blank.options)
    key = f"{float(question.right[0]):.4g}"
    assert key in text_of(solution)
    assert exported(exam, tmp_path)[0].element.findtext("generalfeedback/text") == ""


def test_an_authors_picture_does_not_keep_its_name(tmp_path):
    key, png = exam_on('figure "answer_is_5.png"\nask x = 5').key, b"\x89PNG picture"
    exam = exam_of_key(replace(key, problems={"p": replace(key.problems["p"], picture=png)}))
    assert exported(exam, tmp_path)[0].files("questiontext") == {"figure1.png": png}


def test_what_moodle_cannot_express_is_said(tmp_path):
    source = (
        "ask a [mm] = 5 mm\n  unit required\n  points 0.5\n"
        'ask b = 2\n  digits 3\n  mistake 4 "x" credit 12.5%\n'
        "ask sketch = manual\n"
    )
    exam = exam_on(source)
    said = "\n".join(limits(exam))
    for words in (
        "require a unit: p.a",
        "digits: p.b",
        "percentage: p.b",
        "toml: p.sketch",
        "times 2",
        "carried",
    ):
        assert words in said
    (question,) = exported(exam, tmp_path)
    assert len(question.blanks) == 2
    assert "_____ mm" not in question.summary
    assert "Hand this in separately" in question.summary


def test_a_problem_with_only_manual_questions_is_an_essay(tmp_path):
    exam = exam_on("ask sketch = manual\n  points 3")
    (question,) = exported(exam, tmp_path)
    assert (question.element.get("type"), question.element.findtext("defaultgrade")) == ("essay", "3")
    row = [
        "A",
        "B",
        "1",
        "",
        "Finished",
        "1 May",
        "1 May",
        "1 min",
        "Not yet graded",
        question.summary,
        "See",
        "-",
    ]
    mark = graded(exam, tmp_path, row).students[0].marks["p.sketch"]
    assert (mark.status, mark.typed) == ("pending", "See")


def test_an_edited_key_is_not_exported(tmp_path):
    key = key_of({"rod": ROD}, ROD_CLASS)
    problems = {"rod": replace(key.problems["rod"], source=ROD.replace("300 MPa", "200 MPa"))}
    with pytest.raises(InputError, match=r"rod\.n"):
        exported(exam_of_key(replace(key, problems=problems)), tmp_path)
    assert not list(tmp_path.iterdir())


def test_a_large_quiz_is_also_written_in_parts(command, tmp_path, monkeypatch):
    def contents(*paths):
        return [(question.category, question.summary) for path in paths for question in import_quiz(path)]

    write_key(rods().key, tmp_path / "key.toml")
    export = ("export", "moodle", tmp_path / "key.toml", "-o", tmp_path / "quiz.xml", "--no-solutions")
    assert "part" not in command(*export).out.replace(str(tmp_path), "")
    size = (tmp_path / "quiz.xml").stat().st_size
    for most, count in ((size // 4, 6), (size * 2 // 5, 3), (2 * size, 0)):
        monkeypatch.setattr(uploads, "LARGEST_UPLOAD", most)
        said, parts = command(*export).out, sorted(tmp_path.glob("quiz-part*"))
        assert len(parts) == count
        assert all(part.stat().st_size <= most for part in parts)
        if parts:
            assert contents(*parts) == contents(tmp_path / "quiz.xml")
            assert f"quiz-part1.xml to quiz-part{count}.xml" in said


def test_command(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_key(rods().key, tmp_path / "key.toml")

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(["export", *arguments])
        return stop.value.code, "".join(capsys.readouterr())

    status, said = run("moodle", "key.toml", "-o", "quiz.xml")
    assert (status, len(import_quiz(tmp_path / "quiz.xml"))) == (0, 6)
    assert "P2 tie: 4" in said
    assert run("moodle", "key.toml", "-o", "key.toml")[0] == 1
    assert "strengthlang exam bank:bent_bar" in run("moodle", "bank:bent_bar", "-o", "quiz.xml")[1]
    assert run("blackboard", "key.toml", "-o", "quiz.xml")[0] == 2
