"""Which question a column's heading, or the name on a line, stands for."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from graders.exam import Exam
from graders.reading import Unclear, is_blank, read_unit
from graders.records import Answer, answer_in
from strengthlang.engine import fitted
from strengthlang.notation.symbols import symbol
from strengthlang.units import NO_UNIT

HEADING = re.compile(r"(.*?) ?(?:\[ ?([^\]]*?) ?\]|\( ?([^)]*?) ?\))? ?[=:]?")
_LABELLED = re.compile(r"\d+[a-z]{1,2}\) (.+)")


@dataclass(frozen=True)
class Column:
    label: str
    unit: str | None = None


@lru_cache(maxsize=1024)
def columns_of(exam: Exam, problems: tuple[str, ...], headings: tuple[str, ...]) -> tuple[Column | None, ...]:
    """The question of each heading, for a student who has these problems. None unless there is just one."""
    split = [_split(without_label(exam, heading)) for heading in headings]
    exact = {name for name, _ in split}
    found = []
    for name, unit in split:
        labels = labels_for(exam, problems, name)
        if len(labels) == 1 and name not in _spellings(exam, problems)[0]:
            # Only another letter case fits, and the question has a column of its own.
            labels = [label for label in labels if not {label, label.rpartition(".")[2]} & exact]
        found.append(Column(labels[0], unit) if len(labels) == 1 else None)
    return tuple(found)


def labels_for(exam: Exam, problems: tuple[str, ...], heading: str) -> list[str]:
    """Every question that fits best: in exact letter case, then in any, then as the sheet prints it."""
    name = _split(without_label(exam, heading))[0]
    for spelling, index in zip(_ways_to_spell(name), _spellings(exam, problems), strict=True):
        if spelling in index:
            return sorted(index[spelling])
    return []


def without_label(exam: Exam, heading: str) -> str:
    """`rod.F [kN]` of `1a) rod.F [kN]`, as answers.xlsx is headed. Any other heading stays as it is."""
    found = _LABELLED.fullmatch(heading)
    return found[1] if found and _split(found[1])[0] in exam.questions else heading


def is_given(exam: Exam, heading: str) -> bool:
    return _spellings(exam, tuple(exam.models))[0].get(_split(heading)[0]) == set()


def _split(heading: str) -> tuple[str, str | None]:
    parts = HEADING.fullmatch(" ".join(heading.split())[:300])
    if parts is None:
        return heading, None
    name, unit, remark = parts.groups()
    if remark is not None:
        # Round brackets also hold remarks, such as (2 points).
        try:
            read_unit(remark, NO_UNIT)
        except Unclear:
            return (name, None) if re.match(r"\d", remark) else (f"{name} {remark}", None)
    return name, unit or remark or None


def _ways_to_spell(name: str) -> tuple[str, str, str]:
    joined = re.sub(r"[\s_,{}-]", "", name)
    return name, joined, joined.casefold()


@lru_cache(maxsize=256)
def _spellings(exam: Exam, problems: tuple[str, ...]) -> tuple[dict[str, set[str]], ...]:
    """The labels that each spelling fits. A given's own name fits none, whatever it is in another case."""
    indexes: tuple[dict[str, set[str]], ...] = ({}, {}, {})
    for problem in problems:
        model = exam.models[problem]
        for given in model.givens:
            indexes[0].setdefault(given, set())
            indexes[0].setdefault(f"{problem}.{given}", set())
        for question in model.questions:
            printed = symbol(question, exam.wording)
            names = (question, printed.text, "_".join((printed.base, *question.split("_")[1:])))
            functions = [f"{question} {letter}" for letter in model.questions[question].formula]  # M(x)
            for name in (*(names if "_" in question else names[:2]), *functions):
                for spelled in (name, f"{problem}.{name}"):
                    for rank, spelling in enumerate(_ways_to_spell(spelled)):
                        if rank or name == question:
                            indexes[rank].setdefault(spelling, set()).add(f"{problem}.{question}")
        for question, printed in (fitted(model, exam.wording).names or {}).items():
            # A course may print `Iz` as I_y. A bare `Iy` then fits two questions, and so is not guessed at.
            exact = (printed.text, _ways_to_spell(printed.text)[1])
            for index, spellings in zip(indexes, (exact, exact[1:], [exact[1].casefold()]), strict=True):
                for spelling in spellings if question in model.questions else ():
                    index.setdefault(spelling, set()).add(f"{problem}.{question}")
    return indexes


def answers_in(
    columns: Sequence[Column | None], cells: Sequence[str], doubt: str | None = None
) -> Mapping[str, Answer]:
    """The answers in one row. Two different ones to the same question are unclear."""
    answers: dict[str, Answer] = {}
    for column, cell in zip(columns, cells, strict=False):
        if column is None:
            continue
        answer, earlier = answer_in(cell, column.unit, doubt), answers.get(column.label)
        if earlier is None or is_blank(earlier.typed):
            answers[column.label] = answer
        elif not is_blank(cell) and answer != earlier:
            answers[column.label] = Answer(f"{earlier.typed} | {cell}", doubt="two_values")
    return answers
