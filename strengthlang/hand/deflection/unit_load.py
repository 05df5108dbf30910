"""A displacement from the work of a unit load, or by Castigliano's theorem, which is the same integral."""

from functools import partial

from strengthlang.algebra import (
    ONE,
    Length,
    Term,
    apply,
    gives,
    is_named,
    is_number,
    signed,
    total,
)
from strengthlang.hand.closed_forms import in_data, is_symbolic
from strengthlang.hand.deflection import exhibits
from strengthlang.hand.deflection import virtual_work as vw
from strengthlang.hand.deflection.elongations import elongation, twist
from strengthlang.hand.deflection.movement import Movement
from strengthlang.hand.deflection.products import Segment
from strengthlang.hand.deflection.true_state import true_state
from strengthlang.hand.findings import States
from strengthlang.hand.statics import geometry
from strengthlang.hand.statics.geometry import written
from strengthlang.hand.statics.loads import Action
from strengthlang.hand.statics.states import State
from strengthlang.hand.steps import AXES, Step, Unexplained, because
from strengthlang.hand.ways import Way


def by_unit_load(movement: Movement) -> Step:
    statics, actions = movement.statics, _unit_load(movement)
    states = true_state(statics), statics.released.under_unit(actions, movement.turns)
    found = vw.segments(*states)
    by_functions = not all(segment.has_rule for segment in found)
    shares = _shares(movement, found, states, by_functions)
    load = f"deformation.unit_{'couple' if movement.turns else 'force'}"
    topic = movement.topic(
        because(load, axis=AXES[movement.direction % 3], place=movement.place),
        *[because("deformation.released")] * bool(statics.released.redundants),
        because("deformation.method"),
        after=total(share.term for share in shares),
    )
    removed, drawn = (
        exhibits.removed(movement.case, statics.released.redundants),
        exhibits.diagrams(found, states),
    )
    figure = States(movement.case.batch, removed, exhibits.arrows(movement.case, actions), drawn)
    exhibits.note_all(statics.work, topic, (figure, *exhibits.of_segments(found, states, by_functions)))
    return vw.summed(statics.work, topic, movement.meaning, movement.unit, shares, movement.value)


def by_castigliano(movement: Movement) -> Step:
    """Derived by the load that acts there, if one does; else by one that is added and then taken as zero."""
    statics, real, actions = movement.statics, true_state(movement.statics), _unit_load(movement)
    sign, load = _load_there(movement, actions) or (1, None)
    unit = statics.released.under_unit([action.times(sign * ONE) for action in actions], movement.turns)
    unit.derived_by, unit.is_of_a_given = (
        load or vw.general("couple" if movement.turns else "force", "0"),
        bool(load),
    )
    found = vw.segments(real, unit)
    shares = _shares(movement, found, (real, unit), True, sign)
    how = "given" if load else "couple" if movement.turns else "force"
    topic = movement.topic(
        because("castigliano.method"),
        because(
            f"castigliano.{how}",
            load=unit.derived_by,
            axis=AXES[movement.direction % 3],
            place=movement.place,
        ),
        *[because("castigliano.opposite")] * (sign < 0),
        *[because("castigliano.released")] * bool(statics.released.redundants),
        after=total(share.term for share in shares),
    )
    exhibits.note_all(statics.work, topic, exhibits.of_segments(found, (real, unit), True))
    derivative = sign * apply("partial", vw.general("strain_energy"), unit.derived_by)
    return vw.summed(statics.work, topic, movement.meaning, movement.unit, shares, movement.value, derivative)


def by_adding(movement: Movement) -> Step:
    """Along a bar or a shaft, the elongations or the twists between the support and the point add up."""
    case, statics = movement.case, movement.statics
    unit = statics.released.under_unit(_unit_load(movement), movement.turns)
    force, change = ("T", twist) if movement.turns else ("N", elongation)
    if not movement.node or any(segment.force != force for segment in vw.segments(true_state(statics), unit)):
        raise Unexplained
    ways = {
        member: unit.ordinate(member, force, Length(), True)
        for member in case.model.structure.members.values()
    }
    if not all(is_number(signed(way)[1], 1) for way in ways.values() if way.value):
        raise Unexplained
    changes = [way * change(case, member) for member, way in ways.items() if way.value]
    others = *vw.settlement_shares(unit), *vw.spring_shares(true_state(statics), unit)
    formula = total((*(term for term in changes if term.value), *(share.term for share in others)))
    if not gives(formula, movement.value) or not formula.quantities:
        raise Unexplained
    topic = movement.topic(
        because(f"deformation.{'twists' if movement.turns else 'elongations'}", node=movement.node),
        after=formula,
    )
    shown_in = case.work.units.angle if movement.turns else movement.unit
    return case.work.step(topic, movement.meaning, shown_in, formula, value=movement.value)


def from_internal_forces(movement: Movement) -> list[Way]:
    """For marking: whatever method is printed, a student may have started from their own moments."""
    statics = movement.statics
    states = true_state(statics), statics.released.under_unit(_unit_load(movement), movement.turns)
    found = vw.segments(*states)
    shares = _shares(movement, found, states, not all(segment.has_rule for segment in found))
    return [Way(total(share.term for share in shares))]


def _shares(
    movement: Movement, found: list[Segment], states: tuple[State, State], by_functions: bool, sign: int = 1
) -> list[vw.Share]:
    shares = [
        *vw.elastic_shares(found, partial(vw.stiffness, movement.case), by_functions),
        *vw.other_shares(*states),
    ]
    if not gives(sign * total(share.term for share in shares), movement.value):
        raise Unexplained
    return [vw.Share(sign * term, sign * rule, spelt and sign * spelt) for term, rule, spelt in shares]


def _load_there(movement: Movement, actions: list[Action]) -> tuple[int, Term] | None:
    """A load with a symbol that no other load has, on a determinate structure that is given in symbols."""
    statics, at = movement.statics, actions[0].at
    there = [
        load
        for load in statics.points
        if load.direction == movement.direction
        and not any((a - b).value for a, b in zip(load.at, at, strict=True))
    ]
    if len(there) != 1 or statics.released.redundants or not is_named(size := signed(there[0].size)[1]):
        return None
    others = [in_data(load.size) for load in statics.bodies.loads if load is not there[0]]
    places = (written(statics.case, x) for load in statics.bodies.loads for x in load.at)
    is_alone = all(size not in other.quantities for other in others) and not isinstance(size, Step)
    return signed(there[0].size) if is_alone and all(map(is_symbolic, (*others, *places))) else None


def _unit_load(movement: Movement) -> list[Action]:
    """A bar hands it on to its two ends."""
    statics, member, x, direction = movement.statics, movement.member, movement.x, movement.direction
    case, node = statics.case, movement.node
    if node and (direction < 3 or not (node in member.hinges or member.kind == "truss")):
        return [Action(("node", node), geometry.node_at(case, node), direction, ONE)]
    if member.name not in statics.bodies.bars:
        return [Action(("member", member.name), geometry.point_on(case, member, x), direction, ONE, x)]
    length = written(case, geometry.length(case, member))
    if direction < 3:
        ends = [
            (member.start, direction, 1 - written(case, x) / length),
            (member.end, direction, written(case, x) / length),
        ]
    else:
        along, (j, k) = geometry.cosines(case, member, 0), ((direction + 1) % 3, (direction + 2) % 3)
        pair = ((member.start, -1), (member.end, 1))
        ends = [
            (end, to, way * sense * along[by] / length)
            for end, sense in pair
            for to, by, way in ((k, j, 1), (j, k, -1))
        ]
    return [
        Action(("node", end), geometry.node_at(case, end), to, size) for end, to, size in ends if size.value
    ]
