"""What a hand solution is made of: steps and notes, grouped in topics. They hold no words."""

from collections.abc import Container, Mapping
from dataclasses import dataclass, field
from enum import IntEnum, auto
from functools import cached_property
from typing import Literal

from strengthlang.algebra import Meaning, Quantity, Term, meaning, substituted

# The index of each axis, for which a notation has the letter.
AXES = ("{x}", "{y}", "{z}")


class Unexplained(Exception):
    """This way to a result is closed, perhaps since it rests on something that the file leaves out."""


class Chapter(IntEnum):
    """In the order of a hand solution."""

    PRELIMINARY = auto()
    TRIAL = auto()
    REACTIONS = auto()
    BAR_FORCES = auto()
    INTERNAL_FORCES = auto()
    CUTS = auto()
    SECTION = auto()
    STRESSES = auto()
    PRINCIPAL_STRESSES = auto()
    THEORIES = auto()
    DEFORMATION = auto()
    SHAFT = auto()
    BUCKLING = auto()
    JOINTS = auto()
    OTHER_RESULTS = auto()
    SIZING = auto()
    ADOPTED = auto()
    CHECK = auto()


@dataclass(frozen=True, eq=False)
class Reason:
    """The rule that a step follows, or the place that a topic is about. Sentences and slips attach to it.

    A detail is a name, a number, a meaning, a term, another reason, or a tuple of these.
    """

    name: str
    details: Mapping[str, object] = field(default_factory=dict)


def because(name: str, /, **details: object) -> Reason:
    return Reason(name, details)


Reasons = tuple[Reason, ...]


@dataclass(frozen=True, eq=False)
class Topic:
    """Steps that stay together, after the quantities in `after`."""

    chapter: Chapter
    lead: Reasons = ()
    after: tuple[Quantity, ...] = ()
    brings: tuple["Topic", ...] = ()  # shown whenever this one is


@dataclass(frozen=True, eq=False, kw_only=True)
class Step(Quantity):
    """A quantity and how it is found. With no topic, it follows the last step that it uses."""

    topic: Topic | None
    formula: Term | None  # None: the value is read from a table, or stated
    needs: tuple[Quantity, ...]
    reason: Reason | None = None
    context: Reasons = ()  # shared by a run of steps, whatever their reasons
    general: Term | None = None  # the rule in general symbols, where the formula has only numbers
    forms: tuple[Term, ...] = ()  # what it equals on the way to its formula; these are only printed
    tidy: Term | None = None  # the formula in the author's data, which is the one to put numbers in
    is_brief: bool = False  # its formula in symbols would only repeat what stands above it
    is_stated: bool = False  # it is the solver's, with no way to it that a student could follow

    @property
    def shown(self) -> Term | None:
        """The formula that is printed with numbers."""
        return self.tidy or self.formula

    @cached_property
    def sources(self) -> frozenset[Quantity]:
        """Everything that it rests on, however far back."""
        needs = (*self.needs, *(self.topic.after if self.topic else ()))
        return frozenset(needs).union(*(need.sources for need in needs if isinstance(need, Step)))


When = Literal["opening", "in turn", "closing"]  # among the steps of a topic


@dataclass(frozen=True, eq=False)
class Note:
    """A reason or one of the `findings`. It is shown if what it is `about` is; with nothing, always."""

    topic: Topic | None
    finding: object
    needs: tuple[Quantity, ...] = ()
    about: Quantity | Topic | None = None
    when: When = "in turn"


def reaction_meaning(node: str, direction: int) -> Meaning:
    return meaning("reaction" if direction < 3 else "reaction_moment", node + AXES[direction % 3])


def formula_of(term: Term) -> Term | None:
    return term.formula if isinstance(term, Step) else None


def rests_on(term: Term, source: Quantity) -> bool:
    return any(
        part is source or (isinstance(part, Step) and source in part.sources) for part in term.quantities
    )


def expanded(term: Term, source: Quantity, keep: Container[Quantity] = ()) -> Term:
    """With every step between `source` and the term written out, but for those in `keep`."""

    def instead(quantity: Quantity) -> Term:
        formula = formula_of(quantity)
        if quantity is source or quantity in keep or formula is None or not rests_on(quantity, source):
            return quantity
        return expanded(formula, source, keep)

    return substituted(term, instead)
