"""key.toml: everything that grading needs, in one versioned file."""

import base64
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import tomli  # compiled, and so twice as fast as tomllib on the key of a large class
import tomli_w

from strengthlang.course import NO_COURSE, Course, course_of
from strengthlang.course.settings import as_written
from strengthlang.diagnostics import InputError
from strengthlang.files import read_text, writing

FORMAT = "strengthlang-key"
VERSION = 2

Value = float | bool | str
"""A number in its stated unit, a yes/no, or a text such as a theory's name or "IPE 200"."""

T = TypeVar("T")


@dataclass(frozen=True)
class KeyProblem:
    """A problem as it was set. `givens` (those that vary) and `questions` map names to units."""

    name: str
    source: str
    givens: Mapping[str, str]
    questions: Mapping[str, str]
    picture: bytes | None = None


@dataclass(frozen=True, slots=True)
class Task:
    """One student's variant of one problem. A `manual` question has no entry in `answers`."""

    problem: str
    givens: Mapping[str, Value]
    answers: Mapping[str, Value]


@dataclass(frozen=True, slots=True)
class Student:
    """`variant` is a short code of digits, unique in the exam. `tasks` has one entry a slot."""

    id: str
    name: str
    variant: str
    tasks: tuple[Task, ...]
    email: str = ""


@dataclass(frozen=True)
class Key:
    """Each of `slots` lists the problems of which a student gets one."""

    title: str
    seed: str
    language: str
    problems: Mapping[str, KeyProblem]
    slots: tuple[tuple[str, ...], ...]
    students: tuple[Student, ...]
    carried_credit: float = 1.0
    instructions: str = ""
    course: Course = NO_COURSE
    """With the exam's own tolerance and approximations. Answers are stored in the language's own signs."""


def write_key(key: Key, path: Path) -> None:
    with writing(path) as file:
        for part in key_text(key):
            file.write(part.encode("utf-8"))


def key_text(key: Key) -> Iterator[str]:
    """The file in pieces, so that a large class is never held twice."""
    yield "# The key of an exam. It holds the answers: keep it from students.\n"
    head = {
        "format": FORMAT,
        "version": VERSION,
        "title": key.title,
        "instructions": key.instructions,
        "seed": key.seed,
        "language": key.language,
        "carried_credit": key.carried_credit,
        "slots": [list(slot) for slot in key.slots],
        "course": as_written(key.course),
        "problems": {name: _problem_table(problem) for name, problem in key.problems.items()},
    }
    yield tomli_w.dumps(head, multiline_strings=True)
    for student in key.students:
        yield "\n" + tomli_w.dumps({"students": {student.variant: _student_table(student)}})
    # Without a closing table, a file cut short could still be valid TOML.
    yield "\n" + tomli_w.dumps({"end": {"students": len(key.students)}})


def _problem_table(problem: KeyProblem) -> dict[str, object]:
    table: dict[str, object] = {"source": problem.source}
    if problem.picture is not None:
        table["picture"] = base64.b64encode(problem.picture).decode("ascii")
    return table | {"givens": dict(problem.givens), "questions": dict(problem.questions)}


def _student_table(student: Student) -> dict[str, object]:
    table: dict[str, object] = {"id": student.id, "name": student.name}
    if student.email:
        table["email"] = student.email
    tasks = {t.problem: {"givens": dict(t.givens), "answers": dict(t.answers)} for t in student.tasks}
    return table | {"tasks": tasks}


class _DamageError(Exception):
    """What is wrong with a key, before the file's name is added."""


def read_key(path: Path) -> Key:
    try:
        table = _parse(read_text(path))
        _check_format(table, path)
        return _key(_migrated(table), path)
    except _DamageError as damage:
        raise InputError(
            f"{path} is damaged: {damage}", hint="Restore it from a copy; a key is not meant to be edited."
        ) from None


def _parse(text: str) -> dict[str, Any]:
    try:
        return tomli.loads(text)
    except (ValueError, RecursionError) as error:
        place = re.search(r"line \d+", str(error))
        raise _DamageError(f"{place[0] if place else 'its end'} cannot be read") from None


def _check_format(table: Mapping[str, Any], path: Path) -> None:
    if table.get("format") != FORMAT:
        raise InputError(
            f"{path} is not the key of an exam", hint="Use the key.toml that `strengthlang exam` wrote."
        )
    version = _entry(table, "version", int, "the key")
    if version > VERSION:
        raise InputError(
            f"{path} was written by a newer Strengthlang (key version {version}; this one reads {VERSION})",
            hint="Upgrade Strengthlang.",
        )
    if "end" not in table:
        raise _DamageError("it is cut short")


def _entry(table: object, name: str, kind: type[T], owner: str, default: T | None = None) -> T:
    value = table.get(name, default) if isinstance(table, dict) else None
    if not isinstance(value, kind):
        raise _DamageError(f"{owner} has no valid `{name}`")
    return value


def _migrated(table: Mapping[str, Any]) -> Mapping[str, Any]:
    """Version 1 had no course."""
    return {**table, "course": {}} if table["version"] < 2 else table


def _course(table: Mapping[str, Any], path: Path) -> Course:
    if "based_on" in table:
        raise _DamageError("its course is not written out")
    try:
        return course_of(table, path)
    except InputError:
        raise _DamageError("its course cannot be read") from None


def _key(table: Mapping[str, Any], path: Path) -> Key:
    problems = {n: _problem(n, entry) for n, entry in _entry(table, "problems", dict, "the key").items()}
    slots = tuple(_slot(slot, problems) for slot in _entry(table, "slots", list, "the key"))
    entries = _entry(table, "students", dict, "the key", {})
    students = tuple(_student(variant, entry, problems, slots) for variant, entry in entries.items())
    if len(students) != (count := _entry(table["end"], "students", int, "its end")):
        raise _DamageError(f"it has {len(students)} students, but was written with {count}")
    if len({student.id for student in students}) < len(students):
        raise _DamageError("two students have the same id")
    credit = table.get("carried_credit")
    if not isinstance(credit, int | float) or not 0 <= credit <= 1:
        raise _DamageError("`carried_credit` is not a number from 0 to 1")
    title, seed, language = (_entry(table, name, str, "the key") for name in ("title", "seed", "language"))
    instructions = _entry(table, "instructions", str, "the key", "")
    course = _course(_entry(table, "course", dict, "the key"), path)
    return Key(title, seed, language, problems, slots, students, float(credit), instructions, course)


def _problem(name: str, table: object) -> KeyProblem:
    owner = f"the problem {name}"
    givens, questions = (_entry(table, part, dict, owner) for part in ("givens", "questions"))
    if not all(isinstance(unit, str) for unit in (*givens.values(), *questions.values())):
        raise _DamageError(f"{owner} has a unit that is not text")
    try:
        picture = base64.b64decode(_entry(table, "picture", str, owner, ""), validate=True)
    except ValueError:
        raise _DamageError(f"the picture of {name} cannot be read") from None
    return KeyProblem(name, _entry(table, "source", str, owner), givens, questions, picture or None)


def _slot(slot: object, problems: Mapping[str, KeyProblem]) -> tuple[str, ...]:
    if not isinstance(slot, list) or not slot or not all(isinstance(n, str) and n in problems for n in slot):
        raise _DamageError("`slots` names a problem that is not in it")
    return tuple(slot)


def _student(
    variant: str, table: object, problems: Mapping[str, KeyProblem], slots: tuple[tuple[str, ...], ...]
) -> Student:
    owner = f"variant {variant}"
    entries = _entry(table, "tasks", dict, owner)
    names = [name for slot in slots for name in slot if name in entries]
    if len(entries) != len(slots) or not all(any(name in entries for name in slot) for slot in slots):
        raise _DamageError(f"{owner} does not have the exam's problems")
    return Student(
        id=_entry(table, "id", str, owner),
        name=_entry(table, "name", str, owner),
        variant=variant,
        tasks=tuple(_task(problems[name], entries[name], owner) for name in names),
        email=_entry(table, "email", str, owner, ""),
    )


def _task(problem: KeyProblem, table: object, owner: str) -> Task:
    givens, answers = _entry(table, "givens", dict, owner), _entry(table, "answers", dict, owner)
    if givens.keys() != problem.givens.keys() or not answers.keys() <= problem.questions.keys():
        raise _DamageError(f"{owner} does not have the values of {problem.name}")
    for values in (givens, answers):
        for name, value in values.items():
            if type(value) is int and abs(value) < 10**300:
                values[name] = float(value)
            elif not (math.isfinite(value) if type(value) is float else isinstance(value, bool | str)):
                raise _DamageError(f"{owner} has no valid value of {problem.name}.{name}")
    return Task(problem.name, givens, answers)
