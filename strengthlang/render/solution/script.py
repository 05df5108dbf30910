"""What the printed solutions of a group have in common, whatever their numbers."""

import math
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, TypeVar

from strengthlang.algebra import Operation, Quantity, Term, parts
from strengthlang.algebra.sizes import scale
from strengthlang.algebra.terms import ANGLE_FUNCTIONS, INVERSE_FUNCTIONS
from strengthlang.dimensions import LENGTH
from strengthlang.hand.findings import Comparison, Profiles, Rounding, Theories
from strengthlang.hand.solution import HandSolution
from strengthlang.hand.steps import Note, Step
from strengthlang.hand.units import is_mixed
from strengthlang.language.model import Model
from strengthlang.units import Unit

Result = TypeVar("Result")
_MOST_UNITS = 8


class Substitution(NamedTuple):
    """The units in which a step's numbers are put in, and the one in which they come out."""

    units: dict[Quantity, Unit]
    result: Unit
    bare: bool  # they are left off, being all alike, all lengths, or too many for the line


class Script:
    def __init__(self, solution: HandSolution, model: Model) -> None:
        self.solution, self.units, self._known = solution, solution.units, dict[object, Any]()
        self.questions = {result: model.questions[name] for name, result in solution.answers.items()}
        self.findings = [entry.finding for _, entry in solution.placed if isinstance(entry, Note)]
        self.steps = steps = solution.steps
        self.used = list(
            dict.fromkeys([*steps, *(need for _, entry in solution.placed for need in entry.needs)])
        )
        self.substitutions = {
            step: self._substitution(step.shown, self.unit(step)) for step in steps if step.shown
        }
        self.apart = list(self._apart(steps))  # values that must not be rounded to look equal

    def kept(self, key: object, compute: Callable[[], Result]) -> Result:
        if key not in self._known:
            self._known[key] = compute()
        result: Result = self._known[key]
        return result

    def unit(self, quantity: Quantity) -> Unit:
        named = self.solution.names.get(quantity)
        return named.unit if named else quantity.unit

    def found(self, kind: type[Result]) -> list[Result]:
        return self.kept((kind,), lambda: [finding for finding in self.findings if isinstance(finding, kind)])

    def shown(self, theories: Theories) -> dict[str, Quantity]:
        """Those that are worked on the page."""
        return {name: stress for name, stress in theories.equivalents.items() if stress in self.used}

    def grounds(self, subject: Any, kind: type[Result]) -> list[Result]:
        return [ground for ground in self.solution.grounds.get(subject, ()) if isinstance(ground, kind)]

    def _apart(self, steps: list[Step]) -> Iterator[tuple[Quantity, Quantity]]:
        for profiles in self.found(Profiles):
            yield from ((profiles.required, offered) for offered in profiles.offered.values())
        for rounding in (ground for step in steps for ground in self.grounds(step, Rounding)):
            yield from [(rounding.needed, rounding.missed)] if rounding.missed else []
        yield from ((sides.left, sides.right) for sides in self.found(Comparison))

    def _substitution(self, formula: Term, result: Unit) -> Substitution:
        units = {quantity: self.unit(quantity) for quantity in formula.quantities}
        functions = [part for part in parts(formula) if isinstance(part, Operation)]
        if any(function.name in INVERSE_FUNCTIONS for function in functions):
            return Substitution(units, result, bare=False)
        angles = {
            angle
            for function in functions
            if function.name in ANGLE_FUNCTIONS
            for angle in function.quantities
        }
        others = {quantity: unit for quantity, unit in units.items() if quantity not in angles}
        is_coherent = math.isclose(scale(formula, units.__getitem__), result.factor)
        if others and (not is_coherent or is_mixed(others.values())):
            system = self.units.system_for(list(others.values()), result)
            others = {quantity: system.like(unit) for quantity, unit in others.items()}
            result = (
                result if math.isclose(system.like(result).factor, result.factor) else system.like(result)
            )
        kinds = {(unit.dimension, f"{unit.factor:.9g}") for unit in others.values() if unit.text}
        is_long = (
            sum(isinstance(part, Quantity) and bool(part.unit.text) for part in parts(formula)) > _MOST_UNITS
        )
        is_geometric = all(unit.dimension == LENGTH**unit.dimension.length for unit in others.values())
        bare = (len(kinds) == 1 or is_long or is_geometric) and not any(
            unit.angle or unit.text == "%" for unit in others.values()
        )
        return Substitution(units | others, result, bare and isinstance(formula, Operation))
