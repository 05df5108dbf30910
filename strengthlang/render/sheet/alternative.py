"""Figures in plain words, for a screen reader."""

import re
from dataclasses import replace
from html import unescape

from strengthlang.language.model import Model
from strengthlang.render.documents import blocks as b
from strengthlang.render.sheet.conventions import axes_sentence
from strengthlang.render.sheet.formulas import Formulas
from strengthlang.render.sheet.listing import listing, points
from strengthlang.wording import Wording

_LABEL, _TAG = re.compile(r"<text\b[^>]*>(.*?)</text>"), re.compile(r"<[^>]*>")
_SIGNS = {"cdot": "·", "le": "≤", "ge": "≥", "to": "…", "pi": "π", "sqrt": "√", "lceil": "⌈", "rceil": "⌉"}
_SIGNS |= {"lfloor": "⌊", "rfloor": "⌋", "ldots": "…", ",": " ", " ": " "}


def description(model: Model, wording: Wording) -> str:
    """What the sheet would list if it had no figure."""
    formulas = Formulas(model, wording, keeps_back=True)
    lines = (*listing(formulas, literals_only=False), *points(formulas, drawn=False))
    sentences = [f"{label}: {'; '.join(items)}." for label, items in lines]
    axes = [axes_sentence(formulas.notation)] if model.structure.members else []
    return spoken(" ".join((*sentences, *axes)))


def with_alternative(block: b.Block, subject: str, wording: Wording) -> b.Block:
    """A figure of a solution is told by its caption or its subject, and by the values written on it."""
    if isinstance(block, b.FigureRow):
        return b.FigureRow(tuple(_told(figure, subject, wording) for figure in block.figures))
    return _told(block, subject, wording) if isinstance(block, b.Figure) else block


def _told(figure: b.Figure, subject: str, wording: Wording) -> b.Figure:
    labels = dict.fromkeys(unescape(_TAG.sub("", label)) for label in _LABEL.findall(figure.svg))
    words = spoken(b.plain(figure.caption)).rstrip(".:") or subject
    return replace(figure, alt=f"{words}; {wording.say('figure.alt.labels')}: {'; '.join(labels)}")


def spoken(text: str) -> str:
    """Our own formulas without their markup."""
    text = re.sub(r"\\([a-z]+|.)", lambda command: _SIGNS.get(command[1], ""), text)
    return " ".join(re.sub(r"[${}]", "", text).split())
