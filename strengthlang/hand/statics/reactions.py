"""The reactions of a structure: by equilibrium, and by compatibility where that does not suffice."""

import math
from collections.abc import Collection
from contextlib import suppress
from functools import partial

import numpy as np

from strengthlang.algebra import ZERO, Quantity, Real, Term, authored, close, total
from strengthlang.hand.case import Case
from strengthlang.hand.deflection.methods import redundant_forces
from strengthlang.hand.deflection.redundants import Redundancy, short_of_stop
from strengthlang.hand.findings import InternalForces, Reactions
from strengthlang.hand.statics.curves import under_loads
from strengthlang.hand.statics.equilibrium import Equilibrium
from strengthlang.hand.statics.free_bodies import FreeBodies, Unknown
from strengthlang.hand.statics.loads import LINE_FORCES, Action, point_loads, spreads_of
from strengthlang.hand.statics.routes import routes_to
from strengthlang.hand.statics.sides import exerted_by
from strengthlang.hand.statics.states import Released
from strengthlang.hand.statics.symmetry import by_symmetry
from strengthlang.hand.steps import Chapter, Reasons, Topic, Unexplained, because
from strengthlang.hand.worksheet import remembered
from strengthlang.interpreter.analysis import is_indeterminate
from strengthlang.interpreter.frames import assemble
from strengthlang.interpreter.places import FORCES
from strengthlang.language.syntax import Name
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import Array


class Statics:
    """A structure in equilibrium. `exerted` are the reactions and the pulls of the bars."""

    def __init__(self, case: Case) -> None:
        self.case, self.work, self.curves = case, case.work, under_loads(case)
        self.points, self.spreads = list(point_loads(case)), list(spreads_of(case, (*LINE_FORCES, "mx")))
        resultants = [action for load in self.spreads for action in load.resultants()]
        self.bodies = FreeBodies(case, [*self.points, *resultants])
        chapter = Chapter.BAR_FORCES if self.bodies.bars else Chapter.REACTIONS
        self.topic = Topic(
            chapter, case.lead if case.parent else (because("as_given"),), tuple(case.all_bound.values())
        )
        self.diagrams = Topic(Chapter.INTERNAL_FORCES)
        self._open_stops = [unknown for unknown in self.bodies.unknowns if self._is_open_stop(unknown)]
        self.equations = list(self.bodies.equations())
        self.released = Released(self.bodies, self.equations, tuple(self._open_stops))
        # A tie between two points of one body stands in no equation either.
        balanced = {unknown for equation in self.equations for unknown in equation.weights}
        inner = [
            u for u in self.bodies.unknowns if u.opening or (u.value and not (u.is_reaction or u in balanced))
        ]
        self._equilibrium = Equilibrium(case, self.topic, list(self.released.equations), inner)
        self.found, self.exerted = self._equilibrium.found, list[Action]()
        self._solve()
        self.exerted = exerted_by(self.found)
        for unknown, force in self.found.items():
            self.work.offer(force, partial(routes_to, unknown, self.equations, self.found))
        self._conclude()

    def force(self, name: str, direction: int | None) -> Term:
        """A reaction at a node, or with no direction the force in a bar."""
        if direction in (0, 1) and self.case.model.structure.supports[name].angle:
            roller = next(u for u in self.bodies.unknowns if (u.name, u.direction) == (name, 1))
            share = total(action.size for action in roller.actions if action.direction == direction)
            return self.reaction(name, 1) * share
        if direction is not None and (borne := self.bodies.borne.get((name, direction))):
            return self.reaction(borne[0].name, None) * borne[1].size
        return self.reaction(name, direction)

    def reaction(self, name: str, direction: int | None) -> Term:
        """The same, but direction 1 of a roller on a sloping track is square to that."""
        unknown = next((u for u in self.bodies.unknowns if (u.name, u.direction) == (name, direction)), None)
        if unknown in self.found:
            return self.found[unknown]
        if unknown is None or unknown.value == 0:
            return ZERO
        raise Unexplained

    def topic_after(self, chapter: Chapter, lead: Reasons = (), *more: Quantity) -> Topic:
        """For steps that rest on the internal forces. Plain statics is shown only as far as they use it."""
        if not (self._open_stops or has_redundants(self.case)):
            return Topic(chapter, lead, (*self.topic.after, *more))
        return Topic(chapter, lead, (*self.topic.after, *self.found.values(), *more), (self.topic,))

    def note_diagrams(self, forces: Collection[str], about: Topic | None) -> None:
        """Those of a cantilever follow from its free end, without the reactions."""
        is_cantilever = len(self.case.model.structure.supports) == 1 and not self.bodies.bars
        needs = self.topic.after if is_cantilever or not forces else (*self.topic.after, *self.found.values())
        finding = InternalForces(self.case.batch, self.case.parent is None, frozenset(forces))
        self.work.note(self.diagrams, finding, needs, about)

    def _note(self, name: str, **details: object) -> None:
        self.work.note(self.topic, because(name, **details), about=self.topic)

    def _solve(self) -> None:
        equilibrium, by_parts = self._equilibrium, because("statics.by_parts")
        equilibrium.idle.update(self._open_stops)
        for stop in self._open_stops:
            self._note("statics.open_stop", node=stop.name)
        equilibrium.solve()
        if equilibrium.left and (symmetric := list(by_symmetry(self.bodies))):
            equilibrium.equations += symmetric
            equilibrium.solve()
        if equilibrium.left and has_redundants(self.case):
            self._find_redundants()
            equilibrium.solve()
        if equilibrium.left and equilibrium.redundants(equilibrium.left):
            equilibrium.state(equilibrium.left, by_parts)
        elif equilibrium.left:
            equilibrium.write_out_the_rest()
        equilibrium.state([u for u in self.bodies.unknowns if u not in self.found and u.value], by_parts)

    def _conclude(self) -> None:
        work, unknowns, found = self.work, self.bodies.unknowns, tuple(self.found.values())
        if all(unknown.value == 0 for unknown in unknowns):
            self._note("statics.none")
        for stop in self._open_stops if self._open_stops and self._sizes_matter else ():
            with suppress(Unexplained):
                short_of_stop(self, self.topic, stop, self.released)
        are_known = (
            bool(found)
            and not (self.bodies.bars or self.bodies.borne)
            and all(u.value is not None for u in unknowns)
        )
        conventions = "signs", *["others"] * are_known, *["bars"] * ("N" in self.bodies.bars.values())
        work.grounds[self.topic] += (because(f"statics.{name}") for name in conventions)
        work.grounds[self.topic] += [because("statics.gears")] * bool(self.case.model.structure.gears)
        rollers = (support for support in self.case.model.structure.supports.values() if support.angle)
        work.grounds[self.topic] += (because("statics.track", node=roller.node) for roller in rollers)
        where = self.case.batch, self.case.parent is None
        is_loaded = any(force.value for force in found)
        # One reaction of a beam brings the others; one bar of a truss does not bring the rest.
        about = found[-1] if found and self.bodies.bars else self.topic
        work.note(self.topic, Reactions(*where) if is_loaded else None, found, about, "closing")

    def _find_redundants(self) -> None:
        equilibrium = self._equilibrium
        redundants = equilibrium.redundants(sorted(equilibrium.left, key=self._reluctance))
        if not redundants or any(unknown.is_of_gears for unknown in redundants):
            return
        self.released = self.released.without(redundants)
        self._note("compatibility.degree", count=len(redundants))
        try:
            self.found.update(
                redundant_forces(Redundancy(self, self.topic, redundants, self.released), self._sizes_matter)
            )
        except Unexplained:
            equilibrium.state(redundants, because("compatibility.stated"))
        if equilibrium.left:
            self._note("compatibility.the_rest")

    @property
    def _sizes_matter(self) -> bool:
        """A size that only scales the structure is found from these very forces, so it is not known yet."""
        sought = self.case.model.sizes - self.case.all_bound.keys() - self.case.model.givens.keys()
        return all(_forces_depend_on(self.case, name) for name in sought)

    def _reluctance(self, unknown: Unknown) -> tuple[int, ...]:
        """Stops and springs are released first, then loops, props, bars, and the simplest other supports."""
        layout, unknowns = self.case.model.structure, self.bodies.unknowns
        if unknown.is_of_gears:
            return (5,)
        if not unknown.is_reaction:
            # Of bars that meet at a joint the middle one is taken, and in a braced panel a diagonal.
            slant = len(unknown.actions) * (1 if any(other.ends_a_bar for other in unknowns) else -1)
            return (1,) if unknown.opening else (3, slant, -unknowns.index(unknown))
        support = layout.supports[unknown.name]
        if unknown.direction in (*support.gaps, *support.springs):
            return (0,)
        held = [other for other in unknowns if other.name == unknown.name and other.is_reaction]
        is_rigid = any(member.kind == "rigid" for member in layout.members_at(unknown.name))
        is_a_prop = len(held) < 3 and not is_rigid and not unknown.ends_a_bar
        return 2 if is_a_prop else 4, len(held), unknown.name == next(iter(layout.supports))

    def _is_open_stop(self, unknown: Unknown) -> bool:
        supports = self.case.model.structure.supports
        return unknown.is_reaction and unknown.direction in supports[unknown.name].gaps and unknown.value == 0


def has_redundants(case: Case) -> bool:
    return case.inspect("indeterminate", is_indeterminate)


@remembered
def statics_in(case: Case) -> Statics:
    """That of the outer case, as long as the names bound here change no force."""
    if case.parent and not has_own_forces(case):
        return statics_in(case.parent)
    # A size that is adopted just as a search found it has been worked with already.
    inner = case.work.shared((case, Statics), list[Statics])
    statics = next((other for other in inner if _is_adopted(other.case)), None) or Statics(case)
    case.work.shared((case.parent, Statics), list[Statics]).append(statics)
    return statics


def _is_adopted(inner: Case) -> bool:
    return all(inner.work.answers.get(name) is value for name, value in inner.bound.items())


@remembered
def has_own_forces(case: Case) -> bool:
    """Whether the names that a search or a `with` binds change any force in the structure."""
    if not case.model.structure.members:
        return False
    if not case.bound.keys().isdisjoint(case.reads("assembly", assemble)):
        return True
    return has_redundants(case) and any(_forces_depend_on(case, name) for name in case.bound)


def _forces_depend_on(case: Case, name: str) -> bool:
    """Whether the forces of an indeterminate structure change with a size, and not only with its ratios."""
    model = case.model
    span = next(iter(model.definitions.values())).span
    is_number = (model.sought.get(name) or model.definitions[name].type).kind is Kind.NUMBER

    def changed() -> Array:
        values = case.inspect(("value", name), lambda scope: scope.number(Name(span, name)))
        return values * 1.09 if is_number else np.where(values > 0, values - 1, 1)

    with suppress(Unexplained):
        other = case.within(
            ("changed", name), {name: (changed, Quantity(math.nan, case.work.units.span, authored(name)))}
        )
        return not all(close(a, b, 1e-7) for a, b in zip(_sample(case), _sample(other), strict=True))
    return True


def _sample(case: Case) -> list[Real]:
    members = case.model.structure.members.values()
    return [under_loads(case).at(member, name, 0, True) for member in members for name in FORCES]
