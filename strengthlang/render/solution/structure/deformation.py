"""Twist, elongation, displacements by a unit load, and buckling."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from strengthlang.dimensions import LENGTH
from strengthlang.interpreter.builtins.declaration import argument
from strengthlang.interpreter.builtins.deformation import member_of
from strengthlang.interpreter.columns import column_of
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.solving import motion_of
from strengthlang.language import syntax as s
from strengthlang.language.structure import Member
from strengthlang.mechanics import frame
from strengthlang.mechanics.arrays import Array
from strengthlang.render.documents import blocks as b
from strengthlang.render.sheet.results import RESULTS
from strengthlang.render.solution import figures
from strengthlang.render.solution.section.materials import constant
from strengthlang.render.solution.section.sections import section_for, section_of
from strengthlang.render.solution.setting import Setting, Unexplained
from strengthlang.render.solution.steps.terms import ONE, PI, Number, Term, quantities, resultant, total
from strengthlang.render.solution.steps.unit_systems import RADIAN
from strengthlang.render.solution.steps.working import Chapter, Topic, gives
from strengthlang.render.solution.structure import virtual_work as vw
from strengthlang.render.solution.structure.critical import cut_of
from strengthlang.render.solution.structure.curves import released_under, unit_load
from strengthlang.render.solution.structure.geometry import Geometry
from strengthlang.render.solution.structure.locating import Location, locate
from strengthlang.render.solution.structure.member_cuts import cut_at, position
from strengthlang.render.solution.structure.statics import statics_in
from strengthlang.render.symbols import Symbol, number_text
from strengthlang.units import NO_UNIT


def twist(setting: Setting, call: s.Call) -> Term:
    work, member = setting.work, member_of(setting.model, call)
    formula = total(_stretches(setting, member, "T"))
    symbol, topic = Symbol("φ", member.name), _topic(setting)
    return work.step(
        topic,
        symbol,
        work.units.angle,
        formula,
        value=setting.value(call),
        remark=setting.in_case(work.say("deformation.twist")),
    )


def elongation(setting: Setting, call: s.Call) -> Term:
    work, member = setting.work, member_of(setting.model, call)
    free = [term for _, term, _ in vw.free_elongations(Geometry(setting), member)]
    is_elastic = member.kind == "truss" or "axial_strain" not in setting.model.neglect
    formula = total((*(_stretches(setting, member, "N") if is_elastic else ()), *free))
    symbol, topic = Symbol("Δl", member.name), _topic(setting)
    remark = setting.in_case(work.say("deformation.elongation"))
    return work.step(topic, symbol, work.units.size(), formula, value=setting.value(call), remark=remark)


def _topic(setting: Setting) -> Topic:
    statics = statics_in(setting)
    return setting.work.once((statics, "deformation"), lambda: statics.topic_after(Chapter.DEFORMATION))


def _stretches(setting: Setting, member: Member, force: str) -> Iterator[Term]:
    """∫ force / stiffness over each smooth stretch: by its mean, which for a parabola is Simpson's."""
    statics = statics_in(setting)
    for piece in statics.curves.pieces(setting.model.structure.member_index[member.name], force):
        if piece.coefficients and member.kind != "rigid":
            places = [(piece.start, True), (piece.end, False), ((piece.start + piece.end) / 2, True)]
            start, end = (position(statics, member, x) for x, _ in places[:2])
            middle = start + (end - start) * 0.5
            first, *others = (
                cut_at(statics, member, *one, middle).acting(force)
                for one in places[: len(piece.coefficients)]
            )
            above, count = (
                (first + others[0] + 4 * others[1], 6)
                if others[1:]
                else (total((first, *others)), 1 + len(others))
            )
            yield above * statics.geometry.term(end - start) / (count * vw.stiffness(setting, member, force))


def twist_rate(setting: Setting, call: s.Call) -> Term:
    work, location = setting.work, locate(setting, call)
    cut, stated = cut_of(location), location.maker("cut")
    if member := location.site.member:
        section = section_of(setting, member)
    else:
        assert stated is not None
        section = section_for(setting, argument(stated, "section"))
    formula = cut.force("T") / (constant(setting, location.site.material, "G") * section.get("J"))
    unit, remark = work.units.statics.unit(LENGTH**-1, angle=True), work.say("deformation.twist_rate")
    return work.step(
        work.topic(Chapter.DEFORMATION),
        RESULTS["twist_rate"].symbol,
        unit,
        formula,
        value=setting.value(call),
        qualifiers=cut.qualifiers,
        remark=remark,
    )


def motion(setting: Setting, call: s.Call) -> Term:
    work, location = setting.work, locate(setting, call)
    if call.function != "displacement":
        direction = "xyz".index(call.function[-1]) + 3 * call.function.startswith("rotation")
        return _by_unit_load(location, direction, setting.value(call))
    values = [setting.number((call, location.choice, k), partial(_moved, location, k)) for k in range(3)]
    components = [
        _by_unit_load(location, direction, value) for direction, value in enumerate(values) if value
    ]
    formula, remark = resultant(components), work.say("deformation.resultant")
    return work.step(
        None,
        "delta",
        work.units.size(),
        formula,
        value=setting.value(call),
        qualifiers=(_place(location)[1],),
        remark=remark,
    )


def _moved(location: Location, direction: int, scope: Scope) -> Array:
    candidate = location.candidate_in(scope)
    assert candidate.site.member is not None
    diagrams = motion_of(scope).member(scope.model.structure.member_index[candidate.site.member.name])
    return diagrams[direction].at(candidate.x, candidate.after)


def _by_unit_load(location: Location, direction: int, value: float) -> Term:
    setting, work, member = location.setting, location.setting.work, location.site.member
    if member is None:
        raise Unexplained
    statics, index = statics_in(setting), setting.model.structure.member_index[member.name]
    (place, qualifier), axis = _place(location), "xyz"[direction % 3]
    symbol = Symbol("u" if direction < 3 else "φ", f"{axis},{qualifier}")
    unit = work.units.size() if direction < 3 else RADIAN

    node = setting.model.structure.node_index.get(qualifier) if direction < 3 else None

    def loads(scope: Scope) -> list[frame.Load]:
        if node is not None:
            return [frame.NodeLoad(node, *unit_load(direction))]
        return [frame.PointLoad(index, np.nan_to_num(location.candidate_in(scope).x), *unit_load(direction))]

    key = (location.call, location.choice, direction) if node is None else (node, direction)
    virtual = vw.State(released_under(setting, statics.released, key, loads), vw.per_unit_load(direction))
    shares, found = vw.movement(Geometry(setting), vw.State(statics.curves), virtual, statics.released)
    if not gives(total(share.term for share in shares), value):
        raise Unexplained
    sentences = [work.say("deformation.peak")] if location.site.x is None else []
    sentences.append(
        work.say(f"deformation.unit_{'force' if direction < 3 else 'couple'}", axis=axis, place=place)
    )
    method = [work.say("deformation.released")] * bool(statics.released)
    method.append(work.say("deformation.method"))

    def lead() -> b.Text:
        words = b.joined([*sentences, *(method if work.is_first("unit load") else ())], " ")
        return setting.in_case(words), vw.rule_words(work, found)

    used = dict.fromkeys(one for share in shares for one in quantities(share.term))
    topic = statics.topic_after(Chapter.DEFORMATION, lead, *used)
    result = vw.summed(work, topic, symbol, unit, shares, value)
    if direction != 3 and not (setting.case or setting.is_trial):
        figures.of_deflection(setting, topic)
    return result


def _place(location: Location) -> tuple[str, str]:
    """In words, and as a subscript."""
    member, work = location.site.member, location.setting.work
    assert member is not None
    share = location.x / Geometry(location.setting).length(member).value
    if share < 1e-9 or share > 1 - 1e-9:
        node = member.end if share > 0.5 else member.start
        if node in member.hinges and location.call.function.startswith("rotation"):
            return work.word("deformation.at_end", node=node, member=member.name), f"{node},{member.name}"
        return work.word("deformation.at_node", node=node), node
    x = work.measure(location.x, work.units.span)
    return work.word("deformation.inside", member=member.name, node=member.start, distance=x), member.name


def length(setting: Setting, call: s.Call) -> Term:
    geometry = Geometry(setting)
    return geometry.term(geometry.length(member_of(setting.model, call)))


def _supported(setting: Setting, member: Member) -> tuple[Term, b.Text]:
    """The effective length that follows from a column's supports, and words for why."""
    work, geometry = setting.work, Geometry(setting)
    column = setting.inspect(("column", member.name), lambda scope: column_of(scope, member))
    first, *others = map(geometry.length, column.members)
    formula = (ONE if column.K == 1 else Number(column.K)) * geometry.term(sum(others, first))
    if column.ends is None:
        return formula, work.say("buckling.length")
    ends = {
        place: work.word(f"buckling.{end.fixity}", node=end.node)
        for place, end in zip(("first", "second"), column.ends, strict=True)
    }
    factor = number_text(column.K, work.wording)
    return formula, work.say("buckling.supported", factor=factor, **ends)


def buckling(setting: Setting, call: s.Call) -> Term:
    work, member, K = setting.work, member_of(setting.model, call), call.argument("K")
    section, topic, qualifiers = section_of(setting, member), work.topic(Chapter.BUCKLING), (member.name,)
    formula, remark = (
        (setting.term(K) * length(setting, call), work.say("buckling.length"))
        if K
        else _supported(setting, member)
    )
    free = work.step(topic, "l_0", work.units.span, formula, qualifiers=qualifiers, remark=remark)
    if call.function == "slenderness":
        name, unit, formula = "lambda", NO_UNIT, free / section.get("i_min")
    else:
        name, unit = "F_crit", work.units.force
        formula = PI**2 * constant(setting, member.material, "E") * section.get("I2") / free**2
    remark = work.say(f"buckling.{call.function}")
    return work.step(
        topic, name, unit, formula, value=setting.value(call), qualifiers=qualifiers, remark=remark
    )
