"""The lines that say something of the whole problem: title, language, topics, figure, what is neglected."""

import re
from dataclasses import dataclass, field

from strengthlang.diagnostics import did_you_mean, error_at, listed
from strengthlang.language import texts
from strengthlang.language.checker import Checker
from strengthlang.language.statements import SettingLine, Statement, WordingLine
from strengthlang.language.syntax import Item, Name, Text

NEGLECTED_FORCES = ("shear", "axial", "torque", "bending")
VIEWS = ("side", "top", "axonometric", "none")
_PICTURE = re.compile(r"[^/\\:\x00]+\.(png|jpe?g|svg)", re.IGNORECASE)


@dataclass
class Heading:
    language: str = "en"
    title: dict[str, str] = field(default_factory=dict)
    text: dict[str, str] = field(default_factory=dict)
    topics: tuple[str, ...] = ()
    credit: str | None = None
    view: str | None = None
    picture: str | None = None
    neglect: frozenset[str] = frozenset()


def read_heading(checker: Checker, statements: list[Statement]) -> Heading:
    heading = Heading()
    settings = [line for line in statements if isinstance(line, SettingLine)]
    _read_language(checker, heading, [line for line in settings if line.keyword == "language"])
    for line in settings:
        for item in line.items:
            with checker.report.collecting():
                if line.keyword == "topics":
                    heading.topics += (_word(item, "a topic is one word, such as `bending`").name,)
                elif line.keyword == "neglect":
                    heading.neglect |= {_neglected(item)}
                elif line.keyword == "figure":
                    _read_figure(heading, item)
    for wording in (line for line in statements if isinstance(line, WordingLine)):
        if wording.keyword in ("title", "text"):
            texts.add_translation(checker, getattr(heading, wording.keyword), wording)
        elif wording.keyword == "source":
            heading.credit = f"{heading.credit} {wording.text}" if heading.credit else wording.text
    heading.title = texts.in_languages(heading.title, heading.language)
    heading.text = texts.in_languages(heading.text, heading.language)
    return heading


def _read_language(checker: Checker, heading: Heading, lines: list[SettingLine]) -> None:
    items = [item for line in lines for item in line.items]
    with checker.report.collecting():
        if len(items) > 1:
            raise error_at(items[1].span, "a file has one language", 'add a translation as in `title cs "…"`')
        if items and texts.is_language(
            checker, name := _word(items[0], "a language is a code, such as `hr`")
        ):
            heading.language = name.name


def _word(item: Item, otherwise: str) -> Name:
    if item.name or not isinstance(item.value, Name):
        raise error_at(item.span, otherwise)
    return item.value


def _neglected(item: Item) -> str:
    known = (*NEGLECTED_FORCES, "axial_strain", "curvature")
    if item.span.text not in known:
        raise error_at(item.span, f"`neglect` takes {listed(known)}", did_you_mean(item.span.text, known))
    return item.span.text


def _read_figure(heading: Heading, item: Item) -> None:
    if item.name == "view" and item.value.span.text in VIEWS:
        heading.view = item.value.span.text
    elif item.name is None and isinstance(item.value, Text):
        if not _PICTURE.fullmatch(item.value.value):
            raise error_at(
                item.span,
                "a picture is a PNG, JPEG or SVG file in the problem's own folder",
                "give its name alone",
            )
        heading.picture = item.value.value
    else:
        raise error_at(
            item.span, f"`figure` takes a picture's name in quotes, or `view =` with {listed(VIEWS)}"
        )
