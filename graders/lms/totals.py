"""What an exam is worth as a whole. A place in it is worth as much as its largest problem."""

from collections.abc import Collection, Sequence

from graders.exam import Exam


def slot_points(exam: Exam) -> list[float]:
    """The points of each place in the exam, `manual` questions included."""
    return [
        max(sum(question.points for question in exam.models[problem].questions.values()) for problem in slot)
        for slot in exam.key.slots
    ]


def maximum_grade(exam: Exam, problems: Collection[str] | None = None) -> float:
    """The most that a sheet can be worth. With `problems`, only the places that they fill count."""
    places = zip(exam.key.slots, slot_points(exam), strict=True)
    return round(sum(points for slot, points in places if problems is None or set(slot) & set(problems)), 6)


def automatic_points(exam: Exam, problems: Sequence[str]) -> float:
    """The most that one of these problems gives without its `manual` questions."""
    asked = (exam.models[problem].questions.values() for problem in problems)
    return max(sum(question.points for question in questions if not question.manual) for questions in asked)


def autograded_points(exam: Exam) -> float:
    """The most that a sheet gives without its `manual` questions."""
    return sum(automatic_points(exam, slot) for slot in exam.key.slots)
