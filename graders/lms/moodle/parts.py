"""A response cell, such as `part 1: 12,5; part 2: 0.3`, split into what was typed in each gap."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

# The words around the number are in the language of whoever finished the attempt, so each cell has its own.
_FIRST_LABEL = re.compile(r"([^\d:：;]{0,30})1([^\d:：;]{0,30})[:：]")


@dataclass(frozen=True)
class Part:
    """Where it is not `certain`, `typed` is all the text that the answer could be in."""

    typed: str
    certain: bool = True
    is_cut: bool = False
    """Whether Moodle has dropped some or all of it."""


def has_parts(cell: str) -> bool:
    return _FIRST_LABEL.match(cell.strip()) is not None


def is_in_english(cell: str) -> bool:
    return cell.lstrip().casefold().startswith("part ")


def split_parts(cell: str, count: int) -> list[Part]:
    """What was typed in each of `count` gaps. A part is certain if every way of splitting agrees on it.

    Moodle does not escape what is typed. Except in HTML, it also drops all from a typed `<` to the next `>`
    or to the end, labels included. It trims the cell before that, so a space at the end shows a cut too.
    """
    ends_in_cut, cell = cell.endswith(" "), " ".join(cell.split())
    if not cell.strip("-"):
        return [Part("")] * count
    first = _FIRST_LABEL.match(cell)
    if first is None:
        return [Part(cell, certain=False)] * count
    before, after = (re.escape(words.strip()) for words in first.groups())
    labels: dict[int, list[tuple[int, int]]] = {}
    for found in re.finditer(rf"; ?{before} ?(\d{{1,4}}) ?{after} ?[:：]", cell):
        labels.setdefault(int(found[1]), []).append(found.span())
    numbers = [number for number in range(2, count + 1) if number in labels]
    candidates = [labels[number] for number in numbers]
    earliest, surplus = _earliest(candidates), labels.get(count + 1)
    # With a part too many, the question may have been edited, and no gap is where it was.
    if earliest is None or (surplus and surplus[-1] > max(earliest, default=(0, 0))):
        return [Part(cell, certain=False)] * count
    start, end = [first.span()], [(len(cell), len(cell))]
    low, high = start + earliest + end, start + _latest(candidates, len(cell)) + end
    parts = [Part("", certain=False, is_cut=True)] * count
    for place, (number, following) in enumerate(pairwise([1, *numbers, count + 1])):
        is_agreed = low[place : place + 2] == high[place : place + 2]
        is_cut = following > number + 1 or (number == count and ends_in_cut and is_agreed)
        parts[number - 1] = Part(
            cell[low[place][1] : high[place + 1][0]].strip(), is_agreed and not is_cut, is_cut
        )
    return parts


def gaps_in(question: str) -> int:
    """How many gaps Moodle's text of a question shows. It may have cut that text short."""
    return len(re.findall(r"_____|\{[^{}]*; [^{}]*\}", question))


def _earliest(candidates: Sequence[Sequence[tuple[int, int]]]) -> list[tuple[int, int]] | None:
    chosen, position = [], 0
    for spans in candidates:
        index = bisect_left(spans, (position, 0))
        if index == len(spans):
            return None
        chosen.append(spans[index])
        position = spans[index][1]
    return chosen


def _latest(candidates: Sequence[Sequence[tuple[int, int]]], position: int) -> list[tuple[int, int]]:
    chosen = []
    for spans in reversed(candidates):
        chosen.append(spans[bisect_left(spans, (position, 0)) - 1])
        position = chosen[-1][0]
    return chosen[::-1]
