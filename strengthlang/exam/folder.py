"""The whole job of `exam`: from a plan and a class to a folder."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from strengthlang.diagnostics import Diagnostic, InputError
from strengthlang.exam.assignment import course_for, language_of, set_exam
from strengthlang.exam.continuation import check_continuation
from strengthlang.exam.enrolment import Enrolment, enrol, enrol_anonymous, is_anonymous
from strengthlang.exam.key import Key, Student, read_key, write_key
from strengthlang.exam.plan import Plan
from strengthlang.exam.problems import Problem, load_problems
from strengthlang.exam.review import review
from strengthlang.exam.roster import read_roster
from strengthlang.exam.spreadsheets import is_untouched, write_answer_tables, write_key_tables
from strengthlang.extras import require_scan_extra
from strengthlang.staging import recover, staged

_TABLES = (".csv", ".xlsx")
_PDFS = ("exam", "solutions")
_OURS = ("key.csv", "key.xlsx", "answers.csv", "answers.xlsx", "exam.pdf", "solutions.pdf")


@dataclass(frozen=True)
class RosterFile:
    path: Path
    id_column: str | None = None


@dataclass(frozen=True)
class Written:
    key: Key
    newcomers: int
    notes: tuple[str, ...]
    files: tuple[str, ...]
    doubts: tuple[Diagnostic, ...] = ()  # the warnings that suggest a wrong key


def write_exam(
    plan: Plan,
    students: RosterFile | int,
    folder: Path,
    *,
    pdfs: Sequence[str] = _PDFS,
    split: bool = False,
    slips: bool = False,
    lists: bool = False,
    compact: bool = False,
    warn: Callable[[Diagnostic], None] = lambda _: None,
) -> Written:
    """Write a new exam, or add students to the one in `folder`. A number stands for sheets without names."""
    if slips:
        require_scan_extra()
    slots, earlier = load_problems(plan.slots), _earlier_key(folder)
    course = course_for(plan, earlier)
    slots = [[replace(problem, model=course.applied_to(problem.model)) for problem in slot] for slot in slots]
    wording = course.notation(language_of(plan, slots, earlier))
    remarks = check_continuation(earlier, plan, slots) if earlier else []
    enrolment = _enrol(students, earlier.students if earlier else (), wording.language, remarks)
    setting = set_exam(plan, slots, enrolment, earlier)
    key, problems = setting.key, [problem for slot in slots for problem in slot]
    with staged(folder) as stage, _typesetting(key, pdfs, compact) as write_pdfs:
        reviewed = list(review(problems, wording, key, earlier))
        for warning in (*_warnings(remarks), *(remark.diagnostic for remark in reviewed), *setting.warnings):
            warn(warning)
        write_key(key, stage / "key.toml")
        write_key_tables(key, problems, stage)
        remarks = list(_write_answers(problems, enrolment, earlier, key, folder, stage))
        write_pdfs(stage, split or (folder / "sheets").is_dir())
        if lists:
            from strengthlang.exam.lists import write_lists

            write_lists(key, problems, stage)
        if slips:
            from strengthlang.exam.slips import write_slips

            write_slips(key, {problem.name: problem.model for problem in problems}, stage / "slips.pdf")
        if key != earlier:
            stale = (
                folder / f"{name}.pdf"
                for name in (*_PDFS, "slips", "key", "attendance")
                if not (stage / f"{name}.pdf").exists()
            )
            remarks += (f"{path} is from before this change" for path in stale if path.exists())
        files = sorted(path.name + "/" * path.is_dir() for path in stage.iterdir())
    for warning in _warnings(remarks):
        warn(warning)
    doubts = tuple(remark.diagnostic for remark in reviewed if remark.doubts_key)
    return Written(key, len(enrolment.newcomers), setting.notes, tuple(files), doubts)


def _typesetting(
    key: Key, kinds: Sequence[str], compact: bool
) -> AbstractContextManager[Callable[[Path, bool], None]]:
    if not kinds:
        return nullcontext(lambda _folder, _singly: None)
    from strengthlang.exam.press import typesetting

    return typesetting(key, kinds, compact)


def _warnings(messages: Sequence[str]) -> list[Diagnostic]:
    return [Diagnostic(message, severity="warning") for message in messages]


def _earlier_key(folder: Path) -> Key | None:
    recover(folder)
    if (folder / "key.toml").exists():
        return read_key(folder / "key.toml")
    if name := next((name for name in _OURS if (folder / name).is_file()), None):
        raise InputError(
            f"{folder} has {name} but no key.toml, so a new exam would overwrite it",
            hint="Put the key back, or write to a new folder.",
        )
    return None


def _enrol(
    students: RosterFile | int, earlier: Sequence[Student], language: str, remarks: list[str]
) -> Enrolment:
    if isinstance(students, int):
        return enrol_anonymous(students, earlier)
    known = {student.id for student in earlier if not is_anonymous(student)}
    roster = read_roster(students.path, language, students.id_column, known)
    enrolment = enrol(roster.students, earlier)
    remarks += (*roster.warnings, *enrolment.warnings)
    return enrolment


def _write_answers(
    problems: Sequence[Problem],
    enrolment: Enrolment,
    earlier: Key | None,
    key: Key,
    folder: Path,
    stage: Path,
) -> Iterator[str]:
    """A table that has been typed in is never replaced: newcomers then get a table of their own."""
    tables = [folder / f"answers{suffix}" for suffix in _TABLES]
    typed = [path for path in tables if earlier and not is_untouched(path, earlier)]
    if not typed:
        write_answer_tables(problems, key.slots, key.students, stage / "answers")
    elif enrolment.newcomers:
        stems = (f"answers-{number}" for number in count(2))
        stem = next(stem for stem in stems if not any((folder / (stem + end)).exists() for end in _TABLES))
        write_answer_tables(problems, key.slots, enrolment.newcomers, stage / stem)
        yield f"{typed[0]} has been filled in, so it is kept; the new students are in {stem}{typed[0].suffix}"
