"""The unknown forces of a structure, and the equations of equilibrium that a student could write for them."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial

from strengthlang.algebra import ONE, Length, Meaning, Real, Term, close, largest, meaning, total
from strengthlang.hand.case import Case
from strengthlang.hand.statics.arcs import QUARTER, Angle, angle_of, sine
from strengthlang.hand.statics.curves import under_loads
from strengthlang.hand.statics.gears import tooth_actions
from strengthlang.hand.statics.geometry import cosines, cosines_at, length, node_at
from strengthlang.hand.statics.loads import Action, Part
from strengthlang.hand.steps import Reason, Unexplained, because, reaction_meaning
from strengthlang.interpreter.analysis import forces_of
from strengthlang.interpreter.frames import assemble
from strengthlang.language import syntax as s
from strengthlang.language.structure import LineLoad, Member, Structure
from strengthlang.mechanics.arrays import NOISE
from strengthlang.units import Unit

# Each force as a sum over the part beyond a cut: of forces or of moments, along which local axis, its sign.
SUMS = {"N": (0, 0, 1), "Vy": (0, 1, -1), "Vz": (0, 2, 1), "T": (3, 0, 1), "My": (3, 1, 1), "Mz": (3, 2, 1)}


@dataclass(frozen=True, eq=False)
class Unknown:
    """A reaction, the force in a bar, or one where a loop is cut open. `actions` are for one unit of it."""

    name: str  # of the node or the member
    direction: int | None  # of a reaction
    meaning: Meaning
    unit: Unit
    value: Real | None  # None where it rests on something that the file leaves out
    actions: tuple[Action, ...]
    opening: str = ""  # the node from which the member is cut
    ends_a_bar: bool = False  # a reaction where nothing but one bar is held

    @property
    def is_of_gears(self) -> bool:
        return self.meaning.name == "tooth_force"

    @property
    def is_moment(self) -> bool:
        return self.actions[0].direction >= 3

    @property
    def is_reaction(self) -> bool:
        return self.direction is not None


@dataclass(frozen=True, eq=False)
class Equation:
    case: Case
    body: frozenset[Part]
    what: Reason | None  # the body is
    direction: int
    about: str  # a node
    weights: dict[Unknown, Real]
    loads: list[Action]
    is_of_hinge: bool = False

    @cached_property
    def is_idle(self) -> bool:
        return not self.loads and not any(unknown.value for unknown in self.weights)

    @property
    def has_a_bar_end(self) -> bool:
        return any(unknown.ends_a_bar for unknown in self.weights)

    def share(self, unknown: Unknown, size: Term = ONE) -> Term:
        on_body = (action for action in unknown.actions if action.on in self.body and unknown in self.weights)
        return total(size * self._share(action) for action in on_body)

    @cached_property
    def shares(self) -> dict[Unknown, Term]:
        return {unknown: self.share(unknown) for unknown in self.weights}

    @cached_property
    def of_loads(self) -> Term:
        return self.of(self.loads)

    def of(self, actions: list[Action]) -> Term:
        return total(self._share(action) for action in actions if action.on in self.body)

    def _share(self, action: Action) -> Term:
        return action.share(self.case, self.direction, node_at(self.case, self.about))


@dataclass(frozen=True)
class FreeBodies:
    case: Case
    loads: list[Action]

    @property
    def layout(self) -> Structure:
        return self.case.model.structure

    @cached_property
    def bars(self) -> dict[str, str]:
        """The members that carry one constant force and nothing else, each with its name: N, or T.

        They are those pinned at both ends, and those side by side, such as a bolt and its sleeve.
        """
        lines = [line for line in self.layout.loads if isinstance(line, LineLoad)]
        places = [line.place for line in self.layout.loads if not isinstance(line, LineLoad)]
        loaded = {line.member for line in lines if not line.components.keys() <= {"dT", "dL", "p"}}
        loaded |= {place.member for place in places if isinstance(place, s.CutPlace)}
        members = [
            member for member in self.layout.members.values() if not (member.name in loaded or member.arc)
        ]
        between = Counter(frozenset((member.start, member.end)) for member in members)
        twins = (member for member in members if between[frozenset((member.start, member.end))] > 1)
        bars = {member.name: self._only_force(member) for member in twins}
        bars |= {member.name: "N" for member in members if member.kind == "truss" or len(member.hinges) == 2}
        return {name: bars[name] for name in self.layout.members if bars.get(name)}

    def _only_force(self, member: Member) -> str:
        with suppress(Unexplained):
            acting = [name for name in ("N", "T", "My", "Mz") if under_loads(self.case).pieces(member, name)]
            return acting[0] if acting in (["N"], ["T"]) else ""
        return ""

    @cached_property
    def unknowns(self) -> list[Unknown]:
        nodes = list(self.layout.nodes)
        held = dict.fromkeys(
            (nodes[hold.node], direction)
            for hold in self.case.inspect("restraints", lambda scope: assemble(scope).frame.restraints)
            for direction in ((hold.direction,) if hold.across is None else range(3))
        )
        return [
            *(self._reaction(*hold) for hold in held if hold not in self.borne),
            *(self._bar(*bar) for bar in self.bars.items()),
            *(self._with_bearings(teeth) for teeth in self._teeth),
            *(unknown for opening in self.openings for unknown in self._at_opening(*opening)),
        ]

    @cached_property
    def openings(self) -> list[tuple[str, str]]:
        """Where closed loops are cut open, each as a member and its node: at hinges, if they have any."""
        beams = [member for member in self.layout.members.values() if member.name not in self.bars]
        ends = [(member, node) for member in beams for node in (member.start, member.end)]
        groups: dict[Part, set[Part]] = {}
        found = []
        for member, node in sorted(ends, key=lambda end: end[1] in end[0].hinges):
            own, other = (
                groups.setdefault(part, {part}) for part in (("member", member.name), ("node", node))
            )
            if own is other:
                found.append((member.name, node))
            groups |= dict.fromkeys(joined := own | other, joined)
        return found

    def joined_to(self, start: Part, apart: tuple[str, str] | None = None) -> frozenset[Part]:
        """All that hangs together once the bars are cut, and with them one member from one of its nodes."""
        found, waiting = {start}, [start]
        while waiting:
            for other in self._neighbours.get(part := waiting.pop(), ()):
                pair = (part[1], other[1]) if part[0] == "member" else (other[1], part[1])
                if other not in found and pair != apart:
                    found.add(other)
                    waiting.append(other)
        return frozenset(found)

    def equations(self) -> Iterator[Equation]:
        """For the whole, for each side of a hinge, and for each joint or body that bars hold."""
        whole = frozenset([*(("node", name) for name in self.layout.nodes), *self._neighbours])
        beams = (member for member in self.layout.members.values() if member.name not in self.bars)
        hinged = [(member, node) for member in beams for node in sorted(member.hinges)]
        bodies = dict.fromkeys(self.joined_to(("node", name)) for name in self.layout.nodes)
        has_parts = hinged or len(bodies) > 1
        if not (self.layout.gears and bodies.keys() - {whole}):  # geared shafts are taken one by one
            yield from self._of_body(
                whole, because("statics.whole") if has_parts else None, list(self.layout.supports)
            )
        for member, node in hinged:
            yield from self._at_hinge(member, node)
        bars = [self.layout.members[name] for name in self.bars]
        pinned = {*self.layout.supports, *(end for bar in bars for end in (bar.start, bar.end))}
        pinned.update(node for pair in self.layout.gears for node in pair.nodes)
        for body in bodies if len(bodies) > 1 else ():
            nodes = self._nodes_of(body)
            what = because("statics.joint", node=nodes[0]) if len(body) == 1 else self._part(body)
            yield from self._of_body(body, what, [node for node in nodes if node in pinned])

    @cached_property
    def _neighbours(self) -> dict[Part, list[Part]]:
        neighbours: dict[Part, list[Part]] = {}
        for member in self.layout.members.values():
            for node in (member.start, member.end) if member.name not in self.bars else ():
                if (member.name, node) not in self.openings:
                    neighbours.setdefault(("member", member.name), []).append(("node", node))
                    neighbours.setdefault(("node", node), []).append(("member", member.name))
        return neighbours

    def _nodes_of(self, body: frozenset[Part]) -> list[str]:
        return [name for name in self.layout.nodes if ("node", name) in body]

    def _part(self, body: frozenset[Part]) -> Reason:
        return because(
            "statics.part", members=tuple(name for name in self.layout.members if ("member", name) in body)
        )

    def _of_body(self, body: frozenset[Part], what: Reason | None, pivots: list[str]) -> Iterator[Equation]:
        anywhere, turns = self._nodes_of(body)[0], len(body) > 1 or "T" in self.bars.values()
        sums = [(direction, anywhere) for direction in range(3)]
        sums += [(direction, node) for node in pivots if turns for direction in range(3, 6)]
        return filter(None, (self.equation(body, what, direction, node) for direction, node in sums))

    def _at_hinge(self, member: Member, node: str) -> Iterator[Equation]:
        side = self.joined_to(("member", member.name), (member.name, node))
        x = Length() if node == member.start or not member.arc else length(self.case, member)
        for axis, cosine in (
            enumerate(cosines_at(self.case, member, 0, x)) if ("node", node) not in side else ()
        ):
            if not cosine.value and (equation := self.equation(side, self._part(side), 3 + axis, node)):
                yield replace(equation, is_of_hinge=True)

    def equation(
        self, body: frozenset[Part], what: Reason | None, direction: int, node: str
    ) -> Equation | None:
        """None for one that the solver's forces do not satisfy, or that holds a force which is not known."""
        about, weights = node_at(self.case, node), dict[Unknown, Real]()
        for unknown in self.unknowns:
            on_body = (action for action in unknown.actions if action.on in body)
            shares = [action.weight(direction, about) * action.size.value for action in on_body]
            if shares and abs(sum(shares)) > NOISE * largest(shares):
                weights[unknown] = sum(shares)
        loads = [load for load in self.loads if load.on in body and load.weight(direction, about)]
        known = [weight * unknown.value for unknown, weight in weights.items() if unknown.value is not None]
        if not weights or len(known) < len(weights):
            return None
        terms = [*(load.weight(direction, about) * load.size.value for load in loads), *known]
        holds = abs(sum(terms)) <= 10 * NOISE * largest(terms)
        return Equation(self.case, body, what, direction, node, weights, loads) if holds else None

    def _reaction(self, node: str, direction: int) -> Unknown:
        units, action = self.case.work.units, Action(("node", node), node_at(self.case, node), direction, ONE)
        value = _if_known(lambda: under_loads(self.case).reaction(node, direction))
        unit, members = units.force if direction < 3 else units.moment, self.layout.members_at(node)
        ends_a_bar = len(members) == 1 and members[0].name in self.bars
        if direction == 1 and (track := self.layout.supports[node].angle):
            return self._on_a_track(node, angle_of(self.case.term(track)))
        return Unknown(
            node, direction, reaction_meaning(node, direction), unit, value, (action,), "", ends_a_bar
        )

    def _on_a_track(self, node: str, angle: Angle) -> Unknown:
        """A roller's reaction, which is square to its track."""
        case, normal = self.case, dict(enumerate((-sine(angle), sine(angle + QUARTER))))
        value = _if_known(
            lambda: sum(under_loads(case).reaction(node, k) * part.value for k, part in normal.items())
        )
        actions = tuple(
            Action(("node", node), node_at(case, node), k, part) for k, part in normal.items() if part.value
        )
        return Unknown(node, 1, meaning("reaction", node, "n"), case.work.units.force, value, actions)

    @cached_property
    def _teeth(self) -> list[Unknown]:
        return [self._between_teeth(index) for index in range(len(self.layout.gears))]

    @cached_property
    def borne(self) -> dict[tuple[str, int], tuple[Unknown, Action]]:
        """The reactions that are just the force on a gear there, so that its shaft feels only a couple."""
        found = {}
        for teeth, action in ((force, action) for force in self._teeth for action in force.actions):
            node, direction = place = action.on[1], action.direction
            reaction = _if_known(partial(under_loads(self.case).reaction, node, direction))
            if reaction and teeth.value and close(reaction, -teeth.value * action.size.value):
                found[place] = teeth, Action(action.on, node_at(self.case, node), direction, -action.size)
        return found

    def _with_bearings(self, teeth: Unknown) -> Unknown:
        reactions = (action for force, action in self.borne.values() if force is teeth)
        return replace(teeth, actions=(*teeth.actions, *reactions))

    def _between_teeth(self, index: int) -> Unknown:
        """Taken in the sense in which it acts."""
        case, pair = self.case, self.layout.gears[index]
        value = case.known(("teeth", index), lambda scope: forces_of(scope).between_teeth(index))
        sense = -1 if value is not None and value < 0 else 1
        actions = tuple(action.times(sense * ONE) for action in tooth_actions(case, pair))
        what = meaning("tooth_force", "".join(pair.nodes) * bool(self.layout.gears[1:]))
        return Unknown(pair.name, None, what, case.work.units.force, value and sense * value, actions)

    def _bar(self, name: str, force: str) -> Unknown:
        """Tension pulls each end toward the other."""
        case, bar = self.case, self.layout.members[name]
        actions = tuple(
            Action(("node", node), node_at(case, node), axis + 3 * (force == "T"), sense * cosine)
            for node, sense in ((bar.start, 1), (bar.end, -1))
            for axis, cosine in enumerate(cosines(case, bar, 0))
            if cosine.value
        )
        value = _if_known(lambda: under_loads(case).at(bar, force, 0, True))
        return Unknown(name, None, meaning(force, name), case.work.units.of_force(force), value, actions)

    def _at_opening(self, name: str, node: str) -> Iterator[Unknown]:
        """The internal forces there, as they act on the member and back on its node."""
        case, member, curves = self.case, self.layout.members[name], under_loads(self.case)
        sense, x = (-1, Length()) if node == member.start else (1, length(case, member))
        for force, (first, axis, sign) in SUMS.items():
            value = _if_known(partial(curves.at, member, force, x.value, sense < 0))
            if value is None or (first and axis and node in member.hinges):
                continue
            if any(curves.pieces(other, force) for other in self.layout.members.values()):
                actions = tuple(
                    Action(on, node_at(case, node), first + k, way * sense * sign * cosine, x)
                    for on, way in ((("member", name), 1), (("node", node), -1))
                    for k, cosine in enumerate(cosines_at(case, member, axis, x))
                    if cosine.value
                )
                unit = case.work.units.of_force(force)
                yield Unknown(name, None, meaning(force, node, name), unit, value, actions, node)


def _if_known(compute: Callable[[], Real]) -> Real | None:
    with suppress(Unexplained):
        return compute()
    return None
