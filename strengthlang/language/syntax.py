"""Expression trees.

The parser makes them from names and calls alone. The checker returns them resolved: every `Name` is then a
value, places and keywords have nodes of their own, every argument has its parameter's name, and no
`Group` is left.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from strengthlang.diagnostics import Span
from strengthlang.dimensions import Dimension
from strengthlang.units import Unit


@dataclass(frozen=True, eq=False)
class Expression:
    span: Span


@dataclass(frozen=True, eq=False)
class Number(Expression):
    value: Decimal  # as written, so that 9.60 keeps its last digit
    unit: Unit

    @property
    def si(self) -> float:
        return self.unit.to_si(self.value)


@dataclass(frozen=True, eq=False)
class Text(Expression):
    value: str


@dataclass(frozen=True, eq=False)
class Name(Expression):
    name: str


@dataclass(frozen=True, eq=False)
class Constant(Expression):
    """`pi`, `true` or `false`; or a theory or a text, whose value is its code."""

    name: str
    value: float


@dataclass(frozen=True, eq=False)
class Word(Expression):
    """A keyword that a parameter takes: `max`, `above`, `axial`, `R10`, `IPE`."""

    word: str


@dataclass(frozen=True, eq=False)
class NodePlace(Expression):
    node: str


@dataclass(frozen=True, eq=False)
class MemberPlace(Expression):
    member: str


@dataclass(frozen=True, eq=False)
class CutPlace(Expression):
    """`AB at x`."""

    member: str
    x: Expression


@dataclass(frozen=True, eq=False)
class MemberEnd(Expression):
    """The `B` of `AB at B`, as a distance along the member."""

    member: str
    node: str


@dataclass(frozen=True, eq=False)
class Sweep(Expression):
    """The `30 deg` of `AB at 30 deg`, as a distance along the arc."""

    member: str
    angle: Expression


@dataclass(frozen=True, eq=False)
class Attribute(Expression):
    """`bar.Wz`, or a material constant that follows from the stated ones. A stated one is a `Name`."""

    owner: Name
    name: str


@dataclass(frozen=True, eq=False)
class Group(Expression):
    inner: Expression


@dataclass(frozen=True, eq=False)
class Unary(Expression):
    operator: str  # - + not
    operand: Expression


@dataclass(frozen=True, eq=False)
class Binary(Expression):
    operator: str  # + - * / ^ and or
    left: Expression
    right: Expression


@dataclass(frozen=True, eq=False)
class Comparison(Expression):
    operator: str  # < <= > >= == !=
    left: Expression
    right: Expression
    dimension: Dimension | None = None  # of its sides, where they are numbers

    @property
    def ordered(self) -> tuple[Expression, Expression]:
        """The side that should be the smaller, and the other."""
        return (self.left, self.right) if self.operator[0] == "<" else (self.right, self.left)


@dataclass(frozen=True, eq=False)
class Conditional(Expression):
    condition: Expression
    then: Expression
    otherwise: Expression


@dataclass(frozen=True, eq=False)
class ListOf(Expression):
    items: tuple[Expression, ...]


@dataclass(frozen=True, eq=False)
class RightOptions(Expression):
    """The key of a `choice`: a bit for each option, from the lowest, set where its condition holds."""

    conditions: tuple[Expression | None, ...]


@dataclass(frozen=True, eq=False)
class Item(Expression):
    """`value` or `name = value`, in a call or after a statement's colon."""

    name: str | None
    value: Expression

    @property
    def only_holds(self) -> bool:
        """In a `with`, `d = d` keeps a name as it is outside."""
        return isinstance(self.value, Name) and self.value.name == self.name


@dataclass(frozen=True, eq=False)
class Call(Expression):
    function: str
    arguments: tuple[Item, ...]
    builtin: Any = field(default=None, repr=False)  # the declaration that the checker resolves it to

    def argument(self, name: str) -> Expression | None:
        return next((item.value for item in self.arguments if item.name == name), None)


@dataclass(frozen=True, eq=False)
class With(Expression):
    body: Expression
    bindings: tuple[Item, ...]


@dataclass(frozen=True, eq=False)
class Search(Expression):
    """`smallest name from low to high where condition`; or from a list or a family, which is `among`."""

    direction: str
    name: str
    condition: Expression
    low: Expression | None = None
    high: Expression | None = None
    among: Expression | None = None
    dimension: Dimension | None = None
    angle: bool = False


def children(expression: Expression) -> Iterator[Expression]:
    for value in vars(expression).values():
        for child in value if isinstance(value, tuple) else (value,):
            if isinstance(child, Expression):
                yield child


def walk(expression: Expression) -> Iterator[Expression]:
    """The expression and all inside it, outermost first. It does not follow names."""
    waiting = [expression]
    while waiting:
        current = waiting.pop()
        yield current
        waiting.extend(reversed(list(children(current))))


def reached(
    roots: Sequence[Expression], definitions: Mapping[str, Any], unopened: Iterable[str] = ()
) -> Iterator[Expression]:
    """All inside the roots and inside the definitions that they name, each of those once."""
    seen, waiting = set(unopened), list(roots)[::-1]
    while waiting:
        for part in walk(waiting.pop()):
            yield part
            if isinstance(part, Name) and part.name not in seen and part.name in definitions:
                seen.add(part.name)
                waiting.append(definitions[part.name].expression)


def without_with(expression: Expression) -> Expression:
    return without_with(expression.body) if isinstance(expression, With) else expression
