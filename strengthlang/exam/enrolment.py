"""The students of an exam: those already in its key, and newcomers with their variant codes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import count, islice

from strengthlang.diagnostics import InputError
from strengthlang.exam.key import Student
from strengthlang.exam.roster import RosterEntry
from strengthlang.tables.headings import fold

_SHORTEST_CODE = 3
_SAME_PERSON = 0.6


@dataclass(frozen=True)
class Enrolment:
    """The newcomers have no tasks yet."""

    earlier: tuple[Student, ...]
    newcomers: tuple[Student, ...]
    warnings: tuple[str, ...] = ()


def enrol_anonymous(total: int, earlier: Sequence[Student]) -> Enrolment:
    """Enough newcomers for `total` sheets without a name. Their ids are their codes."""
    wanted = max(0, total - sum(map(is_anonymous, earlier)))
    taken = {_unpadded(student.id) for student in earlier}
    codes = (code for code in _codes(earlier, wanted) if _unpadded(code) not in taken)
    return Enrolment(tuple(earlier), tuple(Student(code, "", code, ()) for code in islice(codes, wanted)))


def is_anonymous(student: Student) -> bool:
    return student.id == student.variant and not student.name


def enrol(roster: Sequence[RosterEntry], earlier: Sequence[Student]) -> Enrolment:
    """Nobody is dropped for missing from the roster: their sheet may be written already."""
    known = _recognise(roster, earlier)
    warnings: list[str] = []
    kept = tuple(_updated(s, known[s.id], warnings) if s.id in known else s for s in earlier)
    seen = {entry.id for entry in known.values()}
    new = [entry for entry in roster if entry.id not in seen]
    ids = sorted((entry.id for entry in new), key=lambda id: (len(id), id))
    codes = dict(zip(ids, _codes(earlier, len(new)), strict=False))
    newcomers = tuple(Student(entry.id, entry.name, codes[entry.id], (), entry.email) for entry in new)
    return Enrolment(kept, newcomers, tuple(warnings))


def _codes(earlier: Sequence[Student], wanted: int) -> Iterator[str]:
    width = min((len(s.variant) for s in earlier), default=max(_SHORTEST_CODE, len(str(wanted))))
    last = max((int(s.variant) for s in earlier if s.variant.isdecimal()), default=0)
    return (f"{number:0{width}d}" for number in count(last + 1))


def _unpadded(id: str) -> str:
    """An id without what a spreadsheet's format adds to a number: 0012/2024 is 122024."""
    digits = id.replace("/", "").replace("-", "")
    return digits.lstrip("0") if digits.isdecimal() else id.casefold()


def _recognise(roster: Sequence[RosterEntry], earlier: Sequence[Student]) -> dict[str, RosterEntry]:
    """Earlier students' entries, by their id in the key, even if a spreadsheet has since dropped zeros."""
    entries = {entry.id: entry for entry in roster}
    known = {student.id: entries[student.id] for student in earlier if student.id in entries}
    unmatched: dict[str, list[Student]] = defaultdict(list)
    for student in earlier:
        if student.id not in known:
            unmatched[_unpadded(student.id)].append(student)
    for entry in sorted(roster, key=lambda entry: entry.id):
        candidates = [] if entry.id in known else unmatched.get(_unpadded(entry.id), [])
        if (
            len(candidates) == 1
            and not is_anonymous(candidates[0])
            and _alike(candidates[0].name, entry.name)
        ):
            known[candidates.pop().id] = entry
    return known


def _updated(student: Student, entry: RosterEntry, warnings: list[str]) -> Student:
    if not _alike(student.name, entry.name):
        raise InputError(
            f"the id {student.id} is {student.name} in this exam, but {entry.name} in the roster",
            hint="Give a late student an id of their own, or write another class's exam to a new folder.",
        )
    if student.name and entry.name not in ("", student.name):
        warnings.append(f"the name of {student.id} changes from {student.name} to {entry.name}")
    return replace(student, name=entry.name or student.name, email=entry.email or student.email)


def _alike(first: str, second: str) -> bool:
    """A corrected spelling, another order or an added surname is still the same person."""
    words = [sorted(map(fold, name.split())) for name in (first, second)]
    if set(words[0]) <= set(words[1]) or set(words[1]) <= set(words[0]):
        return True
    return SequenceMatcher(None, " ".join(words[0]), " ".join(words[1])).ratio() >= _SAME_PERSON
