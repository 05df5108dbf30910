"""Where the nodes are and which way the members point, as formulas."""

from functools import partial

from strengthlang.algebra import (
    ONE,
    ZERO,
    Length,
    Number,
    Operation,
    Position,
    Quantity,
    Real,
    Term,
    apply,
    gives,
    linear,
    literal,
    magnitude,
    meaning,
    one_fraction,
    parts,
    resultant,
    root,
    shortest,
    signature,
)
from strengthlang.algebra.terms import ANGLE_FUNCTIONS
from strengthlang.dimensions import LENGTH
from strengthlang.hand.case import Case
from strengthlang.hand.statics.arcs import angle_of, circle_of, position_of
from strengthlang.hand.steps import Chapter, Unexplained, because
from strengthlang.hand.units import DEGREE
from strengthlang.hand.worksheet import remembered
from strengthlang.interpreter.analysis import statics_of
from strengthlang.language import syntax as s
from strengthlang.language.structure import Member
from strengthlang.mechanics.arrays import NOISE
from strengthlang.units import NO_UNIT


@remembered
def node_at(case: Case, name: str) -> Position:
    return position_of(case, case.model.structure.nodes[name].coordinates)


@remembered
def span(case: Case, member: Member) -> Position:
    ends = zip(node_at(case, member.start), node_at(case, member.end), strict=True)
    return tuple(end - start for start, end in ends)


@remembered
def length(case: Case, member: Member) -> Length:
    if member.arc:
        return circle_of(case, member).distance(circle_of(case, member).whole)
    legs = [leg for leg in span(case, member) if leg.value]
    if len(legs) == 1:
        return legs[0] * (1 if legs[0].value > 0 else -1)
    work, formula = case.work, resultant(written(case, leg) for leg in legs)
    topic, what = work.topic(Chapter.PRELIMINARY), meaning("length", member.name)
    step = partial(work.step, topic, what, work.units.span, shortest(formula))
    return linear(_stated_length(formula) or work.shared((length, signature(formula)), step))


def point_on(case: Case, member: Member, x: Length) -> Position:
    """The point `x` from a member's first node."""
    if member.arc:
        node = end_at(case, member, x.value)
        return node_at(case, node) if node else circle_of(case, member).point(x)
    start, whole, legs = node_at(case, member.start), length(case, member).value, span(case, member)
    for share in (0, 1, 1 / 2, 1 / 3, 2 / 3) if sum(bool(leg.value) for leg in legs) > 1 else ():
        if abs(x.value - share * whole) <= NOISE * whole:
            return tuple(a + leg * share for a, leg in zip(start, legs, strict=True))
    ways = (
        linear(written(case, x) * cosine) if cosine.value else Length() for cosine in cosines(case, member, 0)
    )
    return tuple(a + way for a, way in zip(start, ways, strict=True))


def distance(case: Case, x: s.Expression) -> Length:
    """Along a member, as the author gives it."""
    if isinstance(x, s.Sweep):
        return circle_of(case, case.model.structure.members[x.member]).distance(angle_of(case.term(x.angle)))
    if not isinstance(x, s.MemberEnd):
        return linear(case.term(x))
    member = case.model.structure.members[x.member]
    return Length() if x.node == member.start else length(case, member)


def end_at(case: Case, member: Member, x: Real) -> str:
    """The node that lies `x` along a member, if any does."""
    share = x / length(case, member).value
    return member.start if share < NOISE else member.end if share > 1 - NOISE else ""


def measured(case: Case, member: Member, x: Real) -> Quantity:
    """How far along a member a place is, for a sentence: along an arc, as an angle."""
    if member.arc:
        return Quantity(x / circle_of(case, member).radius.value, DEGREE)
    return Quantity(x, case.work.units.span)


def written(case: Case, distance: Length) -> Term:
    return distance.term(case.work.units.span)


def cosines_at(case: Case, member: Member, axis: int, x: Length) -> tuple[Term, ...]:
    """A local axis of one cut in global components."""
    return circle_of(case, member).axis(axis, x) if member.arc else cosines(case, member, axis)


@remembered
def cosines(case: Case, member: Member, axis: int) -> tuple[Term, ...]:
    """A local axis of a straight member in global components."""
    if member.arc:
        raise Unexplained
    axes = case.inspect("axes", lambda scope: statics_of(scope).axes)
    values = map(case.real, axes[case.model.structure.member_index[member.name]][axis])
    return tuple(_cosine(case, member, axis, component, value) for component, value in enumerate(values))


def _cosine(case: Case, member: Member, axis: int, component: int, cosine: Real) -> Term:
    if abs(cosine) <= NOISE:
        return ZERO
    sign = 1 if cosine > 0 else -1
    if abs(abs(cosine) - 1) < NOISE:
        return sign * ONE
    x, y, z = (magnitude(written(case, leg)) for leg in span(case, member))
    options: list[Term] = []
    if not z.value and signature(x) == signature(y):
        options = [root(Number(2)) / 2]
    elif x.value and y.value and not z.value:
        slope = _slope(case, member, apply("atan", one_fraction(y / x)))
        options = [apply("cos", slope), apply("sin", slope)][:: 1 if axis == component else -1]
    elif axis == 0:
        options = [(x, y, z)[component] / written(case, length(case, member))]
    if member.roll and axis:
        options += [apply(name, magnitude(case.term(member.roll))) for name in ("cos", "sin")]
    fitting = (option for option in options if abs(option.value - abs(cosine)) < NOISE)
    return sign * next(fitting, literal(abs(cosine), NO_UNIT))


def _slope(case: Case, member: Member, formula: Term) -> Term:
    """The author's own angle, where the coordinates were made from one."""
    stated = (angle for angle in _angles_in(formula) if gives(angle, formula.value))
    topic, reason = case.work.topic(Chapter.PRELIMINARY), because("statics.slope")
    return next(stated, None) or case.work.step(
        topic, "slope", DEGREE, formula, qualifiers=(member.name,), reason=reason
    )


def _angles_in(formula: Term) -> list[Term]:
    calls = (part for part in parts(formula) if isinstance(part, Operation) and part.name in ANGLE_FUNCTIONS)
    return [call.operands[0] for call in calls]


def _stated_length(formula: Term) -> Term | None:
    """The l of a member that runs l·cos α across and l·sin α up."""
    lengths = [part for part in formula.quantities if part.unit.dimension == LENGTH]
    is_polar = _angles_in(formula) and len(lengths) == 1 and gives(lengths[0], formula.value)
    return lengths[0] if is_polar else None
