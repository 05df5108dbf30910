"""Statements as parsed, before any name in them is resolved."""

from collections.abc import Iterator
from dataclasses import dataclass

from strengthlang.diagnostics import Span
from strengthlang.language.syntax import Expression, Item, Name
from strengthlang.units import Unit

# What each statement looks like: the list of statement words, and the hint when one cannot be read.
FORMS = {
    "title": 'title "Bent bar"',
    "text": 'text "Find the diameter."',
    "source": 'source "Lecture notes, problem 3"',
    "language": "language hr",
    "topics": "topics bending, torsion",
    "figure": "figure view = side",
    "given": "given F = 12 kN vary 8 to 16 step 0.5",
    "require": "require c < a",
    "let": "let s [MPa] = sigma_y / k",
    "material": "material steel: E = 210 GPa, nu = 0.3",
    "section": "section bar: circle(d = 40 mm)",
    "node": "node B (a, 0, 0)",
    "member": "member A-B-C: section = bar",
    "arc": "arc A-B: via = [R, R]",
    "truss": "truss A-B, B-C",
    "rigid": "rigid A-B",
    "gears": "gears B-C: teeth = [25, 50]",
    "hinge": "hinge B",
    "support": "support A: fixed",
    "load": "load C: Fy = -F",
    "neglect": "neglect shear",
    "check": "check strong = equivalent(von_mises) <= s",
    "ask": "ask M [kN*m] = bending(A)",
    "expect": "expect M = 9.60 kN*m",
    "prompt": 'prompt "Bending moment at A"',
    "points": "points 2",
    "tolerance": "tolerance 0.5%",
    "sign": "sign any",
    "unit": "unit required",
    "digits": "digits 3",
    "carry": "carry no",
    "method": "method unit_load",
    "formula": "formula F, l, E, I",
    "option": 'option "At the support" where M_A > M_C',
    "mistake": 'mistake F * c "That is the torque." credit 25%',
    "feedback": 'feedback hr "To je moment uvijanja."',
}
QUESTION_WORDS = (
    "prompt",
    "points",
    "tolerance",
    "sign",
    "unit",
    "digits",
    "carry",
    "method",
    "formula",
    "option",
    "mistake",
    "feedback",
)


@dataclass(frozen=True)
class Statement:
    span: Span
    keyword: str


@dataclass(frozen=True)
class Unreadable(Statement):
    """A statement with a syntax error. The names in it cause no further errors."""


@dataclass(frozen=True)
class WordingLine(Statement):
    language: Name | None
    text: str
    text_span: Span


@dataclass(frozen=True)
class OptionLine(WordingLine):
    condition: Expression | None


@dataclass(frozen=True)
class SettingLine(Statement):
    items: tuple[Item, ...]


@dataclass(frozen=True)
class MistakeLine(Statement):
    expression: Expression
    text: str
    text_span: Span
    credit: Expression | None


@dataclass(frozen=True)
class Variation:
    span: Span
    first: Expression  # or the list
    last: Expression | None
    step: Expression | None
    leader: Name | None


@dataclass(frozen=True)
class Declaration(Statement):
    """`given`, `let`, `ask`, `check` or `section`."""

    name: Name
    unit: Unit | None
    expression: Expression
    variation: Variation | None = None


@dataclass(frozen=True)
class NamedLine(Statement):
    """`material`, `node` or `support`."""

    name: Name
    items: tuple[Item, ...]


@dataclass(frozen=True)
class ConditionLine(Statement):
    """`require` or `expect`."""

    expression: Expression
    expected: Expression | None = None
    within: Expression | None = None


@dataclass(frozen=True)
class MemberLine(Statement):
    chains: tuple[tuple[Name, ...], ...]
    items: tuple[Item, ...]


@dataclass(frozen=True)
class LoadLine(Statement):
    place: Expression
    start: Expression | None
    end: Expression | None
    items: tuple[Item, ...]


@dataclass(frozen=True)
class ShapeLine(Statement):
    """A line of the structure that only some variants have."""

    line: Statement
    condition: Expression


def expressions_of(value: object) -> Iterator[Expression]:
    """The outermost expressions of a statement."""
    if isinstance(value, Expression):
        yield value
    elif isinstance(value, tuple | Statement):
        for part in value if isinstance(value, tuple) else vars(value).values():
            yield from expressions_of(part)
