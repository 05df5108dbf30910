"""Whether an exam may go on in a folder that has one: no sheet that was handed out may change."""

import math
from collections.abc import Mapping

from strengthlang.course import MARKING, Course
from strengthlang.diagnostics import InputError
from strengthlang.exam.assignment import course_for
from strengthlang.exam.key import Key, Value
from strengthlang.exam.outdated import outdated_answers
from strengthlang.exam.plan import Plan
from strengthlang.exam.problems import Problem, tasks_of
from strengthlang.interpreter import Batch
from strengthlang.language.model import Model
from strengthlang.loading import compile_problem
from strengthlang.variants.samples import unsolvable

_NEW_FOLDER = "Sheets from this folder may have been handed out. Undo the change, or write to a new folder."
_REGRADE = " To mark written sheets by a corrected problem, use `grade --corrected`."


def check_continuation(key: Key, plan: Plan, slots: list[list[Problem]]) -> list[str]:
    """Refuses a change that matters, and returns warnings of those that do not."""
    for setting, old, new in (("seed", key.seed, plan.seed), ("language", key.language, plan.language)):
        if new is not None and new != old:
            raise InputError(
                f"the exam in this folder has the {setting} `{old}`, not `{new}`",
                hint=f"Leave the {setting} out to add students to it, or write to a new folder.",
            )
    _check_course(key, course_for(plan, key))
    names = [[problem.name for problem in slot] for slot in slots]
    if [sorted(slot) for slot in names] != [sorted(slot) for slot in key.slots]:
        before, now = ("; ".join(" or ".join(slot) for slot in slots) for slots in (key.slots, names))
        raise InputError(f"the problems of this exam have changed from {before} to {now}", _NEW_FOLDER)
    changed = [problem for slot in slots for problem in slot if problem.entry != key.problems[problem.name]]
    for problem in changed:
        old_model = compile_problem(key.problems[problem.name].source, f"the key's copy of {problem.name}")
        _check_givens(problem, old_model)
        _check_answers(problem, old_model, key)
    return [
        f"{problem.name} was edited, but its givens and answers are the same: the key takes the new text"
        for problem in changed
    ]


def _check_course(key: Key, course: Course) -> None:
    """Symbols and the heading may be mended, but not what a sheet says of signs and marking."""
    if course.conventions != key.course.conventions:
        raise InputError("the exam in this folder has other axes or signs than this course", _NEW_FOLDER)
    for setting in MARKING:
        if course.settings.get(setting) != key.course.settings.get(setting):
            raise InputError(f"the exam in this folder was set with other `{setting}`", _NEW_FOLDER)


def _check_givens(problem: Problem, old: Model) -> None:
    before, now = _givens(old), _givens(problem.model)
    changes = [f"`{name}` is gone" for name in before if name not in now]
    changes += [f"`{name}` is new" for name in now if name not in before]
    changes += [
        f"`{name}` was {_written(old, name)} and is now {_written(problem.model, name)}"
        for name in now
        if name in before and before[name] != now[name]
    ]
    if changes:
        raise InputError(f"the givens of {problem.name} have changed: {'; '.join(changes)}", _NEW_FOLDER)


def _givens(model: Model) -> dict[str, object]:
    nominal = Batch(model)
    return {
        name: (given.unit.factor, given.choices, given.leader, model.show(name, nominal.value(name)[0]))
        for name, given in model.givens.items()
    }


def _written(model: Model, name: str) -> str:
    """What follows the equals sign of a given."""
    line = model.source.text[model.givens[name].expression.span.start :].partition("\n")[0]
    return " ".join(line.partition("#")[0].split())


def _check_answers(problem: Problem, old_model: Model, key: Key) -> None:
    """An edit is not blamed for an answer that the old text, too, no longer gives."""
    if dict(problem.entry.questions) != dict(key.problems[problem.name].questions):
        raise InputError(f"the questions of {problem.name}, or their units, have changed", _NEW_FOLDER)
    held = [(s.id, task) for s in key.students for task in s.tasks if task.problem == problem.name]
    if not held:
        return
    batch = Batch.of_shown(problem.model, [task.givens for _, task in held])
    if (failed := unsolvable(batch)).any():
        id = held[int(failed.argmax())][0]
        raise InputError(f"{problem.name} can no longer be solved with the values of {id}", _NEW_FOLDER)
    present = {
        (id, answers.question.name): value
        for answers in outdated_answers(key, {problem.name: old_model})
        for id, _, value in answers.changes
    }
    for (id, old), new in zip(held, tasks_of(problem, batch, list(range(len(held)))), strict=True):
        afresh = {name: present.get((id, name), value) for name, value in old.answers.items()}
        if name := _first_difference(old.answers, afresh, new.answers):
            message = (
                f"{problem.name} has changed so that the answer to `{name}` on the sheet of {id} differs"
            )
            raise InputError(message, _NEW_FOLDER + _REGRADE)


def _first_difference(
    stored: Mapping[str, Value], afresh: Mapping[str, Value | None], new: Mapping[str, Value]
) -> str | None:
    def same(first: Value | None, second: Value | None) -> bool:
        if isinstance(first, float) and isinstance(second, float):
            return math.isclose(first, second, rel_tol=1e-6)
        return first == second

    for name in dict.fromkeys([*stored, *new]):
        if not any(same(old.get(name), new.get(name)) for old in (stored, afresh)):
            return name
    return None
