"""What a document is made of. A plain string is always text, whatever characters it holds."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, slots=True)
class Math:
    """LaTeX within a line."""

    latex: str


@dataclass(frozen=True, slots=True)
class Styled:
    style: Literal["strong", "emphasis", "code", "muted"]
    text: "Text"


Text = str | Math | Styled | tuple["Text", ...]
"""A run of text. A tuple joins its parts; a newline in a string breaks the line."""


def strong(*parts: Text) -> Styled:
    return Styled("strong", parts)


def rich(phrase: str) -> Text:
    """One of our own phrases, with LaTeX between `$`. An author's text goes through `markdown`."""
    parts = re.split(r"\$([^$]+)\$", phrase)
    return tuple(Math(part) if index % 2 else part for index, part in enumerate(parts) if part)


def joined(parts: Iterable[Text], separator: Text) -> Text:
    return tuple(piece for part in parts for piece in (separator, part))[1:]


@dataclass(frozen=True, slots=True)
class Heading:
    """Level 1 is a document's title, 2 a problem, 3 a step. `aside` stands at the right margin."""

    text: Text
    level: int = 3
    aside: Text = ""


@dataclass(frozen=True, slots=True)
class Paragraph:
    """A note is set smaller."""

    text: Text
    note: bool = False


@dataclass(frozen=True, slots=True)
class Equation:
    """Displayed LaTeX, set flush left. One too long for the line breaks before a relation."""

    latex: str


@dataclass(frozen=True, slots=True)
class Bullets:
    """A list, numbered from `start` if that is given."""

    items: tuple[tuple["Block", ...], ...]
    start: int | None = None


@dataclass(frozen=True, slots=True)
class Table:
    """`align` has l, c or r for each column (default l). `marked` rows stand out."""

    header: tuple[Text, ...]
    rows: tuple[tuple[Text, ...], ...]
    align: str = ""
    marked: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Values:
    """Short items, such as givens, that flow side by side and are never broken."""

    items: tuple[Text, ...]
    label: Text = ""


@dataclass(frozen=True, slots=True)
class Figure:
    """An SVG drawn by us, at its own width or shrunk to fit. Never an author's file: see `Picture`."""

    svg: str
    caption: Text = ""
    alt: str = ""  # what it shows, for a reader who cannot see it


@dataclass(frozen=True, slots=True)
class FigureRow:
    """Figures side by side at one scale, on further lines where they would get too small."""

    figures: tuple[Figure, ...]


@dataclass(frozen=True, slots=True)
class Picture:
    """An author's PNG, JPEG, GIF, WebP or SVG file."""

    data: bytes
    caption: Text = ""
    alt: str = ""


@dataclass(frozen=True, slots=True)
class AnswerBox:
    """A question and the room for its answer. `name` is for whoever supplies a form's fields."""

    name: str
    label: str
    prompt: Text
    symbol: Text = ""
    unit: Text = ""
    points: str = ""
    kind: Literal["number", "formula", "text", "choice", "drawing"] = "number"
    choices: tuple[str, ...] = ()
    options: tuple[tuple[str, Text], ...] = ()  # each with its letter, which is what goes in the box
    takes_several: bool = False

    @property
    def listed_options(self) -> Text:
        """To follow the prompt, each on a line of its own."""
        return tuple(("\n", letter, "\u2002", text) for letter, text in self.options)


@dataclass(frozen=True, slots=True)
class AnswerBoxes:
    boxes: tuple[AnswerBox, ...]


@dataclass(frozen=True, slots=True)
class Fields:
    """Labelled values in one ruled line, as at the head of a sheet. An empty one is filled in by hand."""

    fields: tuple[tuple[str, str], ...]


@dataclass(frozen=True, slots=True)
class Together:
    """Blocks that stay on one page, if they fit on one."""

    blocks: tuple["Block", ...]


Block = (
    Heading
    | Paragraph
    | Equation
    | Bullets
    | Table
    | Values
    | Figure
    | FigureRow
    | Picture
    | AnswerBoxes
    | Fields
    | Together
)


@dataclass(frozen=True, slots=True)
class Document:
    """`title` names the file in a browser or a list of bookmarks; `footer` is on every printed page."""

    title: str
    language: str
    blocks: tuple[Block, ...]
    footer: str = ""
    numbering: str = "{page}"  # of its pages; it may also hold {pages}


def plain(text: Text) -> str:
    """The text without its styles, with formulas as they were typed."""
    if isinstance(text, str):
        return text
    if isinstance(text, Math):
        return text.latex
    return plain(text.text) if isinstance(text, Styled) else "".join(map(plain, text))
