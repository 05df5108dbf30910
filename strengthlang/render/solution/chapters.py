"""The steps and findings of a hand solution, as blocks under their chapters' headings."""

import re
from functools import lru_cache
from itertools import groupby

import numpy as np

from strengthlang.hand.steps import Chapter, Note, Reason, Step, Topic
from strengthlang.render.documents import blocks as b
from strengthlang.render.sheet import Statement
from strengthlang.render.solution.equations import IMPLIES, THEREFORE, Equations
from strengthlang.render.solution.figures import Figures
from strengthlang.render.solution.findings import written
from strengthlang.render.solution.lines import script_of
from strengthlang.render.solution.script import Script
from strengthlang.render.solution.sentences import CRITICAL, Sentences

_LINE = 82  # about this many characters of a formula fill a line
_DIGITS = re.compile(r"\d")
_TEXT = re.compile(r"\\text\{([^{}]*)\}")
_MARKUP = re.compile(r"\\(left|right|boxed|,)|\{\}|\{(?=,\})|(?<=,)\}")
_SCRIPT = re.compile(r"[_^]\{([^{}]*)\}")
_GROUP = re.compile(r"\\frac\{([^{}]*)\}\{([^{}]*)\}|(?<!\\frac)(?<!\})\{([^{}]*)\}")
_COMMAND = re.compile(r"\\[a-zA-Z]+")


@np.errstate(all="ignore")
def chapters(statement: Statement, with_figures: bool) -> list[b.Block]:
    script = script_of(statement)
    say = Sentences(Equations(script, statement.notation, statement.index), statement)
    figures, titles = Figures(say) if with_figures else None, script.kept(_titles, lambda: _titles(script))
    page, number = list[b.Block](), 0
    for title, pairs in groupby(script.solution.placed, lambda pair: titles[pair[0].chapter]):
        topics = groupby(pairs, lambda pair: pair[0])
        blocks = [
            part for at, group in topics for part in _topic(say, figures, at.topic, [e for _, e in group])
        ]
        if blocks:
            number += 1
            page += b.Heading(f"{number}. {say.word(f'chapter.{title}')}"), *blocks
    return page


def _titles(script: Script) -> dict[Chapter, str]:
    titles, placed = {chapter: chapter.name.lower() for chapter in Chapter}, script.solution.placed
    if any(place.chapter is Chapter.PRELIMINARY and entry in script.questions for place, entry in placed):
        titles[Chapter.PRELIMINARY] = "calculation"
    if any(place.chapter is Chapter.SIZING for place, _ in placed):
        titles[Chapter.ADOPTED] = titles[Chapter.SIZING]
    cuts = {place.topic for place, _ in placed if place.chapter is Chapter.CUTS and place.topic.lead}
    are_critical = (any(reason.name in CRITICAL for reason in script.grounds(cut, Reason)) for cut in cuts)
    titles[Chapter.CUTS] = "critical_section" if cuts and all(are_critical) else "internal_forces"
    return titles


def _topic(
    say: Sentences, figures: Figures | None, topic: Topic, entries: list[Step | Note]
) -> list[b.Block]:
    opening = [entry for entry in entries if isinstance(entry, Note) and entry.when == "opening"]
    before = list(_in_turn(say, figures, [*opening]))
    blocks = _in_turn(say, figures, [entry for entry in entries if entry not in opening])
    if not (blocks and (lead := say.lead(topic))):
        return [*before, *blocks]
    if isinstance(first := blocks[0], b.Paragraph) and not first.note:
        return [*before, b.Paragraph((lead, " ", first.text)), *blocks[1:]]
    return [*before, b.Paragraph(lead), *blocks]


def _in_turn(say: Sentences, figures: Figures | None, entries: list[Step | Note]) -> list[b.Block]:
    """Words are not repeated from one step to the next, and short steps share a line."""
    blocks: list[b.Block] = []
    said: list[b.Text] = ["", ""]
    room = 0
    for entry in entries:
        if isinstance(entry, Note):
            blocks, room = [*blocks, *written(entry.finding, say), *(figures.of(entry) if figures else ())], 0
            continue
        now = say.text(*entry.context), say.text(entry.reason)
        if words := [new for new, old in zip(now, said, strict=True) if new and new != old]:
            blocks.append(b.Paragraph(b.joined(words, " ")))
        said = [new or old for new, old in zip(now, said, strict=True)]
        latex = say.equations.step(entry)
        width, has_premise = _width(_DIGITS.sub("0", latex)), IMPLIES in latex
        if width <= room and not has_premise and isinstance(last := blocks[-1], b.Equation):
            blocks[-1] = b.Equation(
                last.latex + (r" \quad " if latex.startswith(THEREFORE) else r" \qquad ") + latex
            )
        else:
            blocks += map(
                b.Equation, latex.replace(IMPLIES, "\n" + THEREFORE).split("\n") if width > _LINE else [latex]
            )
            room = _LINE
        room = 0 if entry in say.equations.script.questions or has_premise else room - width
    return blocks


@lru_cache(maxsize=4096)
def _width(latex: str) -> int:
    """In characters, roughly."""
    text = _SCRIPT.sub(lambda found: "x" * (len(found[1]) * 3 // 4), _MARKUP.sub("", _TEXT.sub(r"\1", latex)))
    while (shorter := _GROUP.sub(_narrowed, text)) != text:
        text = shorter
    return len(_COMMAND.sub("xx", text).replace(" ", "")) + 2 * text.count("=") + 4


def _narrowed(group: re.Match[str]) -> str:
    return max(group[1], group[2], key=len) if group[1] is not None else group[3]
