"""Results as plain text, for the `grade` command."""

from collections import Counter
from collections.abc import Iterator, Sequence

from graders.records import Comparison, Match, Results, shortened, who
from graders.results.findings import withheld_credit

MOST_LINES = 30
MOST_NAMES = 200


def marks_table(results: Results) -> Iterator[str]:
    rows = [("id", "name", "points", "")]
    for result in results.students:
        counts = Counter(mark.status for mark in result.marks.values() if mark.status != "correct")
        remarks = ", ".join(f"{count} {status}" for status, count in sorted(counts.items()))
        remarks += " (not graded whole)" if result.student.id in results.incomplete else ""
        points = f"{result.points:g} / {result.max_points:g}"
        rows.append((printable(result.student.id), printable(result.student.name), points, remarks))
    widths = [min(40, max(len(row[column]) for row in rows)) for column in range(3)]
    for id, name, points, remarks in rows:
        yield f"{id:<{widths[0]}}  {name:<{widths[1]}}  {points:>{widths[2]}}  {remarks}".rstrip()
    count = len(results.students)
    mean = sum(result.points for result in results.students) / count
    whole = (result for result in results.students if result.student.id not in results.incomplete)
    full = sum(result.points == result.max_points for result in whole)
    yield f"\n{_students(count)} graded: mean {round(mean, 2):g} points, {full} with full marks."


def _students(count: int) -> str:
    return "1 student" if count == 1 else f"{count} students"


def changes(results: Results) -> Iterator[str]:
    if results.changes is not None:
        students = len({change.student.id for change in results.changes})
        yield (f"Marks changed for {_students(students)}:" if students else "No marks changed.")
        lines = [f"  {who(c.student)}, {c.label}: {c.before:g} -> {c.after:g}" for c in results.changes]
        yield from _first(lines, MOST_NAMES)


def comparisons(results: Results) -> Iterator[str]:
    if results.comparisons is not None:
        count = len(results.comparisons)
        yield (
            f"Marks differ from Moodle's for {_students(count)}:"
            if count
            else "No marks differ from Moodle's."
        )
        yield from _first(list(map(_comparison, results.comparisons)), MOST_LINES)


def _comparison(one: Comparison) -> str:
    parts = [f"{change.label} {change.before:g} -> {change.after:g}" for change in one.changes]
    if one.regraded is not None:
        parts.insert(0, f"grade {one.grade:g} -> {one.regraded:g} of {one.out_of:g}")
    return f"  {who(one.student)}: {'; '.join(parts)}"


def warnings(results: Results) -> Iterator[str]:
    """All that needs the teacher's eye."""
    for kind in dict.fromkeys(note.kind for note in results.notes if note.kind != "missing"):
        level = "note" if kind == "ignored" else "warning"
        yield from _first(
            [f"{level}: {note.message}" for note in results.notes if note.kind == kind], MOST_NAMES
        )
    if results.missing:
        yield f"warning: no submission from {', '.join(_first(list(map(who, results.missing)), MOST_NAMES))}"
    marks = [
        (result.student, label, mark) for result in results.students for label, mark in result.marks.items()
    ]
    unclear = [
        f"unclear: {who(s)}, {label}: `{m.typed[:60]}`. {m.feedback}"
        for s, label, m in marks
        if m.status == "unclear"
    ]
    yield from _first(unclear, MOST_LINES)
    if pending := sum(mark.status == "pending" for _, _, mark in marks):
        yield f"pending: {pending} to be marked by hand; enter the points in overrides.toml"
    held = [
        f"withheld: {withheld.points:g} carried points of {who(withheld.student)}; to give them,"
        f' write release = true under ["{withheld.student.id}"] in overrides.toml'
        for withheld in withheld_credit(results)
    ]
    yield from _first(held, MOST_LINES)
    yield from _first(list(map(_match, results.matches)), MOST_LINES)


def _match(match: Match) -> str:
    source = f"the {match.kind} of {who(match.others[0])}" if match.others else "the nominal problem"
    return (
        f"look at: {who(match.student)} has {shortened(match.labels)} as in {source}"
        + (f", and carried marks for {shortened(match.carried)}" if match.carried else "")
        + f" (chance of a coincidence: {match.chance:.2g})"
    )


def _first(lines: Sequence[str], most: int) -> Iterator[str]:
    yield from map(printable, lines[:most])
    if len(lines) > most:
        yield f"... and {len(lines) - most} more (all are in --json)"


def printable(text: str) -> str:
    """Without the control characters by which a typed answer could rewrite the terminal."""
    return "".join(sign if sign.isprintable() else " " for sign in text)
