"""A table's header as it is to be read: without a quiz's own scores, and with the teacher's `--column`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from graders.exam import Exam
from graders.submissions.form_headings import questions_for
from graders.submissions.heading_units import is_unit, unit_in
from graders.submissions.students import is_variant_heading
from strengthlang.diagnostics import InputError, listed
from strengthlang.tables import Table
from strengthlang.tables.headings import find_column, fold, is_score_heading, role_of


def check_columns(exam: Exam, columns: Mapping[str, str]) -> None:
    """Raise unless each heading is mapped to a question, to a part of who a student is, or to nothing."""
    for heading, target in columns.items():
        if target and not (role_of(target) or is_variant_heading(target) or questions_for(exam, target)):
            raise InputError(
                f"the column {heading} is mapped to `{target}`, which is not a question",
                f"Use {listed([*exam.questions, 'id', 'name', 'email', 'variant'])}.",
            )


def without_scores(table: Table, exam: Exam) -> Table:
    """Empty the headings of the points and feedback that a quiz puts beside each question."""

    def is_companion(heading: str) -> bool:
        # In any language, it is another column's heading with a word before it or after it.
        after, before = (
            re.fullmatch(r"(.+) \[(\D{3,})\]", heading),
            re.fullmatch(r"(\D+?) [-–] (.+)", heading),
        )
        if after and after[1] in table.header and not is_unit(after[2]):
            return True
        if before and before[2] in table.header and fold(before[1]) not in problems:
            return True
        return is_score_heading(heading)

    problems = {fold(name) for own, model in exam.models.items() for name in (own, *model.title.values())}
    return replace(table, header=tuple("" if is_companion(heading) else heading for heading in table.header))


def mapped_columns(header: Sequence[str], columns: Mapping[str, str]) -> dict[str, int]:
    """The column of each heading that the teacher maps and that this header has."""
    found = {heading: _column(header, heading) for heading in columns}
    return {heading: column for heading, column in found.items() if column is not None}


def _column(header: Sequence[str], heading: str) -> int | None:
    """By its heading, its number, or words that only its heading has."""
    if heading.isdecimal() and heading not in header:
        return int(heading) - 1 if 0 < int(heading) <= len(header) else None
    holders = [column for column, cell in enumerate(header) if fold(heading) and fold(heading) in fold(cell)]
    exact = find_column(header, heading)
    return holders[0] if exact is None and len(holders) == 1 else exact


def renamed(table: Table, exam: Exam, columns: Mapping[str, str]) -> Table:
    """Head each mapped column with its target. It keeps its unit unless the target states one."""
    header = list(table.header)
    for heading, column in mapped_columns(table.header, columns).items():
        target = columns[heading]
        labels = [] if target.endswith("]") else questions_for(exam, target)
        unit = unit_in(table.header[column], exam.questions[labels[0]].unit) if labels else None
        header[column] = f"{target} [{unit}]" if unit else target
    return replace(table, header=tuple(header))
