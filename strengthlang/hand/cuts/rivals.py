"""Tables of the cuts that might govern."""

from collections.abc import Mapping
from contextlib import suppress

import numpy as np

from strengthlang.algebra import Meaning, Quantity, Real, close, meaning
from strengthlang.dimensions import STRESS
from strengthlang.hand.cuts.location import Location, finding
from strengthlang.hand.cuts.member_cuts import MemberCut, is_aligned, is_uniform
from strengthlang.hand.findings import RivalCut, RivalCuts
from strengthlang.hand.sections.properties import section_of
from strengthlang.hand.statics.geometry import end_at, measured
from strengthlang.hand.statics.reactions import Statics
from strengthlang.hand.steps import Chapter, Reason, Topic, Unexplained, because
from strengthlang.interpreter.builtin import builtin_of
from strengthlang.interpreter.places import Structural
from strengthlang.language.structure import Member
from strengthlang.mechanics.arrays import NOISE
from strengthlang.units import parse_unit

_MOST_ROWS = 10
_RESISTED_BY = {"N": "A", "T": "Wt", "Mz": "Wz", "My": "Wy"}


def rivals_of(location: Location) -> dict[Member, Location]:
    """The worst cut of each member."""
    case, worst = location.case, dict[Member, Location]()

    def size(rival: Location) -> Real:
        return np.inf if rival.choice == location.choice else abs(case.real(rival.candidate.value))

    for choice, candidate in enumerate(finding(case, location.call).candidates):
        member, rival = candidate.site.member, Location(case, location.call, choice)
        assert member is not None
        if member not in worst or size(rival) > size(worst[member]) * (1 + NOISE):
            worst[member] = rival
    if len(worst) <= _MOST_ROWS:
        return worst
    kept = sorted(worst.values(), key=lambda rival: -size(rival))[:_MOST_ROWS]
    return {member: rival for member, rival in worst.items() if rival in kept}


def compare_members(
    location: Location, cut: MemberCut, rivals: Mapping[Member, Location], forces: list[str], stress: Meaning
) -> Reason:
    """By their stresses, or by shares of the largest while the size is still to be found."""
    case, statics, units = location.case, cut.statics, cut.work.units
    is_known = _is_sized(location) and builtin_of(location.call).type.dimension == STRESS
    columns = [(Meaning(name), units.of_force(name)) for name in forces]
    rows = {m: [statics.curves.at(m, name, at.x, at.after) for name in forces] for m, at in rivals.items()}
    needs: list[Quantity] = []
    is_straight = not case.model.structure.has_arcs
    if (
        is_known
        and is_straight
        and len(forces) == 1
        and forces[0] in _RESISTED_BY
        and len({m.section for m in rivals}) > 1
    ):
        with suppress(Unexplained):
            name = _RESISTED_BY[forces[0]]
            sizes = [section_of(case, member).get(name) for member in rivals]
            needs = [part for size in sizes for part in size.quantities]
            columns.append((section_of(case, cut.member).meaning(name), units.size(2 if name == "A" else 3)))
            rows = {m: [*row, size.value] for (m, row), size in zip(rows.items(), sizes, strict=True)}
    columns.append((stress, units.stress if is_known else parse_unit("%")))

    def row(member: Member, rival: Location) -> RivalCut:
        share = case.known(("share", rival.call, rival.choice), rival.share_in)
        value = case.real(rival.candidate.value) if is_known and share is not None else share
        where = _where(statics, member, rival.x)
        return RivalCut(member.name, where, (*rows[member], value), rival.choice == location.choice)

    lead = because("critical.stresses" if is_known else "critical.table", quantity=stress)
    table = RivalCuts(lead, tuple(columns), tuple(row(*pair) for pair in rivals.items()))
    if needs:
        cut.work.note(Topic(Chapter.STRESSES), table, needs, cut.topic)
    else:
        cut.work.note(cut.topic, table, (), cut.topic, "opening")
    return because("critical.shown_later" if needs else "critical.chosen")


def _is_sized(location: Location) -> bool:
    model = location.case.model
    return not (location.case.is_trial or model.sizes - model.givens.keys())


def compare_fibres(location: Location, cut: MemberCut, members: list[Member]) -> bool:
    """Where a beam of an unsymmetric section both sags and hogs, either peak may govern. False if not."""
    case, work = location.case, cut.work
    if len({member.section for member in members}) > 1 or not all(is_aligned(case, m) for m in members):
        return False
    section = section_of(case, cut.member)
    if not section.has_outline or section.is_skew or close(section.value("top"), section.value("bottom")):
        return False
    peaks = [(member, *peak) for member in members for peak in _peaks(location, member)]
    extremes = [pick(peaks, key=lambda peak: peak[2]) for pick in (max, min)]
    if not extremes[0][2] > -NOISE * extremes[1][2] > NOISE**2 * extremes[0][2] or not _is_sized(location):
        return False

    def note() -> None:
        I, top, bottom = map(section.get, ("Iz", "top", "bottom"))
        rows = (
            RivalCut(
                m.name, _where(cut.statics, m, x), (M, -M * top.value / I.value, M * bottom.value / I.value)
            )
            for m, x, M in extremes
        )
        edges = ((meaning("sigma", edge), work.units.stress) for edge in ("{top}", "{bottom}"))
        table = RivalCuts(
            because("critical.fibres"), ((Meaning("Mz"), work.units.moment), *edges), tuple(rows)
        )
        needs = [part for size in (I, top, bottom) for part in size.quantities]
        work.note(Topic(Chapter.STRESSES), table, needs, cut.topic)

    work.shared((cut.statics, compare_fibres), note)
    return True


def _peaks(location: Location, member: Member) -> list[tuple[Real, Real]]:
    """Where a member's moment is highest and lowest, and what it is there."""
    case = location.case
    diagram = case.inspect((_peaks, member), lambda scope: Structural(scope).along(member).diagrams["Mz"])
    return [(case.real(peak.x), case.real(peak.value)) for peak in (diagram.highest(), diagram.lowest())]


def _where(statics: Statics, member: Member, x: Real) -> Reason | None:
    if is_uniform(statics, member):
        return None
    if node := end_at(statics.case, member, x):
        return because("node", node=node)
    return because("past_node", node=member.start, distance=measured(statics.case, member, x))
