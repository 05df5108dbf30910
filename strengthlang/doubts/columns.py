"""A buckling length that the supports do not settle."""

from collections.abc import Iterator

from strengthlang.doubts.suspicion import EVERYBODY, NOBODY, Suspicion, warning
from strengthlang.interpreter.arguments import member_of
from strengthlang.interpreter.columns import column_of
from strengthlang.language.model import Model
from strengthlang.language.syntax import Call, Expression


def unsettled(model: Model, part: Expression) -> Iterator[Suspicion]:
    """No `K`, for a column that is none of Euler's cases."""
    is_buckling = isinstance(part, Call) and part.function in ("buckling_load", "slenderness")
    if not (isinstance(part, Call) and is_buckling) or part.argument("K"):
        return
    member = member_of(model, part)
    message = f"`{member.name}` is none of Euler's cases, so its effective length is a guess"
    hint = f"state it as a multiple of the member's own length, as in `{part.function}({member.name}, K = 1)`"
    yield Suspicion(
        warning(message, part.span, hint),
        lambda scope: EVERYBODY if column_of(scope, member).doubt else NOBODY,
        lambda scope, _: column_of(scope, member).doubt or "",
        is_convention=True,
    )
