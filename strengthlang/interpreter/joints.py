"""Which members a result is about, where a place covers beams, rigid bars and pin-ended links together."""

from strengthlang.interpreter.places import Place, Site
from strengthlang.language.structure import LineLoad, Member, Structure
from strengthlang.language.syntax import CutPlace, NodePlace

_TURNS = {3, 4, 5}


def is_hinged(member: Member, node: str) -> bool:
    return member.kind == "truss" or node in member.hinges


def carrying_sites(layout: Structure, place: Place, force: str) -> Place:
    """The sites that count toward an internal force.

    A gear's arm is not the shaft, so a rigid member counts only where no other can carry the force.
    """
    if any(_can_carry(layout, site, force) for site in place):
        return tuple(site for site in place if not (site.member and site.member.kind == "rigid"))
    return place


def turning_sites(layout: Structure, place: Place) -> Place:
    """The sites that count toward a rotation. Links and hinged ends count only for want of others."""
    beams = without_links(layout, place)
    return tuple(site for site in beams if not _is_at_hinge(site)) or beams


def without_links(layout: Structure, place: Place) -> Place:
    """The sites on beams; all of them, if none is."""
    if len(place) == 1:
        return place
    return tuple(site for site in place if site.member and not _is_link(layout, site.member)) or place


def _can_carry(layout: Structure, site: Site, force: str) -> bool:
    if site.member is None or site.member.kind == "rigid":
        return False
    if force == "N":
        return True
    return not (_is_link(layout, site.member) or (force in ("My", "Mz") and _is_at_hinge(site)))


def _is_at_hinge(site: Site) -> bool:
    return site.member is not None and site.node is not None and is_hinged(site.member, site.node)


def _is_link(layout: Structure, member: Member) -> bool:
    """Whether it carries only an axial force: it turns freely at both ends, with no load between."""
    if member.kind == "truss":
        return True
    is_free = all(_turns_freely(layout, member, node) for node in (member.start, member.end))
    return member.kind == "member" and not member.arc and is_free and not _is_loaded_between(layout, member)


def _turns_freely(layout: Structure, member: Member, node: str) -> bool:
    support = layout.supports.get(node)
    held = {*support.held, *support.settlements, *support.springs, *support.gaps} if support else set()
    has_couple = any(
        isinstance(load.place, NodePlace)
        and load.place.node == node
        and load.components.keys() & {"Mx", "My", "Mz"}
        for load in layout.loads
        if not isinstance(load, LineLoad)
    )
    is_alone = all(other is member or is_hinged(other, node) for other in layout.members_at(node))
    return is_hinged(member, node) or (is_alone and not held & _TURNS and not has_couple)


def _is_loaded_between(layout: Structure, member: Member) -> bool:
    return any(
        load.member == member.name and load.components.keys() - {"dT", "dL", "p"}
        if isinstance(load, LineLoad)
        else isinstance(load.place, CutPlace) and load.place.member == member.name
        for load in layout.loads
    )
