"""A stress by the hand calculation that a closer look at the section clearly exceeds."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from strengthlang.doubts.sites import in_any_site, place_made_by
from strengthlang.doubts.suspicion import NOBODY, Suspicion, of_variant
from strengthlang.interpreter.builtin import examines_stress, stress_of
from strengthlang.interpreter.frames import length_of
from strengthlang.interpreter.places import Candidate, Site, Structural
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.stresses import Examiner, negated, stressed_sites
from strengthlang.language.model import Model
from strengthlang.language.syntax import Call, Expression
from strengthlang.mechanics.arrays import ZERO, Array, Mask, SectionForces
from strengthlang.mechanics.sections import Measure, Section
from strengthlang.mechanics.sections.finer_points import (
    Examined,
    as_rectangle,
    beside_webs,
    between_points,
    with_sideways_flow,
)
from strengthlang.mechanics.sections.plated import PlatedSection
from strengthlang.numbers import format_number
from strengthlang.results.places import POINT

_CLEARLY_MORE = 1.05
# No stress between the examined points is this many times the worst of them.
_MOST_MISSED = 1.6
_Look = Callable[[Section, SectionForces], Iterator[Examined]]


class _Excess(NamedTuple):
    ratio: Array  # of the worst stress found to the key
    y: Array
    z: Array


def passed_over(model: Model, part: Expression) -> Iterator[Suspicion]:
    """The worst stress of a section, where it lies between the examined points or along a flange."""
    if not (examines_stress(part) and stress_of(part).extreme):
        return
    message = "the key is the hand calculation's, but between its points the stress is over 5% higher"
    hint = "name the points that you mean with `point(…)`, or let one load dominate"
    yield _exceeded(message, hint, between_points, part)
    message = "the shear flow along a thin flange is left out, and beside the web it gives over 5% more"
    hint = (
        "ask for the web alone with `point(…, y = 0)`, thicken the flange, "
        "or write the flange's `V * S / (I * t)` as a formula"
    )
    yield _exceeded(message, hint, beside_webs, part)


def _exceeded(message: str, hint: str, look: _Look, call: Call) -> Suspicion:
    def excess(scope: Scope) -> _Excess:
        return scope.memo((look, call), lambda: _excess(look, call, scope))

    def figures(scope: Scope, variant: int) -> str:
        ratio, y, z = (of_variant(values, variant) for values in excess(scope))
        y_mm, z_mm = (format_number(round(length * 1e3, 6), 3) for length in (y, z))
        return f"it is {ratio - 1:.0%} more at y = {y_mm} mm, z = {z_mm} mm"

    return Suspicion(
        message,
        call.span,
        hint,
        lambda scope: excess(scope).ratio > _CLEARLY_MORE,
        figures,
        is_convention=True,
    )


def _excess(look: _Look, call: Call, scope: Scope) -> _Excess:
    result = stress_of(call)
    if not any(_may_hide_more(result.examiner(scope, call, site)) for site in stressed_sites(scope, call)):
        return _Excess(ZERO, ZERO, ZERO)
    finding = scope.memo(("finding", call), lambda: result.find(scope, call))
    sign, found = -1 if result.extreme == "min" else 1, _Excess(ZERO, ZERO, ZERO)
    for candidate in finding.candidates:
        if look is between_points and not (candidate.value / finding.value > 1 / _MOST_MISSED).any():
            continue
        site, measure = candidate.site, result.measure_at(scope, call, candidate.site)
        examiner = result.examiner(scope, call, site)
        section = examiner.section
        measure = measure if sign > 0 else negated(measure)
        with section.explaining():
            for forces in _forces_at(scope, candidate):
                for points in look(section.shape, examiner.acting(forces)):
                    found = _worse(found, points, measure, sign * finding.value)
    return found


def _may_hide_more(examiner: Examiner) -> bool:
    """Without transverse shear, the examined points hold the worst stress of every shape but a rectangle."""
    site = examiner.site
    if site.point is not None or site.stated_stress is not None:
        return False
    return "Vy" not in examiner.left_out or bool(as_rectangle(site.section(examiner.scope).shape))


def _forces_at(scope: Scope, candidate: Candidate) -> Iterator[SectionForces]:
    """At the cut that governs by hand. A rectangle misses enough for a member's other end to be worse."""
    site = candidate.site
    if site.member is None:
        yield site.stated_forces or SectionForces()
        return
    along = Structural(scope).along(site.member)
    yield along.at(candidate.x, candidate.after)
    if site.x is None and as_rectangle(site.section(scope).shape):
        yield from (along.at(ZERO, True), along.at(length_of(scope, site.member), False))


def _worse(found: _Excess, points: Examined, measure: Measure, key: Array) -> _Excess:
    ratios, ys, zs = np.broadcast_arrays(measure(points.state) / np.where(key > 0, key, np.nan), *points[:2])
    is_worse = np.fmax.reduce(ratios) > np.maximum(found.ratio, _CLEARLY_MORE)
    if not is_worse.any():
        return found
    at = np.nan_to_num(ratios).argmax(axis=0), np.arange(ratios.shape[1])
    return _Excess(
        *(np.where(is_worse, new[at], old) for new, old in zip((ratios, ys, zs), found, strict=True))
    )


def point_in_flange(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A stress at a point that the author has put out along a flange."""
    point = place_made_by(model, part, POINT) if examines_stress(part) else None
    if isinstance(part, Call) and point and point.argument("y") and point.argument("z"):
        message = "this point lies in a thin flange, whose sideways shear flow is left out of the key"
        hint = (
            "write it as a formula: `V * S / (I * tf)`, with S of the flange from its free edge to the point"
        )
        yield Suspicion(message, part.span, hint, in_any_site(_misses_flow, part), is_convention=True)


def _misses_flow(call: Call, scope: Scope, site: Site) -> Mask:
    result, section, found = stress_of(call), site.section(scope).shape, NOBODY
    if site.point is None or not isinstance(section, PlatedSection) or as_rectangle(section):
        return NOBODY
    examiner, measure = result.examiner(scope, call, site), result.measure_at(scope, call, site)
    for forces, _ in Structural(scope).at_cuts(site):
        key = measure(examiner.state_at(forces, site.point))
        true = measure(with_sideways_flow(section, examiner.acting(forces), *site.point[:3]))
        found = found | (np.abs(true - key) > (_CLEARLY_MORE - 1) * np.abs(key))
    return found
