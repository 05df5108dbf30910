"""One submission a student, out of all that carry their id."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import reduce

from graders.reading import is_blank
from graders.records import Submission, who
from graders.submissions.intake import Intake
from strengthlang.engine import is_anonymous
from strengthlang.tables.times import instant


def one_each(submissions: Iterable[Submission], intake: Intake) -> list[Submission]:
    """In the order in which the students were found."""
    roster = {student.id for student in intake.exam.key.students if not is_anonymous(student)}
    found: dict[str, list[Submission]] = {}
    for submission in submissions:
        student = submission.student
        if student.id in found and student.id not in roster and _are_two(found[student.id][0], submission):
            # With no roster to say whose the id is, neither may replace the other.
            first = found[student.id][0]
            both = f"{first.sender} and {submission.sender} both hand in as {student.id}"
            intake.note("duplicate", f"{both}; {submission.source} is graded under {submission.sender}")
            submission = replace(submission, student=replace(student, id=submission.sender))
        found.setdefault(submission.student.id, []).append(submission)
    return [
        reduce(lambda earlier, later: _settle(earlier, later, intake), _in_order(own, intake))
        for own in found.values()
    ]


def _has_other_sender(first: Submission, second: Submission) -> bool:
    senders = {first.sender.casefold(), second.sender.casefold()}
    return len(senders - {""}) == 2 and ("@" in first.sender) == ("@" in second.sender)


def _are_two(first: Submission, second: Submission) -> bool:
    """Whether they are from two people. The same id and name from two addresses is one person."""
    is_same_person = first.student.name == second.student.name not in ("", first.student.id)
    return _has_other_sender(first, second) and not is_same_person


def _in_order(own: Sequence[Submission], intake: Intake) -> Sequence[Submission]:
    """By their times, where those are known beyond doubt; the others keep their places."""
    times = {place: submission.time for place, submission in enumerate(own) if submission.time}
    if len(times) < 2:
        return own
    day_first, month_first = (sorted(times, key=lambda place: instant(times[place][way])) for way in (0, 1))
    if day_first != month_first:
        doubt = f"the dates of {who(own[0].student)} do not show whether the day or the month comes first"
        intake.note("duplicate", f"{doubt}, so they are not used; save them as 2026-12-01")
        return [replace(submission, time=None) for submission in own]
    moved = dict(zip(times, day_first, strict=True))
    return [own[moved.get(place, place)] for place in range(len(own))]


def _settle(earlier: Submission, later: Submission, intake: Intake) -> Submission:
    """Parts that answer different questions are joined. Otherwise the later submission counts."""
    first, second = (
        {
            label
            for label, answer in part.answers.items()
            if answer.is_unconfirmed or not is_blank(answer.typed)
        }
        for part in (earlier, later)
    )
    twice = f"{who(later.student)} is in {earlier.source} and again in {later.source}"
    if _has_other_sender(earlier, later):
        intake.note("check", f"{twice}, but one is from {earlier.sender} and the other from {later.sender}")
    if first & second or (second and earlier.student.tasks != later.student.tasks):
        by_time = ", by its time" if earlier.time and later.time else ""
        intake.note("duplicate", f"{twice}; the latter counts{by_time}")
        return later
    # The exam's empty table often lies beside the filled one, and is not worth a note for every student.
    same_table = earlier.source.rpartition(", row")[0] == later.source.rpartition(", row")[0]
    if same_table or (first and second and earlier.answers.keys() & later.answers.keys()):
        intake.note("duplicate", f"{twice}; no question is answered twice, so the two are joined")
    answers = {**earlier.answers, **{label: later.answers[label] for label in second}}
    source, is_untouched = f"{earlier.source}; {later.source}", earlier.is_untouched and later.is_untouched
    return replace(earlier, answers=answers, source=source, is_untouched=is_untouched)
