"""The page that steps are written on as they are found. Which are shown, and where, is settled afterwards."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, Concatenate, NamedTuple, ParamSpec, Protocol, TypeVar

from strengthlang.algebra import NAMELESS, Group, Meaning, Quantity, Real, Term, close, gives, operands, parts
from strengthlang.hand.steps import Chapter, Note, Step, Topic, When
from strengthlang.hand.units import Units
from strengthlang.hand.ways import Offer
from strengthlang.units import Unit

Result = TypeVar("Result")


class Name(NamedTuple):
    """A quantity as the author has it."""

    meaning: Meaning
    unit: Unit


@dataclass(eq=False)
class Worksheet:
    group: Group
    units: Units
    entries: list[Step | Note] = field(default_factory=list)
    names: dict[Quantity, Name] = field(default_factory=dict)
    answers: dict[str, Quantity] = field(default_factory=dict)  # by question
    # What is known of a topic or a step only after it was made: why a cut governs, the equation of a force.
    grounds: defaultdict[Topic | Quantity, list[object]] = field(default_factory=lambda: defaultdict(list))
    offers: defaultdict[Quantity, list[Offer]] = field(default_factory=lambda: defaultdict(list))
    begun: set[Hashable] = field(default_factory=set)  # the definitions that have been started on
    methods: set[str] = field(default_factory=set)  # those that have led to a result
    _shared: dict[Hashable, list[tuple[Real, Any]]] = field(default_factory=dict)

    def shared(self, key: Hashable, make: Callable[[], Result], value: Real = 0.0) -> Result:
        """The one thing that is made for a key and a value, so that nothing is worked out twice."""
        earlier = self._shared.setdefault(key, [])
        found: Result
        for other, found in earlier:
            if close(other, value):
                return found
        earlier.append((value, made := make()))
        return made

    def topic(self, chapter: Chapter) -> Topic:
        """For steps of a chapter that need no lead."""
        return self.shared(chapter, lambda: Topic(chapter))

    def unit_of(self, quantity: Quantity) -> Unit:
        return self.names[quantity].unit if quantity in self.names else quantity.unit

    def step(
        self,
        topic: Topic | None,
        what: Meaning | str | None,
        unit: Unit,
        *formulas: Term | None,
        value: Real | None = None,
        qualifiers: Sequence[str] = (),
        needs: Iterable[Quantity] = (),
        kind: Hashable = None,
        **details: Any,
    ) -> Step:
        """A result by the first formula that gives the solver's `value`; by none, if none does.

        So a formula that does not fit the case is never used. The same step is made only once, unless it
        is of another `kind`. `details` are further fields of the step.
        """
        offered = [formula for formula in formulas if formula is not None]
        true = offered[0].value if value is None else value
        formula = next((option for option in offered if value is None or gives(option, true)), None)
        if formula and any(operands(part, "+")[1:] for part in parts(formula)) and gives(formula, 0.0):
            true = 0.0
        if offered and formula is None:
            details["is_stated"] = True
        named = Meaning(what) if isinstance(what, str) else what or NAMELESS
        inputs = formula.quantities if formula else ()
        if tidy := details.get("tidy"):
            details["tidy"], inputs = formula and tidy, (*inputs, *tidy.quantities)

        def make() -> Step:
            fields = {"topic": topic, "formula": formula, "needs": (*inputs, *needs), **details}
            self.entries.append(step := Step(true + 0.0, unit, named, tuple(qualifiers), **fields))
            return step

        known = formula and frozenset(quantity for quantity in inputs if quantity.meaning)
        return self.shared((topic, named, kind, known), make, true)

    def note(
        self,
        topic: Topic | None,
        finding: object,
        needs: Iterable[Quantity] = (),
        about: Quantity | Topic | None = None,
        when: When = "in turn",
        at: int | None = None,
    ) -> None:
        """`at` is an earlier place on the page, for an equation that stands before its unknowns."""
        needs = (*needs, about) if isinstance(about, Quantity) else tuple(needs)
        self.entries.insert(len(self.entries) if at is None else at, Note(topic, finding, needs, about, when))

    def offer(self, step: Term, ways: Offer) -> None:
        """Other ways to a step. They are asked for only once the solution stands, and only for marking."""
        if isinstance(step, Quantity):
            self.offers[step].append(ways)

    def found(self, kind: type[Result], since: int = 0) -> list[Result]:
        """The findings of a kind so far."""
        notes = (entry for entry in self.entries[since:] if isinstance(entry, Note))
        return [note.finding for note in notes if isinstance(note.finding, kind)]


class _AtWork(Protocol):
    @property
    def work(self) -> Worksheet: ...


Owner = TypeVar("Owner", bound=_AtWork)
Arguments = ParamSpec("Arguments")


def remembered(
    function: Callable[Concatenate[Owner, Arguments], Result],
) -> Callable[Concatenate[Owner, Arguments], Result]:
    """Gives the same arguments the same steps, for as long as one solution is worked."""

    @wraps(function)
    def recall(owner: Owner, /, *arguments: Arguments.args, **options: Arguments.kwargs) -> Result:
        key = function, owner, *arguments, *options.items()
        return owner.work.shared(key, lambda: function(owner, *arguments, **options))

    return recall
