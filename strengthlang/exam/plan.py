"""What an exam consists of, from an exam file or from the problems on the command line."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from strengthlang.course import MARKING, NO_COURSE, Course, course_of, load_course
from strengthlang.diagnostics import InputError, did_you_mean, listed
from strengthlang.settings_files import read_settings

SETTINGS = ("title", "instructions", "seed", "language", "carried_credit", "course", *MARKING, "problems")
_EXAMPLE = 'Write it as problems = ["beam.sl", ["bank:stepped_shaft", "bank:tube_safety"]].'


@dataclass(frozen=True)
class Plan:
    """Each slot lists the problems, as paths or `bank:NAME`, of which a student gets one."""

    slots: tuple[tuple[str, ...], ...]
    title: str | None = None
    instructions: str = ""
    seed: str | None = None
    language: str | None = None
    carried_credit: float | None = None
    course: Course | None = None
    marking: Course = NO_COURSE  # the exam's own tolerance and approximations, which win over its course's


def clean_seed(seed: str | None) -> str | None:
    """The same word must give the same exam, however its spaces and accents were typed."""
    return unicodedata.normalize("NFC", " ".join((seed or "").split())) or None


def plan_of(sources: Sequence[str]) -> Plan:
    exam_files = [source for source in sources if source.lower().endswith((".toml", ".toml.txt"))]
    if not exam_files:
        return Plan(tuple((source,) for source in sources))
    if len(sources) > 1:
        raise InputError(
            f"{exam_files[0]} is an exam file, so it must stand alone", hint="List every problem inside it."
        )
    return read_plan(Path(exam_files[0]))


def read_plan(path: Path) -> Plan:
    table = read_settings(path)
    if table.get("format") == "strengthlang-key":
        raise InputError(f"{path} is a key, not an exam file", hint="Name the exam file or the problems.")
    for name in table:
        if name not in SETTINGS:
            hint = did_you_mean(name, SETTINGS) or f"An exam file has {listed(SETTINGS, 'and')}."
            raise InputError(f"{path}: `{name}` is not a setting of an exam", hint=hint)
    return Plan(
        slots=_slots(table.get("problems"), path),
        title=_text(table, "title", path),
        instructions=_text(table, "instructions", path) or "",
        seed=clean_seed(_text(table, "seed", path)),
        language=(_text(table, "language", path) or "").lower() or None,
        carried_credit=_credit(table.get("carried_credit"), path),
        course=_course(table.get("course"), path),
        marking=course_of({name: table[name] for name in MARKING if name in table}, path),
    )


def _text(table: dict[str, object], name: str, path: Path) -> str | None:
    value = table.get(name)
    if value is None:
        return None
    if isinstance(value, list | dict | bool):
        raise InputError(f"{path}: `{name}` must be a text in quotes")
    if re.search(r"[\b\f]|\$[^$]*\t[^$]*\$", str(value)):
        raise InputError(f"{path}: `{name}` has a backslash", hint="Put the text in single quotes.")
    return str(value).strip() or None


def _course(value: object, path: Path) -> Course | None:
    """A name, a file, or the settings themselves."""
    if isinstance(value, dict):
        return course_of(value, path)
    name = _text({"course": value}, "course", path)
    return load_course(name, path.parent) if name else None


def _credit(value: object, path: Path) -> float | None:
    if value is None:
        return None
    if isinstance(value, str) and (found := re.fullmatch(r"\s*(\d+(?:[.,]\d+)?)\s*(%?)\s*", value)):
        value = float(found[1].replace(",", ".")) / (100 if found[2] else 1)
    if not isinstance(value, int | float) or not 0 <= value <= 1:
        raise InputError(
            f"{path}: `carried_credit` must be a share of the points", hint='Write 0.5 or "50%" for half.'
        )
    return float(value)


def _slots(problems: object, path: Path) -> tuple[tuple[str, ...], ...]:
    entries = [problems] if isinstance(problems, str) else problems
    if not entries or not isinstance(entries, list):
        raise InputError(f"{path} lists no problems", hint=_EXAMPLE)
    slots = [entry if isinstance(entry, list) else [entry] for entry in entries]
    for number, slot in enumerate(slots, 1):
        if not slot or not all(isinstance(name, str) and name.strip() for name in slot):
            raise InputError(f"{path}: entry {number} of `problems` names no problem", hint=_EXAMPLE)
    return tuple(tuple(_beside(path, name.strip()) for name in slot) for slot in slots)


def _beside(path: Path, name: str) -> str:
    return name if name.startswith("bank:") else str(path.parent / name.replace("\\", "/"))
