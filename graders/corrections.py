"""Grading again: with a corrected problem on the same drawn values, and with what changed since last time."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from graders.exam import Exam, load_problem
from graders.grading import grade
from graders.keys import si_column, solved_tasks
from graders.kinds import shown
from graders.records import Change, Note, Results
from graders.results.stored import Earlier, read_earlier
from strengthlang.diagnostics import InputError, listed
from strengthlang.engine import Batch, Kind, Model, Task, fitted
from strengthlang.files import is_file
from strengthlang.mechanics.arrays import NOISE, Array
from strengthlang.wording import load_wording


def grade_again(
    exam: Exam,
    corrections: Sequence[str],
    paths: Sequence[Path],
    id_column: str | None,
    overrides: Sequence[Path],
    last_results: Path | None,
    columns: Mapping[str, str] | None = None,
) -> tuple[Exam, Results]:
    """Changes are counted from `last_results`, or else from the marks that the uncorrected key gives."""
    original, notes = exam, list[Note]()
    earlier = read_earlier(last_results) if last_results else None
    for path in corrections:
        exam = with_correction(exam, path, notes)
    results = grade(exam, *paths, id_column=id_column, overrides=overrides, columns=columns)
    if earlier is None and corrections:
        before = grade(original, *paths, id_column=id_column, overrides=overrides, columns=columns).students
        earlier = Earlier(
            {result.student.id: {label: m.points for label, m in result.marks.items()} for result in before}
        )
    if earlier is None:
        return exam, results
    notes += _no_longer(earlier, exam, results)
    return exam, replace(results, notes=(*notes, *results.notes), changes=tuple(_changes(earlier, results)))


def with_correction(exam: Exam, path: str, notes: list[Note]) -> Exam:
    """The exam with one problem replaced, and its keys worked out again from each student's own givens.

    A problem's bare name stands for the key's own copy of it, which is then only solved afresh.
    """
    is_own_copy = path in exam.models and not is_file(Path(path))
    name, model = (path, exam.models[path]) if is_own_copy else load_problem(path)
    if exam.nominal_tasks:
        raise InputError(
            "a correction needs the key of an exam", f"Grade with {path} in place of the problem."
        )
    if name not in exam.models:
        hint = f"Give the corrected file the name of the problem that it replaces: {listed(exam.models)}."
        raise InputError(f"the exam has no problem `{name}`", hint)
    old, model = exam.models[name], exam.key.course.applied_to(model)
    tasks = [task for student in exam.key.students for task in student.tasks if task.problem == name]
    if fitted(old, exam.wording).opposite != fitted(model, exam.wording).opposite:
        cause = f"{path} would be marked in other axes and signs than its sheets were printed in"
        raise InputError(cause, "Leave its words about axes and signs as they were printed.")
    _check_options(old, model, path)
    drawn = _drawn_givens(old, model, tasks, path)
    notes += _changed_givens(old, model, drawn, path)
    solved = iter(solved_tasks(name, Batch(model, drawn, len(tasks))) if tasks else ())
    students = tuple(
        replace(
            student, tasks=tuple(next(solved) if task.problem == name else task for task in student.tasks)
        )
        for student in exam.key.students
    )
    key = replace(exam.key, students=students)
    return replace(exam, key=key, models={**exam.models, name: model}, corrected=(*exam.corrected, name))


def _check_options(old: Model, new: Model, path: str) -> None:
    """Students' letters stand for the options by their places in the file."""
    for name in (
        name for name, question in new.questions.items() if question.options and name in old.questions
    ):
        was, now = ([m.in_language(option.text) for option in m.questions[name].options] for m in (old, new))
        if len(was) != len(now) or any(text in was and was.index(text) != at for at, text in enumerate(now)):
            cause = (
                f"{path} adds, removes or moves options of `{name}`, so students' letters would be misread"
            )
            raise InputError(
                cause, "Keep the options in their order, and change only `where` or their words."
            )


def _drawn_givens(old: Model, new: Model, tasks: Sequence[Task], path: str) -> dict[str, Array]:
    """In SI units, since the correction may state a given in another unit."""
    givens = {}
    for name in tasks[0].givens if tasks else ():
        before, after = old.givens[name].type, new.givens[name].type if name in new.givens else None
        if after is None or (before.kind, before.dimension) != (after.kind, after.dimension):
            hint = "Students' sheets state it, so keep its name and its kind."
            raise InputError(f"{path} no longer has the given `{name}` as the exam had it", hint)
        # A text's code depends on the other texts in its file.
        values = si_column(
            old if before.kind is Kind.NUMBER else new, name, (task.givens[name] for task in tasks)
        )
        if np.isnan(values).any():
            raise InputError(f"{path} lacks a value of `{name}` that some students have")
        givens[name] = values
    return givens


def _changed_givens(old: Model, new: Model, drawn: Collection[str], path: str) -> Iterator[Note]:
    """The sheets were printed without the correction."""
    before, after, english = Batch(old), Batch(new), load_wording("en")
    for name in (name for name in new.givens if name in old.givens and name not in drawn):
        was, now = (shown(batch.model, name, batch.value(name)[0], english) for batch in (before, after))
        is_number = new.givens[name].type.kind is Kind.NUMBER
        if not np.allclose(before.value(name), after.value(name), NOISE, 0) if is_number else was != now:
            yield Note("check", f"{path} is graded with {name} = {now}, but the sheets said {was}")


def _changes(earlier: Earlier, results: Results) -> Iterator[Change]:
    for result in results.students:
        if (before := earlier.points.get(result.student.id)) is not None:
            after = {label: mark.points for label, mark in result.marks.items()}
            for label in after | dict(before):
                if before.get(label, 0.0) != after.get(label, 0.0):
                    yield Change(result.student, label, before.get(label, 0.0), after.get(label, 0.0))


def _no_longer(earlier: Earlier, exam: Exam, results: Results) -> Iterator[Note]:
    for name in earlier.corrected:
        if name not in exam.corrected:
            cause = f"the last grading used a corrected {name}, and this one does not"
            yield Note("check", f"{cause}; add --corrected {name}.sl, or {name}, again if it should")
    if gone := sorted(earlier.points.keys() - {result.student.id for result in results.students}):
        cause = f"graded last time but not now, and so no longer in the results: {', '.join(gone[:50])}"
        yield Note("check", f"{cause}. Name all the answer files in one command")
