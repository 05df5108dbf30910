"""Materials and sections that the file declares, but does not give to what needs them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from strengthlang.diagnostics import listed
from strengthlang.doubts.alternatives import answers_differ, with_members
from strengthlang.doubts.sites import anywhere
from strengthlang.doubts.suspicion import NOBODY, Suspicion
from strengthlang.interpreter.builtin import examines_stress, stress_of
from strengthlang.interpreter.places import Candidate, Structural, governing
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.stresses import stressed_sites
from strengthlang.language.model import Model
from strengthlang.language.structure import Member
from strengthlang.language.syntax import Attribute, Call, Expression, Name
from strengthlang.mechanics.arrays import Array, Mask


def equal_strengths(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A theory at a place with no material, in a file where one is stronger in compression."""
    if len(model.materials) < 2 or not (examines_stress(part) and part.argument("theory")):
        return
    for name, material in model.materials.items():
        if "compression_strength" in material.stated:
            message = (
                "no material is named here, so the strengths in tension and compression are taken as equal, "
                f"although those of `{name}` differ"
            )
            hint = f"say which with `material = …` in the `stress`, `cut` or `member`: `material = {name}`"
            yield Suspicion(message, part.span, hint, partial(_material_matters, name, part))


def _material_matters(material: str, call: Call, scope: Scope) -> Mask:
    result, sites, structural = stress_of(call), stressed_sites(scope, call), Structural(scope)
    if all(site.material for site in sites):
        return NOBODY

    def worst(default: str | None) -> Array:
        candidates: list[Candidate] = []
        for site in (replace(site, material=site.material or default) for site in sites):
            measure = result.measure_at(scope, call, site)
            candidates += result.examiner(scope, call, site).candidates(structural, measure)
        return governing(candidates, "max").value

    # The material's `nu` would count too, but without one the answer is already refused.
    return ~np.isclose(worst(None), worst(material), rtol=1e-6, atol=0)


def taken_as_alike(model: Model) -> Iterator[Suspicion]:
    """Members that share one unknown material or section, while a declared one lies unused."""
    members = [member for member in model.structure.members.values() if member.kind != "rigid"]
    for option, declared, taken in (
        ("material", list(model.materials), [member.material for member in members]),
        ("section", list(model.sections), [member.section for member in members]),
    ):
        bare = [member for member, name in zip(members, taken, strict=True) if name is None]
        unused = [name for name in declared if name not in (*taken, *_used_without_members(model))]
        if len(bare) > 1 and len(declared) > 1 and unused:
            names = listed((member.name for member in bare[:4]), "and") + " and more" * (len(bare) > 4)
            message = (
                f"{names} name no {option}, so they are taken to have the same one, and an answer depends on "
                f"that; no member has {listed(unused)}"
            )
            line = f"{bare[0].kind} {bare[0].start}-{bare[0].end}: {option} = {unused[0]}"
            other = next(name for name in declared if name != unused[0])
            trials = [_assigned(model, bare, option, unused[0], other, odd) for odd in _splits(bare)]
            hint = f"give each member its own, as in `{line}`"
            yield Suspicion(message, bare[0].span, hint, partial(_any_differs, trials))


def _used_without_members(model: Model) -> Iterator[str]:
    """What a `cut`, a `stress` or a formula takes, but for an area that only divides a member's force."""
    for part in model.asked_parts:
        if isinstance(part, Call):
            yield from (item.value.name for item in part.arguments if isinstance(item.value, Name))
        elif isinstance(part, Attribute) and part.owner.name in model.sections and part.name != "A":
            yield part.owner.name


def _splits(members: list[Member]) -> list[list[Member]]:
    """Several ways to make some members differ from the rest, since a symmetry can hide any one."""
    return [members[:1]] if len(members) == 2 else [members[:1], members[-1:], members[1::2]]


def _assigned(
    model: Model, members: list[Member], option: str, first: str, second: str, odd: list[Member]
) -> Model:
    def assign(member: Member) -> Member:
        name = first if member in odd else second
        return replace(member, material=name) if option == "material" else replace(member, section=name)

    return with_members(model, map(assign, members))


def _any_differs(models: list[Model], scope: Scope) -> Mask:
    return anywhere(answers_differ(model, scope) for model in models)
