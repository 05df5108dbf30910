"""The units of a solution: the author's own where the file shows them, and coherent within each step."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from strengthlang.algebra import Term, dimension_of
from strengthlang.dimensions import FORCE, LENGTH, MOMENT, PURE, STRESS, Dimension
from strengthlang.interpreter.places import FORCE_DIMENSIONS
from strengthlang.language import syntax as s
from strengthlang.language.model import Definition, Given, Model, Question
from strengthlang.language.structure import PointLoad
from strengthlang.units import NO_UNIT, Unit, parse_unit, terms

RADIAN, DEGREE = parse_unit("rad"), parse_unit("deg")
_NAMED = {
    "N/mm^2": "MPa",
    "N/m^2": "Pa",
    "lb/in^2": "psi",
    "kip/in^2": "ksi",
    "N*m/s": "W",
    "N*s^2/m": "kg",
    "N*s^2/m^4": "kg/m^3",
}
_WORD = re.compile(r"[a-zA-Z]+")
_CUSTOMARY = ("in", "inch", "ft", "lb", "lbf", "kip", "kips", "psi", "ksi")


@dataclass(frozen=True)
class System:
    """Units in which a formula needs no conversion factor."""

    force: str
    length: str

    def unit(self, dimension: Dimension, angle: bool = False) -> Unit:
        return _composed(self, dimension, angle)

    def like(self, unit: Unit) -> Unit:
        return _composed(self, unit.dimension, unit.angle)


SI = System("N", "m")


@lru_cache(maxsize=1024)
def _composed(system: System, dimension: Dimension, angle: bool) -> Unit:
    powers = {
        "rad": angle * (-1 if dimension.force > 0 else 1),  # a stiffness is a moment per radian
        system.force: dimension.force,
        system.length: dimension.length,
        "s": dimension.time,
        "K": dimension.temperature,
    }
    above, below = (
        [
            name if abs(power) == 1 else f"{name}^{abs(power)}"
            for name, power in powers.items()
            if power * way > 0
        ]
        for way in (1, -1)
    )
    divisor = f"/({'*'.join(below)})" if len(below) > 1 else "".join(f"/{name}" for name in below)
    text = ("*".join(above) or "1") + divisor if above or below else ""
    factor = math.prod(parse_unit(name).factor ** float(power) for name, power in powers.items())
    return Unit(_NAMED.get(text, text), float(f"{factor:.15g}"), dimension, angle)


@dataclass(frozen=True)
class Units:
    statics: System  # for forces and lever arms
    sections: System  # for stresses and deformations
    stress: Unit
    angle: Unit

    @property
    def force(self) -> Unit:
        return self.statics.unit(FORCE)

    @property
    def moment(self) -> Unit:
        return self.statics.unit(MOMENT)

    @property
    def span(self) -> Unit:
        return self.statics.unit(LENGTH)

    def size(self, power: int = 1) -> Unit:
        return self.sections.unit(LENGTH**power)

    def of_force(self, name: str) -> Unit:
        """For an internal force, or the pressure."""
        dimension = FORCE_DIMENSIONS[name]
        return self.stress if dimension == STRESS else self.statics.unit(dimension)

    def of_term(self, term: Term) -> Unit:
        """For a value that the author gives no unit: that of a like quantity in it, or else the usual one."""
        dimension = dimension_of(term)
        alike = [part.unit for part in term.quantities if part.unit.dimension == dimension]
        if alike and (dimension != PURE or all(unit.angle for unit in alike)):
            return alike[0]
        return self.usual(dimension)

    def of_name(self, definition: Definition) -> Unit:
        """The author's, where the file shows one."""
        is_plain = definition.type.angle or not definition.unit.text or has_unit(definition)
        return definition.unit if is_plain else self.usual(definition.unit.dimension)

    def usual(self, dimension: Dimension, angle: bool = False) -> Unit:
        is_fine = dimension.force == 0 or not -1 <= dimension.length <= 1
        return (SI if dimension.time else self.sections if is_fine else self.statics).unit(dimension, angle)

    def system_for(self, units: list[Unit], result: Unit) -> System:
        dimensions = [unit.dimension for unit in (*units, result)]
        if any(dimension.time for dimension in dimensions):
            return SI
        if any(not -1 <= dimension.length <= 1 for dimension in dimensions):
            return self.sections
        if result.dimension == MOMENT and self.statics.like(result).factor == result.factor:
            return self.statics
        return min(
            (self.sections, self.statics),
            key=lambda system: sum(system.like(unit).factor != unit.factor for unit in (*units, result)),
        )


def has_unit(definition: Definition) -> bool:
    span, is_datum = definition.span, isinstance(definition.expression, s.Number)
    is_bracketed = span.source.text[span.end : span.end + 20].lstrip().startswith("[")
    return is_bracketed or is_datum or isinstance(definition, Given | Question)


@lru_cache(maxsize=64)
def units_of(model: Model) -> Units:
    found = [unit for unit in _written(model) if unit.text]

    def first(dimension: Dimension) -> Unit | None:
        return next((unit for unit in found if unit.dimension == dimension), None)

    is_customary = any(word in _CUSTOMARY for unit in found for word, _ in terms(unit.text))
    moment = {parse_unit(word).dimension: word for word, _ in terms((first(MOMENT) or NO_UNIT).text)}
    words = [word for unit in found for word, _ in terms(unit.text)]
    forces = (word for word in words if parse_unit(word).dimension == FORCE)
    force = moment.get(FORCE) or next(forces, "lb" if is_customary else "kN")
    length = moment.get(LENGTH) or ("m" if not is_customary else "ft" if "ft" in words else "in")
    stress = first(STRESS) or parse_unit("MPa" if not is_customary else "ksi" if force == "kip" else "psi")
    sections = _system_of(stress, is_customary)
    if not math.isclose(stress.factor, sections.unit(STRESS).factor):
        stress = sections.unit(STRESS)
    angle = next((unit for unit in found if unit.angle and unit.dimension == PURE), RADIAN)
    return Units(System(force, length), sections, stress, angle)


def _system_of(stress: Unit, is_customary: bool) -> System:
    options = [System("lb", "in"), System("kip", "in")] if is_customary else [System("N", "mm")]
    options += [System(force, "cm") for force in ("kN", "daN", "kp") if stress.text.startswith(force + "/")]
    return next(
        (system for system in options if math.isclose(system.unit(STRESS).factor, stress.factor)), options[0]
    )


def _written(model: Model) -> Iterator[Unit]:
    """The units of the answers, then of the givens, then of every other number."""
    yield from (value.unit for value in (*model.questions.values(), *model.givens.values()))
    expressions = [definition.expression for definition in model.definitions.values()]
    for load in model.structure.loads:
        if isinstance(load, PointLoad):
            expressions += load.components.values()
        else:
            expressions += (end for ends in load.components.values() for end in ends)
            expressions += load.middles.values()
    expressions += (x for node in model.structure.nodes.values() for x in node.coordinates)
    yield from (part.unit for root in expressions for part in s.walk(root) if isinstance(part, s.Number))


def is_mixed(units: Iterable[Unit]) -> bool:
    """Metres beside millimetres, say: confusing even where their factors happen to cancel."""
    words = {word for unit in units for word in _WORD.findall(unit.text)}
    return len(words & {"km", "m", "dm", "cm", "mm", "um", "in", "ft"}) > 1
