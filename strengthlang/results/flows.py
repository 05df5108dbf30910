"""The shear flow across a level, along a wall, or in a joint."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from strengthlang import hand
from strengthlang.algebra import Meaning, Term
from strengthlang.diagnostics import error_at
from strengthlang.dimensions import FORCE, LENGTH
from strengthlang.interpreter.builtin import Result, is_stated_point, makes
from strengthlang.interpreter.joints import carrying_sites
from strengthlang.interpreter.places import Candidate, Finding, Site, Structural, governing, place_of
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.signatures import Parameter
from strengthlang.language.syntax import Call, Expression, ListOf, Number
from strengthlang.language.types import Kind, Type, number
from strengthlang.mechanics.arrays import ZERO
from strengthlang.mechanics.sections import flows
from strengthlang.results.parameters import LOADED_PLACE


def _cut_at(model: Model, call: Call) -> tuple[Expression | None, Expression | None]:
    """Its own y and z, or those of its point."""
    point = model.unaliased(call.argument("place") or call)
    if makes(point, Kind.POINT):
        if not is_stated_point(point):
            raise error_at(call.span, "a shear flow needs a stated point", "name one with `point(…)`")
        call = point
    return call.argument("y"), call.argument("z")


def _parts(call: Call) -> list[int]:
    """As indices; none unless each is a plain whole number."""
    stated = call.argument("part")
    items = stated.items if isinstance(stated, ListOf) else (stated,)
    numbers = [item.value for item in items if isinstance(item, Number) and item.value == int(item.value)]
    return sorted({int(value) - 1 for value in numbers}) if len(numbers) == len(items) else []


def _freed(scope: Scope, call: Call, site: Site) -> flows.Freed:
    section, (y, z) = site.section(scope), _cut_at(scope.model, call)
    height = scope.number(y) if y else ZERO
    with section.explaining():
        if chosen := _parts(call):
            return flows.of_parts(section.shape, chosen)
        return (
            flows.beyond_wall(section.shape, height, scope.number(z))
            if z
            else flows.above(section.shape, height)
        )


def _find(scope: Scope, call: Call) -> Finding:
    structural, candidates = Structural(scope), []
    sites = carrying_sites(scope.model.structure, place_of(scope, call), "Vy")
    for site in (
        replace(site, is_part=False) for site in sites if not site.member or site.member.kind == "member"
    ):
        section, freed = site.section(scope), _freed(scope, call, site)
        for mask, message in freed.faults:
            scope.fail(mask, call.span, message)
        measure = partial(flows.flow, section.shape, freed)
        with section.explaining():
            if site.member and site.x is None:
                peak = structural.along(site.member).worst(measure)
                candidates.append(Candidate(site, peak.value, peak.x, peak.after))
            else:
                x = ZERO if site.x is None else site.x
                candidates += (
                    Candidate(site, measure(forces), x, after) for forces, after in structural.at_cuts(site)
                )
    if not candidates:
        raise error_at(call.span, "only a `member` has a shear flow")
    return governing(candidates, "max")


def _steps(case: hand.Case, call: Call) -> Term:
    location, (y, z) = hand.locate(case, call), _cut_at(case.model, call)
    freed = case.inspect(
        ("freed", call, location.choice), lambda scope: _freed(scope, call, location.candidate_in(scope).site)
    )
    return hand.shear_flow(location, freed, None if z else y, _parts(call), is_of_wall=z is not None)


def _objection(call: Call, types: Mapping[str, Type]) -> str | None:
    is_of_point = "place" in types and types["place"].kind is Kind.POINT
    if is_of_point + ("part" in types) + bool({"y", "z"} & types.keys()) > 1:
        return "say where the cut runs in one way: by a point, by `y` and `z`, or by `part`"
    if "z" in types and "y" not in types:
        return "a cut across a wall needs both `y` and `z`"
    if "part" in types and not _parts(call):
        return "`part` is the number of a part, or a list of such numbers"
    return None


SHEAR_FLOW = Result(
    "shear_flow",
    (
        LOADED_PLACE,
        Parameter("y", number(LENGTH), required=False),
        Parameter("z", number(LENGTH), required=False),
        Parameter("part", number(), lists=True, required=False, by_name=True),
    ),
    number(FORCE / LENGTH),
    "The magnitude of the flow from the shear force: across the height y; with z too, along the wall at that "
    "point; or between the numbered parts and the rest.",
    r"q = \frac{V S}{I_z}",
    _objection,
    find=_find,
    steps=_steps,
    meaning=Meaning("shear_flow"),
    quantity="shear_flow",
    of_many="greatest",
    limits="shear",
)
