"""Sizing as by hand: the section property that a condition requires, and the size that has it."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from strengthlang.algebra import (
    ONE,
    Meaning,
    Quantity,
    Term,
    close,
    evaluate,
    fixed,
    gives,
    magnitude,
    one_fraction,
    parts,
    root,
    shortest,
    solved_for,
    substituted,
    tidied,
)
from strengthlang.dimensions import MOMENT
from strengthlang.hand.cuts.location import locate
from strengthlang.hand.findings import Equality, Profiles, Sizes
from strengthlang.hand.sections.materials import constant
from strengthlang.hand.sections.properties import property_behind
from strengthlang.hand.sections.section import WorkedSection
from strengthlang.hand.sizing.search import Search
from strengthlang.hand.statics.reactions import has_own_forces
from strengthlang.hand.steps import Chapter, Step, Topic, Unexplained, because, expanded, formula_of
from strengthlang.hand.stress import theories
from strengthlang.hand.stress.points import spot_of
from strengthlang.hand.ways import Way, own
from strengthlang.interpreter.builtin import builtin_of, results_in, without_sign
from strengthlang.interpreter.sections import section_argument
from strengthlang.language import syntax as s
from strengthlang.mechanics.sections import PROPERTIES
from strengthlang.mechanics.sections.profiles import family_name

_LONGEST = 30  # parts of a formula that is still worth solving for the size


class _Need(NamedTuple):
    """A property of a section, and the formula for how much of it is required."""

    section: WorkedSection
    name: str
    formula: Term
    moment: Quantity | None = None


def by_required_property(search: Search, condition: s.Comparison) -> Term:
    work, (side, bound) = search.work, search.sides(condition)
    if has_own_forces(search.inner):
        raise Unexplained
    limit = search.inner.term(bound)
    need = _by_moment(search, side, limit) or _isolated(search, search.inner.term(side), limit)
    has, what = need.section.get(need.name), need.section.meaning(need.name)
    if search.moves(need.formula) or not (search.node.among or gives(need.formula, has.value)):
        raise Unexplained
    size = None if search.node.among else _size_for(search, need)
    limited = (result.limits for result in results_in(search.case.model, condition))
    rows = work.shared(
        (search.case, search.node.name, need.name, need.moment is None),
        list[tuple[str, tuple[Quantity, ...]]],
    )
    # From the second theory on, the formulas are those of the first.
    is_brief = bool(rows and search.theory)
    required = _found_already(search, need.formula) or work.step(
        search.topic,
        what.indexed("{req}"),
        has.unit if isinstance(has, Quantity) else work.units.size(PROPERTIES[need.name][0]),
        need.formula,
        qualifiers=search.result.qualifiers,
        reason=None if search.theory else because(f"sizing.for_{next(filter(None, limited), 'other')}"),
        is_brief=is_brief,
    )
    if size is None:
        return _lightest_profile(search, need.name, what, required)
    result = search.conclude(size(required), is_brief=is_brief)
    if not is_brief:
        written = substituted(
            expanded(has, search.result), lambda part: result if part is search.result else part
        )
        work.grounds[result] = [Equality(required, tidied(written))]
    if need.section.is_round and need.name in ("Wz", "Iz", "Wt", "J"):
        factor = 0.5 if need.name in ("Wz", "Iz") else 2
        work.offer(result, lambda: [Way(size(required * factor), "polar_for_axial", need.name)])
    if search.theory:
        rows.append((search.theory, (*filter(None, (need.moment,)), required, result)))
        needs = [quantity for _, row in rows for quantity in row]
        work.note(Topic(Chapter.SIZING), Sizes(search.node.name, tuple(rows)), needs, about=result)
    return result


def _found_already(search: Search, formula: Term) -> Quantity | None:
    """The author's own step for what is required, where there is one."""
    if isinstance(formula, Step) and formula in search.work.names:
        return formula
    named = (step for step in search.work.names if isinstance(step, Step) and step.formula)
    alike = (step for step in named if set(step.needs) == set(formula.quantities))
    return next((step for step in alike if gives(formula, step.value)), None)


def _lightest_profile(search: Search, name: str, what: Meaning, required: Quantity) -> Quantity:
    """The first of a family that has enough of a property, beside the one before it."""
    work, among, result = search.work, search.node.among, search.result
    catalogue = search.inner.model.catalogue
    if not (isinstance(among, s.Word) and name in catalogue.columns and search.node.direction == "smallest"):
        raise Unexplained
    has, code = (
        {code: catalogue.columns[name][code].item() for code in catalogue.families[among.word]},
        int(fixed(result.value)),
    )
    if next((other for other in has if has[other] >= required.value * (1 - 1e-9)), None) != code:
        raise Unexplained
    offered = {
        catalogue.profiles[c].name: Quantity(has[c], required.unit) for c in (code - 1, code) if c in has
    }
    work.note(search.topic, Profiles(what, required, offered), about=required)
    reason = because("sizing.lightest", family=family_name(among.word))
    chosen = work.step(
        search.topic,
        None,
        result.unit,
        value=result.value,
        needs=(required,),
        reason=reason,
        words=result.words,
    )
    codes, sizes = np.array([*has, np.nan]), np.maximum.accumulate(list(has.values()))
    work.offer(chosen, lambda: own(lambda least: codes[sizes.searchsorted(least * (1 - 1e-9))], required))
    return chosen


def _by_moment(search: Search, side: s.Expression, limit: Term) -> _Need | None:
    """A round shaft under bending and torsion."""
    case, call = search.inner, without_sign(search.case.model, side)
    if not (isinstance(call, s.Call) and call.argument("theory") and (stress := builtin_of(call).stress)):
        return None
    if builtin_of(call).type.dimension == MOMENT:
        return None
    location, theory = locate(case, call), theories.theory_of(case, call.argument("theory"))
    if (formula := theories.moment_of(location, theory)) is None or search.moves(formula):
        return None
    moment = theories.moment_step(location, search.topic, theory, formula, search.result.qualifiers)
    if stress.is_inverse:
        return _Need(
            spot_of(location).section,
            "Wz",
            moment * limit / constant(case, location.site.material, "strength"),
            moment,
        )
    return _Need(spot_of(location).section, "Wz", moment / limit, moment)


def _isolated(search: Search, side: Term, limit: Term) -> _Need:
    """Where a side is proportional to one property, or to its inverse."""
    found = dict(_properties(search, side))
    if len(found) != 1:
        raise Unexplained
    ((quantity, (section, name)),) = found.items()
    written = expanded(side, search.result, keep=found)
    doubled = evaluate(written, lambda part: part.value * (2 if part is quantity else 1))
    is_inverse = close(doubled, written.value / 2)
    if not (is_inverse or close(doubled, written.value * 2)):
        raise Unexplained
    rest, limit = magnitude(_without(written, quantity)), magnitude(limit)
    if len(parts(rest)) > _LONGEST // 2 and is_inverse:
        rest = magnitude(_times(search, side, quantity, section.meaning(name)))
    return _Need(section, name, one_fraction(rest / limit if is_inverse else limit / rest))


def _without(term: Term, factor: Quantity) -> Term:
    return substituted(term, lambda part: ONE if part is factor else part)


def _times(search: Search, term: Term, factor: Quantity, what: Meaning) -> Term:
    """The steps of a long formula, each multiplied by the property that it is inversely proportional to."""
    work = search.work

    def instead(step: Quantity) -> Term:
        if step is factor or not search.moves(step):
            return ONE if step is factor else step
        assert isinstance(step, Step) and step.formula and step.meaning
        formula, old = _times(search, step.formula, factor, what), step.topic
        if not gives(formula, step.value * factor.value):
            raise Unexplained
        after = tuple(need for need in old.after if not search.moves(need)) if old else ()
        return work.step(
            old and work.shared((old, _times), lambda: replace(old, after=after)),
            replace(step.meaning, times=what),
            work.units.sections.unit(step.unit.dimension * factor.unit.dimension),
            formula,
            general=step.general
            and substituted(step.general, lambda part: ONE if part.meaning == what else part),
            is_brief=step.is_brief,
        )

    return substituted(term, instead)


def _properties(search: Search, term: Term) -> Iterator[tuple[Quantity, tuple[WorkedSection, str]]]:
    """The section properties by which a term moves with what is sought."""
    for quantity in filter(search.moves, term.quantities):
        if behind := property_behind(search.work, quantity):
            yield quantity, behind
        elif formula := formula_of(quantity):
            yield from _properties(search, formula)
        else:
            raise Unexplained


def _size_for(search: Search, need: _Need) -> Callable[[Term], Term]:
    """The property's own formula, solved for the size."""
    section, name = need.section, need.name
    written = expanded(section.get(name), search.result)
    if len(parts(written)) > 2 * _LONGEST or any(
        search.moves(q) for q in written.quantities if q is not search.result
    ):
        raise Unexplained
    with suppress(Unexplained):
        power = search.power_of(
            (section.call, name), lambda scope: section_argument(scope, section.call).get(name)
        )
        if power > 0 and len(parts(factor := _without(written, search.result))) <= _LONGEST:
            return lambda required: root(one_fraction(required / shortest(factor)), power)
    if not solved_for(search.result, written := tidied(written), section.get(name)):
        raise Unexplained
    return lambda required: solved_for(search.result, written, required) or required
