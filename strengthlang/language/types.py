"""What the checker knows of a value before anything is computed."""

from dataclasses import dataclass
from enum import Enum

from strengthlang.dimensions import PURE, Dimension
from strengthlang.mechanics.theories import THEORIES
from strengthlang.units import Unit, terms

THEORY_CODES = {name: code for code, theory in enumerate(THEORIES) for name in (theory.name, *theory.aliases)}


class Kind(Enum):
    """Each value is what an error calls the kind."""

    NUMBER = "a number"
    YES_NO = "a yes/no"
    THEORY = "a strength theory"
    TEXT = "a text"
    MANUAL = "a question that the teacher marks"
    CHOICE = "a choice among options"
    LIST = "a list"
    SECTION = "a section"
    PART = "a part of a section, such as `plate(…)` or `profile(…)`"
    MATERIAL = "a material"
    NODE = "a node"
    MEMBER = "a member"
    CUT = "a cut of a member"
    LOADED_SECTION = "a section under stated forces"
    POINT = "a point of a section"
    STATE = "a stated stress"
    JOINT = "a joint, from `fasteners(…)` or `welds(…)`"
    UNKNOWN = "something with an error"


# Held as one array of floats, and so fit for `if`, `with` and a question.
PLAIN_KINDS = (Kind.NUMBER, Kind.YES_NO, Kind.THEORY, Kind.TEXT)
PLACE_KINDS = (Kind.NODE, Kind.MEMBER, Kind.CUT, Kind.LOADED_SECTION, Kind.POINT, Kind.STATE)


@dataclass(frozen=True)
class Type:
    kind: Kind
    dimension: Dimension = PURE
    fits_any: bool = False  # a bare zero
    angle: bool = False  # known to be an angle, which has no dimension of its own
    turns: bool = False  # a speed in rpm or Hz
    percent: bool = False
    counts: str | None = None  # converted by hand to a count of deg, turns or %
    bare: bool = False  # made of plain numbers alone, so not to be taken for radians
    constant: float | None = None  # its SI value, where no variant can change it
    items: tuple["Type", ...] = ()

    def fits(self, other: "Type") -> bool:
        if Kind.UNKNOWN in (self.kind, other.kind):
            return True
        if self.kind is not other.kind:
            return False
        if self.kind is not Kind.NUMBER or self.fits_any or other.fits_any:
            return True
        return self.dimension == other.dimension

    def __str__(self) -> str:
        if self.kind is not Kind.NUMBER:
            return str(self.kind.value)
        return "an angle" if self.angle and self.dimension == PURE else str(self.dimension)


def number(dimension: Dimension = PURE) -> Type:
    return Type(Kind.NUMBER, dimension)


def type_of_unit(unit: Unit) -> Type:
    turns = any(word in ("rpm", "Hz", "rev") for word, _ in terms(unit.text))
    return Type(Kind.NUMBER, unit.dimension, angle=unit.angle, turns=turns, percent=unit.text == "%")


def common_type(types: list[Type]) -> Type:
    """The type of a sum, a maximum or a choice of values that fit each other."""
    if any(found.kind is Kind.UNKNOWN for found in types):
        return UNKNOWN
    telling = [found for found in types if not found.fits_any]
    if not telling:
        return Type(Kind.NUMBER, fits_any=True)
    return Type(
        telling[0].kind,
        telling[0].dimension,
        angle=any(found.angle for found in telling),
        turns=any(found.turns for found in telling),
        percent=all(found.percent for found in telling),
        counts=telling[0].counts,
        bare=all(found.bare for found in telling),
    )


ANGLE = Type(Kind.NUMBER, angle=True)
YES_NO = Type(Kind.YES_NO)
THEORY = Type(Kind.THEORY)
TEXT = Type(Kind.TEXT)
UNKNOWN = Type(Kind.UNKNOWN)
