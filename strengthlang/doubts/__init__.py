"""Results that are right by the language's rules, but probably not what their author meant.

A rule looks at the text and names a suspicion; the suspicion's test then picks the variants. Nothing here
runs while a problem is solved or marked.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from strengthlang.diagnostics import Diagnostic, ProblemError
from strengthlang.doubts import (
    ambiguities,
    assignments,
    buckling,
    conversions,
    neglected,
    points,
    positions,
    redesigns,
    searches,
    signs,
    supports,
    temperatures,
    thick_walls,
    verticals,
    weak_axes,
    worst_points,
)
from strengthlang.doubts.occurrences import Occurrence, occurrences
from strengthlang.doubts.suspicion import NOBODY, FileRule, PartRule, Suspicion, per_model
from strengthlang.interpreter.batch import Batch
from strengthlang.interpreter.checks import expectations_on
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.syntax import Expression
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import Mask
from strengthlang.mechanics.sections import MissingProperty

__all__ = ["Expression", "doubts"]

_PART_RULES: tuple[PartRule, ...] = (
    ambiguities.at_hinge,
    ambiguities.free_to_move,
    ambiguities.out_of_plane,
    assignments.equal_strengths,
    buckling.above_strength,
    buckling.in_tension,
    buckling.unsettled,
    buckling.two_sizes,
    neglected.zero_by_neglect,
    points.across_surface,
    points.in_stronger_material,
    points.inside_tube,
    points.warmed,
    positions.moving_origin,
    redesigns.resized,
    searches.to_unsafe_side,
    searches.cut_short,
    searches.failing_between,
    signs.decided_by_sign,
    thick_walls.twisted,
    thick_walls.thick_wall,
    weak_axes.bent_flat,
    weak_axes.table_axis,
    worst_points.passed_over,
    worst_points.point_in_flange,
)
_FILE_RULES: tuple[FileRule, ...] = (
    assignments.taken_as_alike,
    conversions.converted_twice,
    signs.negative_safety,
    supports.stop_on_the_far_side,
    supports.swallowed_load,
    temperatures.mixed_scales,
    verticals.turned_at_vertical,
)
# An `expect` that allows more than this does not tell one convention from another.
_TELLING = 0.02


def doubts(batch: Batch) -> Iterator[tuple[Diagnostic, Mask]]:
    """Each warning that applies to some variants, with those variants. Its hint is for the first of them."""
    found: dict[Diagnostic, Mask] = {}
    hints: dict[Diagnostic, tuple[int, str | None]] = {}
    for suspicion, occurrence in _suspicions(batch.model):
        if not (variants := _doubted(batch, suspicion, occurrence)).any():
            continue
        doubt, first = suspicion.doubt, int(variants.argmax())
        if suspicion.is_convention and occurrence and _is_vouched_for(batch.model, suspicion, occurrence):
            doubt = replace(doubt, severity="note")
        found[doubt] = found.get(doubt, NOBODY) | variants
        if doubt not in hints or first < hints[doubt][0]:
            hints[doubt] = first, _hint(batch, suspicion, occurrence, first)
    return ((replace(doubt, hint=hints[doubt][1]), variants) for doubt, variants in found.items())


@per_model
def _suspicions(model: Model) -> tuple[tuple[Suspicion, Occurrence | None], ...]:
    of_parts = (
        (suspicion, occurrence)
        for occurrence in occurrences(model)
        for rule in _PART_RULES
        for suspicion in rule(model, occurrence.part)
    )
    return (*of_parts, *((suspicion, None) for rule in _FILE_RULES for suspicion in rule(model)))


def _doubted(batch: Batch, suspicion: Suspicion, occurrence: Occurrence | None) -> Mask:
    def test(scope: Scope) -> Mask:
        if occurrence is None:
            return suspicion.test(scope)
        counts = occurrence.counts(scope)
        return counts & suspicion.test(occurrence.within(scope)) if counts.any() else NOBODY

    # What a test needs beyond the answers, such as an area, may be missing from the file.
    with suppress(ProblemError, MissingProperty):
        return np.broadcast_to(batch.inspect(test), batch.size)
    return NOBODY


def _hint(batch: Batch, suspicion: Suspicion, occurrence: Occurrence | None, variant: int) -> str | None:
    if (figures := suspicion.figures) is None:
        return suspicion.hint
    within = partial(Occurrence.within, occurrence) if occurrence else lambda scope: scope
    said = batch.inspect(lambda scope: figures(within(scope), variant))
    return "; ".join(filter(None, (said, suspicion.hint)))


def _is_vouched_for(model: Model, suspicion: Suspicion, occurrence: Occurrence) -> bool:
    """Whether the nominal problem has the doubt, and yet gives the number that an `expect` states."""
    results = expectations_on(nominal := Batch(model), occurrence.part)
    lines = (result.expectation for result in results if result.expectation.type.kind is Kind.NUMBER)
    return (
        any(line.allowed <= _TELLING * abs(line.expected) for line in lines)
        and not any(result.failure for result in results)
        and bool(_doubted(nominal, suspicion, occurrence).any())
    )
