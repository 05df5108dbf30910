"""An exam ready to be marked: its key, with each problem compiled."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from graders.keys import solved_tasks
from strengthlang.diagnostics import InputError
from strengthlang.engine import (
    Batch,
    Key,
    Model,
    Outdated,
    Question,
    Task,
    compile_problem,
    load_model,
    outdated_answers,
    problem_path,
    read_key,
)
from strengthlang.files import is_folder
from strengthlang.notation import Notation


@dataclass(frozen=True, eq=False)
class Exam:
    """Made by `load_exam`. It never changes, so it can be kept and shared between threads."""

    key: Key
    models: Mapping[str, Model]
    nominal_tasks: tuple[Task, ...] = ()
    """What everyone has, where a problem file stands in for a key."""
    corrected: tuple[str, ...] = ()
    """The problems that are no longer as the key has them."""
    folder: Path | None = None
    """Where its key lies, and so its scans."""

    @cached_property
    def wording(self) -> Notation:
        return self.key.course.notation(self.key.language)

    @cached_property
    def outdated(self) -> tuple[Outdated, ...]:
        """The stored answers that the problems no longer give. Marks follow the stored ones."""
        as_stored = {name: model for name, model in self.models.items() if name not in self.corrected}
        return tuple(outdated_answers(self.key, as_stored))

    @cached_property
    def questions(self) -> dict[str, Question]:
        """By label, in the order of the sheets."""
        problems = (problem for slot in self.key.slots for problem in slot)
        return {
            f"{p}.{name}": question for p in problems for name, question in self.models[p].questions.items()
        }


def load_exam(path: str | Path) -> Exam:
    """From an exam's key.toml or its folder; or from a problem, which everyone has at its nominal values."""
    file = key_file(path)
    return (
        replace(exam_of_key(read_key(file), str(file)), folder=file.parent)
        if file
        else _exam_of_problem(path)
    )


def key_file(path: str | Path) -> Path | None:
    """The key that `path` names, or None if it names a problem."""
    file = problem_path(path)
    if is_folder(file):
        return file / "key.toml"
    if file.suffix.lower() in (".csv", ".tsv", ".xlsx", ".ods", ".zip"):
        raise InputError(
            f"{file} is neither a key nor a problem", "Name key.toml first, and the answers after it."
        )
    return file if file.suffix.lower() == ".toml" else None


def exam_of_key(key: Key, source: str = "the key") -> Exam:
    models = {
        name: key.course.applied_to(compile_problem(problem.source, f"{name} in {source}"))
        for name, problem in key.problems.items()
    }
    for name, model in models.items():
        marked = {question.name for question in model.questions.values() if not question.manual}
        tasks = (task for student in key.students for task in student.tasks if task.problem == name)
        if any(task.answers.keys() != marked or task.givens.keys() - model.givens.keys() for task in tasks):
            hint = "Restore the key from a copy. To change a problem, grade with --corrected FILE.sl."
            raise InputError(f"in {source}, the students' values do not fit the problem {name}", hint)
    return Exam(key, models)


def load_problem(path: str | Path) -> tuple[str, Model]:
    """A problem that has questions, and the name that it has in an exam."""
    model = load_model(path)
    if not model.questions:
        raise InputError(f"{path} has no questions to mark", "Add an `ask` line.")
    return problem_path(path).stem, model


def _exam_of_problem(path: str | Path) -> Exam:
    name, model = load_problem(path)
    key = Key(model.in_language(model.title) or name, "", model.language, {}, ((name,),), ())
    return Exam(key, {name: model}, tuple(solved_tasks(name, Batch(model))))
