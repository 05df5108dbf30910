"""How a built-in function declares itself to the checker. The declarations are in `results`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from strengthlang.language.syntax import Call
from strengthlang.language.types import Kind, Type


@dataclass(frozen=True)
class Parameter:
    name: str
    type: Type | None = None  # None for a number of any dimension, the same for all such parameters
    places: tuple[Kind, ...] = ()  # the kinds of place that it takes instead
    words: tuple[str, ...] = ()  # the keywords that it takes
    only_words: bool = False
    lists: bool = False  # a list of such values will do
    required: bool = True
    repeats: bool = False  # it takes all further values
    by_name: bool = False  # it cannot be given by position
    if_missing: str | None = None  # a hint
    unevaluated: bool = False  # the function looks at the expression itself


@dataclass(frozen=True, eq=False)
class Signature:
    name: str
    parameters: tuple[Parameter, ...]
    # A function gets the common type of the parameters that take any dimension.
    result: Type | Callable[[Type], Type]
    doc: str
    formula: str | None = None  # LaTeX, for the reference
    # Words what is wrong with a call whose arguments are each right by themselves.
    objection: Callable[[Call, Mapping[str, Type]], str | None] | None = None

    rounds: int = 0  # 1 if it rounds up, and −1 if down
    picks: int = 0  # 1 if it picks the largest of its values, and −1 if the smallest

    @property
    def takes_place(self) -> bool:
        """Whether it looks at the structure or at a stress, and not at numbers alone."""
        return any(parameter.places for parameter in self.parameters)

    @property
    def takes_member_either_way(self) -> bool:
        """Whether `BA` may stand for the member `AB`, since its direction makes no difference."""
        return False

    @property
    def usage(self) -> str:
        """Such as `sigma(place, extreme = …)`."""
        shown = (
            parameter.name + (" = …" if parameter.by_name else ", …" if parameter.repeats else "")
            for parameter in self.parameters
        )
        return f"{self.name}({', '.join(shown)})"
