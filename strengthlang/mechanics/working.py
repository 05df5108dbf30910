"""What a state of stress is worked out with, so that its formulas are written once for arrays and terms."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol

from strengthlang.dimensions import STRESS, Dimension

Values = dict[str, Any]  # components by field, such as `sx` or `gxy`; arrays or terms


class Working(Protocol):
    """The arguments of a call, its materials, and a page for the steps."""

    def has(self, name: str) -> bool: ...

    def __getitem__(self, name: str) -> Any:
        """An argument; zero if it is left out."""

    def items(self, name: str) -> Sequence[Any]:
        """An argument that is a list."""

    def word(self, name: str) -> str:
        """An argument that is a keyword; empty if it is left out."""

    def constant(self, key: str, of: str = "material") -> Any:
        """Of the material that an argument names."""

    def is_zero(self, value: Any) -> bool: ...

    def require(self, holds: Callable[[], Any], message: str, hint: str | None = None) -> None:
        """Refuses the variants in which something does not hold."""

    def step(self, what: str, formula: Any, reason: str = "", dimension: Dimension = STRESS) -> Any:
        """A value that the whole body shares. `what` is a meaning, and after a space any index."""

    def at_point(self, what: str, formula: Any, reason: str = "", dimension: Dimension = STRESS) -> Any:
        """The same for one that belongs to the point."""


class StateForm(NamedTuple):
    """How a state of stress follows from the arguments of a call."""

    stresses: Callable[[Working], Values]
    strains: Callable[[Working], Values] = lambda work: {}  # those that are known without the stresses
    radius: Callable[[Working], Any] | None = None  # of the point, in a body of revolution
    is_round: bool = False  # y runs round an axis, and z through the wall
    material: Callable[[Working], str] = lambda work: "material"  # the argument that names it
