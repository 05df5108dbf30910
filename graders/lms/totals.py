"""What an exam is worth as a whole."""

from collections.abc import Collection

from graders.exam import Exam


def slot_points(exam: Exam) -> list[float]:
    """For each place in the exam, the points of its largest problem, `manual` questions included."""
    return [
        max(sum(question.points for question in exam.models[problem].questions.values()) for problem in slot)
        for slot in exam.key.slots
    ]


def maximum_grade(exam: Exam, problems: Collection[str] | None = None) -> float:
    """The most that a sheet can be worth. With `problems`, only the places that they fill count."""
    places = zip(exam.key.slots, slot_points(exam), strict=True)
    return round(sum(points for slot, points in places if problems is None or set(slot) & set(problems)), 6)
