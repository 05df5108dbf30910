"""The whole job: read the submissions, mark them, apply the teacher's decisions, compare the sheets."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from graders.exam import Exam
from graders.lms.moodle.attempts import read_download
from graders.lms.moodle.comparison import compare_with_moodle
from graders.marking import mark_submissions
from graders.matches import find_matches
from graders.overrides import Override, addressed, overridden, read_overrides, reread, unused_overrides
from graders.records import Note, Result, Results, Submission, who
from graders.scans.marks import confirmed_points
from graders.submissions import read_submissions
from graders.submissions.headings import answers_in, columns_of, labels_for
from graders.submissions.intake import Claim, Intake
from strengthlang.diagnostics import InputError, listed
from strengthlang.engine import is_anonymous

MOST_NAMES = 200


def mark(exam: Exam, student_id: str, answers: Mapping[str, str]) -> Result:
    """Mark one student's typed answers, each under `question` or `problem.question`."""
    intake = Intake(exam)
    student = intake.student(Claim(str(student_id)), "the submission")
    if student is None:
        raise InputError(intake.notes()[0].message)
    problems = tuple(task.problem for task in student.tasks)
    columns = columns_of(exam, problems, tuple(answers))
    for name, column in zip(answers, columns, strict=True):
        if column is None:
            own = [label for label in exam.questions if label.rpartition(".")[0] in problems]
            hint = f"Use {listed(labels_for(exam, problems, name) or own)}."
            raise InputError(f"`{name}` does not name one of the questions of {student.id}", hint)
    typed = ["" if answer is None else str(answer) for answer in answers.values()]
    return mark_submissions(exam, [Submission(student, answers_in(columns, typed))])[0]


def grade(
    exam: Exam,
    *paths: str | Path,
    id_column: str | None = None,
    overrides: Iterable[str | Path] = (),
    columns: Mapping[str, str] | None = None,
) -> Results:
    """Grade the submissions in tables, files, folders and zips. Later `overrides` files win.

    `columns` maps a table's headings to the questions that they stand for.
    """
    decisions = [override for path in overrides for override in read_overrides(Path(path), exam)]
    submissions, notes = read_submissions(exam, map(Path, paths), id_column, [read_download], columns)
    decisions = [*confirmed_points(exam, submissions), *decisions]
    submissions = _present(submissions, decisions, notes)
    if not submissions:
        causes = [note.message for note in notes if note.kind != "ignored"] or ["there are no files"]
        more = [f"and {len(causes) - 10} more"] if len(causes) > 10 else []
        raise InputError("\n  ".join(["no submission could be graded:", *causes[:10], *more]))
    return grade_submissions(exam, submissions, decisions, notes)


def _present(
    submissions: Sequence[Submission], overrides: Sequence[Override], notes: list[Note]
) -> list[Submission]:
    """Without those whose row is untouched, unless the teacher has decided something for them."""
    decided = {override.student for override in addressed(overrides, submissions)}
    absent = {
        s.student.id: who(s.student) for s in submissions if s.is_untouched and s.student.id not in decided
    }
    if absent:
        names = ", ".join(list(absent.values())[:MOST_NAMES]) + ", …" * (len(absent) > MOST_NAMES)
        cause = "taken as absent, since nothing is typed in their row (a dash in any cell gives 0 points)"
        notes.append(Note("check", f"{cause}: {names}"))
    return [submission for submission in submissions if submission.student.id not in absent]


def grade_submissions(
    exam: Exam,
    submissions: Sequence[Submission],
    overrides: Sequence[Override] = (),
    notes: Sequence[Note] = (),
) -> Results:
    """Results in the key's order, so that they do not depend on how the answers were handed in."""
    places = {student.id: place for place, student in enumerate(exam.key.students)}
    submissions = sorted(submissions, key=lambda one: places.get(one.student.id, len(places)))
    overrides = addressed(overrides, submissions)
    results = overridden(mark_submissions(exam, reread(submissions, overrides)), overrides, exam.wording)
    graded = {result.student.id for result in results}
    sheets_used = {result.student.variant for result in results}
    accounts = {sheet.student.id: sheet.attempt.account for sheet in submissions if sheet.attempt}
    comparisons = None
    if accounts:
        comparisons, remarks = compare_with_moodle(exam, submissions, results)
        notes = (*notes, *remarks)
        # Moodle draws for itself, so a nameless sheet was never anyone's to hand in.
        sheets_used = {student.variant for student in exam.key.students}
    missing = tuple(
        student
        for student in exam.key.students
        if (student.variant not in sheets_used if is_anonymous(student) else student.id not in graded)
    )
    all_notes = (
        *notes,
        *(Note("check", f"{answers}; {answers.remedy}") for answers in exam.outdated),
        *_dates(submissions, results, exam),
        *_empty_sheets(results),
        *unused_overrides(results, overrides),
        *(Note("missing", f"{who(student)} has no submission") for student in missing),
    )
    matches = tuple(find_matches(_as_dealt(exam, results) if accounts else exam, results))
    incomplete = _incomplete(submissions)
    return Results(tuple(results), all_notes, missing, matches, None, comparisons, accounts, incomplete)


def _incomplete(submissions: Sequence[Submission]) -> frozenset[str]:
    """The ids of those whom Moodle did not give every problem. A quiz may leave one out for everyone."""
    most = max((len(submission.student.tasks) for submission in submissions), default=0)
    return frozenset(
        submission.student.id
        for submission in submissions
        if submission.attempt and (submission.attempt.is_misdrawn or len(submission.student.tasks) < most)
    )


def _as_dealt(exam: Exam, results: Sequence[Result]) -> Exam:
    """With the variants that Moodle gave out, so that a match names whoever really had one."""
    return replace(exam, key=replace(exam.key, students=tuple(result.student for result in results)))


def _dates(submissions: Sequence[Submission], results: Sequence[Result], exam: Exam) -> Iterable[Note]:
    words = exam.wording.say("feedback.unclear.date")
    for submission, result in zip(submissions, results, strict=True):
        for label, mark in result.marks.items():
            if mark.status == "unclear" and mark.feedback == words:
                turned = f"a spreadsheet turned {label} of {who(result.student)} into the date {mark.typed}"
                yield Note("date", f"{submission.source}: {turned}")


def _empty_sheets(results: Sequence[Result]) -> Iterable[Note]:
    """The exam's table has a row for everyone, so an absent student shows only as an empty one."""
    statuses = ((result.student, {mark.status for mark in result.marks.values()}) for result in results)
    if empty := [who(student) for student, found in statuses if found - {"pending"} == {"blank"}]:
        more = f" and {len(empty) - MOST_NAMES} more" if len(empty) > MOST_NAMES else ""
        yield Note("check", f"no answers at all, and so no points, for {', '.join(empty[:MOST_NAMES])}{more}")
