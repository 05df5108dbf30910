"""What every kind of answer must offer, from the student's field to Moodle's gap."""

import pytest

from graders.kinds import KINDS, kind_of
from graders.lms.moodle.gaps import gap_questions, gaps_of
from graders.web.readings import reading_among
from strengthlang.interpreter import Batch
from strengthlang.language.types import Kind
from strengthlang.render.sheet import Statement
from tests.graders.helpers import marks, nominal

# A question, its key as it is shown, the same as a student may type it, and a wrong answer.
EXAMPLES = {
    Kind.NUMBER: ("ask x [kN] = 12.5 kN", "12.5 kN", "F = 12500 N", "13"),
    Kind.YES_NO: ("ask x = 1 < 2", "yes", "zadovoljava", "no"),
    Kind.TEXT: ('ask x = "IPE 200"', "IPE 200", "use ipe200", "IPE 220"),
    Kind.CHOICE: (
        'ask x = choice\noption "Tension" where true\noption "Shear"',
        "Tension",
        "tension.",
        "Shear",
    ),
    Kind.MANUAL: ("ask x = manual", "", "It bends.", "It does not."),
}
ON_PAPER = {
    "line": ("number", "text"),
    "choice": ("choice",),
    "options": ("text",),
    "explanation": ("drawing",),
}


@pytest.mark.parametrize("name", KINDS, ids=lambda name: name.name)
def test_each_kind_is_read_compared_shown_and_has_its_fields(name):
    source, key, right, wrong = EXAMPLES[name]
    exam = nominal(source)
    question, batch = exam.questions["p.x"], Batch(exam.models["p"])
    kind, mark, echo = KINDS[name], marks(exam, x=right)["x"], reading_among(exam, "p.x", {"p.x": right})
    assert kind_of(question) is kind
    assert Statement(batch, 0, exam.wording, None).questions().boxes[0].kind in ON_PAPER[kind.field]
    assert mark.expected.replace("\u00a0", " ") == key
    assert echo.is_clear and echo.text.endswith("" if question.options else mark.expected)
    if kind.read is None:
        assert (mark.status, gap_questions(batch.model)) == ("pending", [])
        return
    statuses = [marks(exam, x=typed)["x"].status for typed in (right, key, wrong, "?", "")]
    assert statuses == ["correct", "correct", "wrong", "unclear", "blank"]
    (gap,) = gaps_of(batch, question, exam.wording, [exam.key.students[0].variant])
    (in_moodle,) = [option.answer for option in gap.alternatives if option.percent == 100]
    assert marks(exam, x=in_moodle)["x"].status == "correct"


def test_the_live_reading_knows_what_marking_knows():
    bar = "node A (0)\nnode B (1 m)\nmember A-B\nsupport A: fixed\nload B: Fx = -12 kN\n"
    exam = nominal(f"{bar}ask N [kN] = axial(AB)\nask n [rpm] = 1500 rpm")

    def echo(label, **typed):
        answers = {f"p.{name}": text for name, text in typed.items()}
        return reading_among(exam, label, answers).text.replace("\u00a0", " ").partition(" → ")[2]

    assert echo("p.N", N="12 kN tlak") == "−12 kN"
    assert echo("p.N", N="16,275", n="108,81") == "16.275 kN"
    assert echo("p.n", n="25 1/s").endswith("= 1500 rpm")
