"""The internal forces at a cut of a member, from the loads on one side of it and their lever arms."""

from collections.abc import Iterator
from functools import cached_property

from strengthlang.dimensions import LINE_LOAD
from strengthlang.language.structure import Member
from strengthlang.render.documents import blocks as b
from strengthlang.render.figure.diagrams.curves import Piece
from strengthlang.render.solution.setting import Unexplained
from strengthlang.render.solution.steps.lengths import Length, linear
from strengthlang.render.solution.steps.terms import (
    Quantity,
    Term,
    literal,
    magnitude,
    nonzero,
    root,
    signed,
    total,
)
from strengthlang.render.solution.steps.working import Chapter, gives
from strengthlang.render.solution.structure.actions import Action, Part, spreads_of
from strengthlang.render.solution.structure.cuts import FORCES, Cut
from strengthlang.render.solution.structure.statics import Statics, is_indeterminate

# Each force as a sum over the part beyond the cut: of forces or of moments, along which local axis, its sign.
_SUMS = {"N": (0, 0, 1), "Vy": (0, 1, -1), "Vz": (0, 2, 1), "T": (3, 0, 1), "My": (3, 1, 1), "Mz": (3, 2, 1)}


class MemberCut(Cut):
    def __init__(self, statics: Statics, member: Member, x: Length, after: bool) -> None:
        self.statics, self.member, self.x, self.after = statics, member, x, after
        self.work, self._geometry = statics.setting.work, statics.geometry
        self._index = statics.setting.model.structure.member_index[member.name]
        self.words, self.qualifiers = _named(statics, member, x, after)
        self.peaks: list[b.Text] = []  # which forces are largest here
        self.why_critical: b.Text = ""
        self.topic = statics.topic_after(Chapter.CUTS, self._lead)

    def _lead(self) -> b.Text:
        setting = self.statics.setting
        reasons = [self.why_critical] if self.why_critical else self.peaks
        stated = self.work.say("cut.in_a_loop" if is_indeterminate(setting) else "cut.from_diagrams")
        return setting.in_case(
            b.joined(((self.words, "."), *reasons, self._side[2] if self._side else stated), " ")
        )

    def value(self, name: str) -> float:
        return self.statics.curves.at(self._index, name, self.x.value, self.after)

    def force(self, name: str) -> Term:
        return self.work.once((self, name), lambda: self._force(name))

    def _force(self, name: str) -> Term:
        work, value = self.work, self.value(name)
        if name == "p":
            loads = (one for one in spreads_of(self._geometry, ("p",)) if one.member is self.member)
            covering = (one for one in loads if not self._is_beyond(one.start) and self._is_beyond(one.end))
            return total(one.intensity(self._geometry, self.x) for one in covering)
        if self.statics.bodies.bars.get(self.member.name) == name:
            return self.statics.force(self.member.name, None)
        formula = None if self._side is None else self._sum(name, *self._side[:2])
        unit = work.units.of_force(name)
        return work.step(self.topic, name, unit, formula, value=value, qualifiers=self.qualifiers)

    def _sum(self, name: str, actions: list[Action], sense: int) -> Term:
        (first, axis, sign), geometry = _SUMS[name], self._geometry
        about = geometry.at(self.member, self.x)
        sums = (
            (signed(cosine * (sign * sense)), [one.share(geometry, first + k, about) for one in actions])
            for k, cosine in enumerate(geometry.axis(self.member, axis))
            if cosine.value
        )
        return total(total(share * way for share in shares) * cosine for (way, cosine), shares in sums)

    @cached_property
    def _side(self) -> tuple[list[Action], int, b.Text] | None:
        """The side with less on it, 1 if it lies beyond the cut, and words for it. None in a closed loop."""
        member, bodies = self.member, self.statics.bodies
        if member.name in bodies.bars:
            return [], 1, ""
        options = []
        for node, other, sense in ((member.start, member.end, -1), (member.end, member.start, 1)):
            body = bodies.joined_to(("node", node), (member.name, node))
            on_body = (one for one in bodies.unknowns if any(action.on in body for action in one.actions))
            unknowns = [one for one in on_body if one.value != 0]
            if ("node", other) not in body and all(one in self.statics.found for one in unknowns):
                actions = list(self._on(body, sense))
                words = self.work.say("cut.from_side", node=node)
                # Inside a member, distances are measured from its start; at an end, loads beat reactions.
                is_inside = self.x.value and (self.x - self._geometry.length(member)).value
                options.append(
                    (len(actions) + len(unknowns) * (0.5 if is_inside else 1.1), actions, sense, words)
                )
        return min(options, key=lambda option: option[0])[1:] if options else None

    def _on(self, body: frozenset[Part], sense: int) -> Iterator[Action]:
        geometry, own = self._geometry, ("member", self.member.name)
        for action in sorted(self.statics.actions, key=lambda one: one in self.statics.loads.points):
            if action.on in body or (action.on == own and self._is_beyond(action.x) == (sense > 0)):
                yield action
        for load in self.statics.loads.spreads:
            if ("member", load.member.name) in body:
                yield from load.resultants(geometry, load.start, load.end)
            elif load.member is self.member:
                start, end = (self.x, load.end) if sense > 0 else (load.start, self.x)
                yield from load.resultants(geometry, start, end, self.topic)

    def _is_beyond(self, x: Length) -> bool:
        gap = (x - self.x).value
        return gap > 0 or (gap == 0 and not self.after)


def cut_at(
    statics: Statics, member: Member, x: float, after: bool, stated: Length | None = None
) -> MemberCut:
    """`stated` is the author's expression for `x`."""
    length = statics.geometry.length(member).value
    if x < 1e-9 * length or is_uniform(statics, member):
        x, after = 0.0, True
    elif x > length * (1 - 1e-9) or not _jumps(statics, member, x):
        after = x <= length * (1 - 1e-9)
    return statics.setting.once(
        ("cut", member.name, round(x / length, 8), after),
        lambda: MemberCut(statics, member, position(statics, member, x, stated), after),
    )


def position(statics: Statics, member: Member, x: float, stated: Length | None = None) -> Length:
    """As the file has it, where it can be; else it is where a moment peaks, or where a search put it."""
    length = statics.geometry.length(member)
    marks = [Length(), length, *([stated] if stated else []), *_marks(statics, member)]
    if known := next((mark for mark in marks if abs(mark.value - x) <= 1e-9 * length.value), None):
        return known
    return statics.setting.once(
        ("peak", member.name, f"{x:.9g}"), lambda: linear(_peak(statics, member, x, marks))
    )


def _marks(statics: Statics, member: Member) -> list[Length]:
    points = [one.x for one in statics.loads.points if one.on == ("member", member.name)]
    return points + [
        end for one in statics.loads.spreads if one.member is member for end in (one.start, one.end)
    ]


def _peak(statics: Statics, member: Member, x: float, marks: list[Length]) -> Quantity:
    work, index = statics.setting.work, statics.setting.model.structure.member_index[member.name]
    pieces = ((name, statics.curves.piece_at(index, name, x, True)) for name in ("Vy", "Vz"))
    name, piece = next(((name, one) for name, one in pieces if one and _vanishes(one, x)), ("", None))
    formula = None
    if piece:
        start = max((mark for mark in marks if mark.value < x), key=lambda mark: mark.value)
        shear = nonzero(cut_at(statics, member, start.value, True).force(name))
        origin = statics.geometry.term(start)
        if len(piece.coefficients) == 2:
            formula = origin - shear / _load(statics, member, name, piece.coefficients[1])
        else:
            roots = (origin + one for one in _roots(statics, member, name, start, shear))
            formula = next((one for one in roots if gives(one, x)), None)
    remark = work.say("cut.no_shear" if piece else "cut.peak", member=member.name, node=member.start)
    topic, qualifiers = statics.topic_after(Chapter.CUTS), (member.name,)
    return work.step(topic, "x0", work.units.span, formula, value=x, qualifiers=qualifiers, remark=remark)


def _roots(statics: Statics, member: Member, name: str, start: Length, shear: Term) -> Iterator[Term]:
    """Candidates for where one varying load has used a shear force up: V = q·s + (Δq/l)·s²/2."""
    geometry = statics.geometry
    cosines = geometry.axis(member, "xyz".index(name[1]))
    for load in (one for one in statics.loads.spreads if one.member is member and one.kind != "mx"):
        if not load.start.value <= start.value < load.end.value or load.at_start is load.at_end:
            continue
        cosine = magnitude(cosines["xyz".index(load.kind[1])])
        sign = -1 if (load.at_start + load.at_end).value < 0 else 1
        first, last = sign * load.at_start, sign * load.at_end
        q, length = sign * load.intensity(geometry, start) * cosine, geometry.term(load.end - load.start)
        growth, V = (last - first) * cosine, magnitude(shear)
        if not q.value:
            yield root(2 * V * length / growth)
        else:
            yield (root(q**2 + 2 * V * growth / length) - q) * length / growth


def _vanishes(piece: Piece, x: float) -> bool:
    return bool(piece.coefficients) and abs(piece.at(x)) <= 1e-7 * max(
        abs(piece.at(piece.start)), abs(piece.at(piece.end))
    )


def _load(statics: Statics, member: Member, shear: str, slope: float) -> Term:
    """The slope of a shear force, as the author's load if one alone causes it."""
    cosines = statics.geometry.axis(member, "xyz".index(shear[1]))
    spreads = (one for one in statics.loads.spreads if one.member is member and one.kind != "mx")
    loads = (sign * one.at_start * cosines["xyz".index(one.kind[1])] for one in spreads for sign in (1, -1))
    unnamed = literal(slope, statics.setting.work.units.statics.unit(LINE_LOAD))
    return next((load for load in loads if gives(load, slope)), unnamed)


def is_uniform(statics: Statics, member: Member) -> bool:
    """Whether every cut of a member has the same forces."""
    index = statics.setting.model.structure.member_index[member.name]
    try:
        diagrams = [statics.curves.pieces(index, name) for name in (*FORCES, "p")]
    except Unexplained:
        return False
    return all(
        len(pieces) <= 1 and all(len(piece.coefficients) <= 1 for piece in pieces) for pieces in diagrams
    )


def _jumps(statics: Statics, member: Member, x: float) -> bool:
    loads = (one for one in statics.loads.points if one.on == ("member", member.name))
    return any(abs(one.x.value - x) <= 1e-9 * x for one in loads)


def _named(statics: Statics, member: Member, x: Length, after: bool) -> tuple[b.Text, tuple[str, ...]]:
    work, geometry = statics.setting.work, statics.geometry
    if is_uniform(statics, member):
        return work.say("cut.member", member=member.name), (member.name,)
    if not x.value or not (x - geometry.length(member)).value:
        node = member.end if x.value else member.start
        if len(statics.setting.model.structure.members_at(node)) == 1:
            return work.say("cut.node", node=node), (node,)
        return work.say("cut.end", node=node, member=member.name), (node, member.name)
    side = ("after" if after else "before") if _jumps(statics, member, x.value) else "inside"
    distance = work.measure(x.value, work.units.span)
    words = work.say(f"cut.{side}", member=member.name, node=member.start, distance=distance)
    return words, (member.name,)
