"""The reasons for a student's marks, as the feedback of a grade in Moodle."""

from collections.abc import Collection, Iterator

from graders.exam import Exam
from graders.lms.moodle.gaps import exported_model
from graders.records import Result
from strengthlang.engine import html_text, question_labels
from strengthlang.notation.symbols import number_text

LONGEST_SHOWN_ANSWER = 60


def reasons(exam: Exam, result: Result, changed: Collection[str], is_provisional: bool) -> str:
    """The total, then each answer that is not simply right or whose mark is `changed` from Moodle's.

    Moodle shows it as HTML, and its CSV reader takes a backslash for an escape.
    """
    say = exam.wording.say
    lines = [f"{say('common.points')}: {_out_of(exam, result.points, result.max_points)}"]
    lines += [say("feedback.page.provisional")] if is_provisional else []
    for label, name in _names(exam, result):
        mark = result.marks[label]
        if mark.status != "correct" or mark.overridden or label in changed:
            typed = f" [{mark.typed[:LONGEST_SHOWN_ANSWER]}]" if mark.typed.strip() else ""
            lines.append(f"{name}{typed}: {_out_of(exam, mark.points, mark.max_points)}. {mark.feedback}")
    return "<br>".join(html_text(" ".join(line.split())).replace("\\", "&#92;") for line in lines)


def _out_of(exam: Exam, points: float, most: float) -> str:
    return " / ".join(number_text(number, exam.wording, 6) for number in (points, most))


def _names(exam: Exam, result: Result) -> Iterator[tuple[str, str]]:
    """Each question's label, and what the student knows it as, such as `P2 b)`."""
    for task in result.student.tasks:
        slot = next(place for place, slot in enumerate(exam.key.slots, 1) if task.problem in slot)
        letters = dict(zip(exported_model(exam, task.problem).questions, question_labels(), strict=False))
        for name in exam.models[task.problem].questions:
            yield f"{task.problem}.{name}", f"P{slot} {letters.get(name, name)}"
