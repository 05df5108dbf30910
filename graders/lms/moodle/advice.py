"""What the teacher is told at export: how to set up the quiz, and what Moodle cannot express."""

import math
from collections.abc import Callable, Iterator, Sequence

from graders.exam import Exam
from graders.lms.moodle.gaps import gap_questions, percent_of, weight_scale, weights_of
from graders.lms.moodle.quiz import category_of
from graders.lms.totals import maximum_grade
from strengthlang.engine import Question, is_anonymous

_LOST: dict[str, Callable[[Question], bool]] = {
    "Moodle cannot require a unit": lambda question: question.unit_required,
    "Moodle cannot count significant digits": lambda question: question.digits is not None,
    "Moodle compares a formula letter by letter, so most right ones earn their points only at `grade`": (
        lambda question: bool(question.formula)
    ),
    "Moodle shows no option's feedback, which comes with the results of `grade`": lambda question: any(
        option.feedback for option in question.options
    ),
    "Moodle rounds a mistake's credit to a whole percentage": lambda question: any(
        not math.isclose(percent_of(mistake), 100 * mistake.credit) for mistake in question.mistakes
    ),
    "a manual question has no gap, so collect it separately and enter its points in overrides.toml": (
        lambda question: question.manual
    ),
}


def setting_up(exam: Exam) -> Iterator[str]:
    yield "Import it as Moodle XML. Add one random question from each category, with this maximum mark:"
    for slot, problems in enumerate(exam.key.slots, 1):
        inner = " (also from its subcategories)" if len(problems) > 1 else ""
        yield f"  {category_of(exam, slot)}{inner}: {_slot_mark(exam, problems):g}"
    yield f"Set the quiz's maximum grade to {maximum_grade(exam):g}{_beyond_the_marks(exam)}."
    yield "Set a close date and the attempts allowed, and show feedback only after the quiz is closed."
    yield 'Afterwards download the Responses as HTML, with "question text" ticked, for `strengthlang grade`.'


def _beyond_the_marks(exam: Exam) -> str:
    marks = sum(_slot_mark(exam, problems) for problems in exam.key.slots)
    rest = round(maximum_grade(exam) - marks, 6)
    return f", of which {rest:g} for manual questions" if rest else ""


def limits(exam: Exam) -> Iterator[str]:
    yield (
        "Moodle ignores units, can misread a decimal comma, and knows no carried errors or unlisted slips, "
        "so its marks are provisional until `strengthlang grade` has read the responses"
    )
    for cause, applies in _LOST.items():
        if labels := [label for label, question in exam.questions.items() if applies(question)]:
            yield f"{cause}: {', '.join(labels)}"
    yield from _weights(exam)
    for slot, problems in enumerate(exam.key.slots, 1):
        if len({_mark(exam, problem) for problem in problems}) > 1:
            yield f"the problems of P{slot} differ in points, so the gradebook files scale the totals"
    if exam.key.instructions:
        yield "the exam's instructions belong to no question, so paste them into the quiz's description"
    if not all(map(is_anonymous, exam.key.students)):
        yield "Moodle draws the variants at random, so a student does not get the one on their own sheet"


def _weights(exam: Exam) -> Iterator[str]:
    scale = weight_scale(exam.models.values())
    if scale > 1:
        yield f"Moodle's weights are whole numbers, so they are the points times {scale}"
    for problem, model in exam.models.items():
        weights = weights_of(model, scale)
        if not weights:
            yield f"{problem} has only manual questions, so it is an essay question"
        elif any(not math.isclose(weights[q.name], scale * q.points) for q in gap_questions(model)):
            yield f"the weights of {problem} only approach its points, and are {list(weights.values())}"


def _slot_mark(exam: Exam, problems: Sequence[str]) -> float:
    return max(_mark(exam, problem) for problem in problems)


def _mark(exam: Exam, problem: str) -> float:
    model = exam.models[problem]
    return round(sum(question.points for question in gap_questions(model) or model.questions.values()), 6)
