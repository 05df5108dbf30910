"""The force between the teeth of two gears, as an unknown of the free bodies."""

from strengthlang.algebra import ONE, Length, Real, Term, close, linear, meaning, resultant
from strengthlang.hand.case import Case
from strengthlang.hand.statics.geometry import node_at, written
from strengthlang.hand.statics.loads import Action
from strengthlang.hand.steps import Chapter, Unexplained, because
from strengthlang.interpreter.frames import assemble
from strengthlang.language.structure import GearPair
from strengthlang.mechanics.arrays import NOISE


def tooth_actions(case: Case, pair: GearPair) -> tuple[Action, ...]:
    """A unit of it on both gears, where their pitch circles touch."""
    index = case.model.structure.gears.index(pair)
    mesh = case.inspect(("mesh", index), lambda scope: assemble(scope).frame.meshes[index])
    first, second = (node_at(case, node) for node in pair.nodes)
    legs = [written(case, b - a) for a, b in zip(first, second, strict=True)]
    distance = resultant(legs)
    radius = _pitch_radius(case, pair, distance)

    def signed_share(cosine: Real) -> Term:
        """A direction cosine, in the legs of the line between the centres."""
        if close(abs(cosine), 1.0):
            return ONE if cosine > 0 else -ONE
        shares = (way * leg / distance for leg in legs for way in (1, -1))
        if (found := next((share for share in shares if close(share.value, cosine)), None)) is None:
            raise Unexplained
        return found

    ways = (
        linear(radius * signed_share(leg.value / distance.value)) if leg.value else Length() for leg in legs
    )
    at = tuple(start + way for start, way in zip(first, ways, strict=True))
    return tuple(
        Action(("node", node), at, axis, sense * signed_share(cosine))
        for node, sense in zip(pair.nodes, (1, -1), strict=True)
        for axis, cosine in enumerate(map(case.real, mesh.tangent))
        if abs(cosine) > NOISE
    )


def _pitch_radius(case: Case, pair: GearPair, distance: Term) -> Term:
    """That of the first gear."""
    own, other = map(case.term, pair.sizes)
    if not pair.by_teeth:
        return own
    work, what = case.work, meaning("pitch_radius", pair.nodes[0])
    formula, reason = distance * own / (own + other), because("statics.pitch_radius", node=pair.nodes[0])
    return work.step(work.topic(Chapter.PRELIMINARY), what, work.units.span, formula, reason=reason)
