"""What reading an answer needs, and what it gives."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from strengthlang.units import Unit
from strengthlang.wording import Wording


@dataclass(frozen=True, eq=False)
class Context:
    """What gives the words beside a value their meaning. It holds nothing of a key."""

    wording: Wording | None = None
    name: str = ""
    """The question's, folded by `symbol_key` as are the other names."""
    signs: Mapping[str, int] = field(default_factory=dict)
    """The sign that each sense word gives this result: 0 where only its magnitude is marked."""
    prompt: frozenset[str] = frozenset()
    """The folded words of the prompt, which a student may repeat."""
    names: frozenset[str] = frozenset()
    """All that the problem names."""
    landmarks: frozenset[str] = frozenset()
    """Its nodes, members and points, as they are written."""
    places: frozenset[str] = frozenset()
    """Those of them where the result is taken."""
    rivals: frozenset[str] = frozenset()
    """The other questions of the same dimension."""
    bounds: tuple[str, ...] = ("LESS", "GREATER")
    """The comparisons that may stand for `=`, as in `d ≥ 46` for a smallest size."""
    is_rounded: bool = False
    """A size is asked for after it has been rounded or picked from a list."""
    asks_for_harm: bool = False
    """Yes means that something fails, so that "satisfied" is no answer."""


NO_CONTEXT = Context()


@dataclass(frozen=True, slots=True)
class Quantity:
    number: float
    unit: Unit
    states_unit: bool
    digits: int
    """Significant figures. Trailing zeros count, in the student's favour."""
    other_number: float | None = None
    """The other reading of `1,500` or `1.500`."""
    beside: float | None = None
    """A second value in the same unit that is not taken for the answer, as in `120 < 160`."""

    @property
    def alternative(self) -> float | None:
        """What else the student may have meant. It earns nothing, but if it is right the teacher looks."""
        return self.beside if self.other_number is None else self.other_number

    @property
    def si(self) -> float:
        return self.number * self.unit.factor


class Unclear(Exception):
    """An answer cannot be read. `cause` names a phrase of the feedback, and `detail` fills it in."""

    def __init__(self, cause: str, detail: str = "") -> None:
        super().__init__(cause, detail)
        self.cause = cause
        self.detail = detail
