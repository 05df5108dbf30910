"""`smallest` and `largest`."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from strengthlang.diagnostics import Diagnostic, error_at
from strengthlang.dimensions import PURE
from strengthlang.interpreter.conditions import margin
from strengthlang.interpreter.roots import find_boundary, last_margin
from strengthlang.interpreter.scope import Scope, Trace, Unavailable
from strengthlang.interpreter.stand_ins import settled, settled_number
from strengthlang.language import limits
from strengthlang.language.bindings import TOO_MANY_SEARCHES
from strengthlang.language.model import Model
from strengthlang.language.syntax import Comparison, Expression, Number, Search, Word, walk
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import NOISE, Array, Mask, constant
from strengthlang.mechanics.sections import Catalogue

_SCANNED, _SCANNED_RATIO = 40, 0.12
_CLEARLY = 1e-6


@dataclass(frozen=True)
class StillSought:
    """Bound to one size while another is sought, which must not depend on it."""

    name: str
    other: Search

    @property
    def diagnostic(self) -> Diagnostic:
        name, other = self.name, self.other.name
        message = f"`{name}` and `{other}` are sought separately, but each depends on the other"
        hint = f"tie them, as in `let {other} = 1.5 * {name}`, or look at one member in each search"
        return Diagnostic(message, self.other.span, hint)


def evaluate_search(scope: Scope, search: Search) -> Array:
    searching = {name: binding.search for name, binding in scope.bindings.items() if binding.search}
    rivals = [name for name, outer in searching.items() if _are_rivals(scope.model, outer, search)]
    if len(searching) - len(rivals) >= limits.NESTED_SEARCHES:
        raise error_at(search.span, TOO_MANY_SEARCHES)
    if not rivals:
        return _search(scope, search)
    for name in rivals:
        scope = scope.bind_lasting(name, StillSought(name, search))
    with scope.tracing() as trace:
        found = settled(scope, lambda trial: _search(trial, search))
    if np.isnan(found).all() or any(fault.lacks_data for fault in trace.faults.values()):
        raise Unavailable(StillSought(rivals[-1], search).diagnostic)
    scope.pass_on(trace)
    return found


def _search(scope: Scope, search: Search) -> Array:
    find = _first_that_holds if search.among else _boundary
    return scope.memo(search, lambda: find(_Trials(scope, search)))


def _are_rivals(model: Model, outer: Search, inner: Search) -> bool:
    """Two sizes of sections, of which the inner was reached through a name."""
    names = {outer.name, inner.name}
    return (
        len(names) == 2 and names <= model.sizes - model.givens.keys() and inner not in walk(outer.condition)
    )


@dataclass
class _Trials:
    scope: Scope
    search: Search
    first: Trace | None = None  # of the first value tried that lay outside the search
    lacks_data: Mask = field(default_factory=lambda: np.zeros(1, np.bool_))

    def measure_at(self, value: Array, measure: Callable[[Scope, Expression], Array] = margin) -> Array:
        if self.lacks_data.all():
            return constant(np.nan)
        with self.scope.tracing(own=(self.search.name,)) as trace:
            found = measure(self.scope.bind(self.search.name, value, self.search), self.search.condition)
        if not trace.faults:
            return found
        self.first = self.first or trace
        for fault in trace.faults.values():
            if fault.lacks_data and (fault.mask & ~self.lacks_data).any():
                self.lacks_data = self.lacks_data | fault.mask
                self.scope.record(fault)
        return np.where(trace.failed, np.nan, found)

    def fail(self, never_valid: Mask, unsolved: Mask, message: str, hint: str | None = None) -> None:
        if self.first:
            self.scope.pass_on(self.first, never_valid)
        self.scope.fail(unsolved, self.search.span, message, hint)


def _first_that_holds(trials: _Trials) -> Array:
    search = trials.search
    if isinstance(search.among, Word):
        candidates = [constant(code) for code in trials.scope.model.catalogue.families[search.among.word]]
    else:
        assert search.among is not None
        candidates = trials.scope.evaluate(search.among)
        if trials.scope.model.sought[search.name].kind is Kind.NUMBER:
            candidates = list(np.sort(np.broadcast_arrays(*candidates), axis=0))
        else:
            candidates = _lightest_first(candidates, trials.scope.model.catalogue)
    found, never_valid = constant(np.nan), np.ones(1, np.bool_)
    for candidate in candidates if search.direction == "smallest" else reversed(candidates):
        holds = trials.measure_at(candidate, Scope.number)
        found = np.where(np.isnan(found) & (holds == 1), candidate, found)
        never_valid = never_valid & np.isnan(holds)
        if not np.isnan(found).any():
            break
    trials.fail(
        never_valid, np.isnan(found), f"nothing in `{search.among.span.text}` satisfies this condition"
    )
    return found


def _lightest_first(texts: list[Array], catalogue: Catalogue) -> list[Array]:
    """Profiles by their mass. A list with any other text keeps its order."""
    codes = np.stack(np.broadcast_arrays(*texts))
    are_profiles = (codes < len(catalogue.profiles)).all(axis=0)
    masses = catalogue.columns["mass"][np.where(are_profiles, codes, 0).astype(np.intp)]
    return list(np.take_along_axis(codes, np.argsort(masses, axis=0, kind="stable"), axis=0))


def _boundary(trials: _Trials) -> Array:
    search = trials.search
    sign = -1 if search.direction == "smallest" else 1
    wide, usual = _range(trials)
    earliest, end = (sign * np.log(value) for value in wide[::sign])
    start = sign * np.log(usual[::sign][0])
    scan = partial(_scan, sign) if _may_fail_in_bands(trials.scope.model, search) else None
    boundary = find_boundary(lambda u: trials.measure_at(np.exp(sign * u)), earliest, start, end, scan)
    found: Array = np.exp(sign * boundary.position)
    if search.low is not None:
        # In a stated range, a condition that always holds is met at its far end.
        far = wide[::sign][1]
        reaches = boundary.never_fails & (trials.scope.number(search.low) > 0 if sign < 0 else True)
        found = np.where(reaches & (trials.measure_at(far) <= 0), far, found) if reaches.any() else found
    unsolved = np.isnan(found)
    message = f"the condition holds for every `{search.name}`, so there is no {search.direction} one"
    hint = f"does it depend on `{search.name}`? If it is on a magnitude, use `abs(…)`"
    trials.fail(boundary.never_valid, unsolved & boundary.never_fails, message, hint)
    beyond = "above" if sign < 0 else "below"
    message = f"there is no `{search.name}` {beyond} which this condition always holds"
    hint = f"it fails at the {'top' if sign < 0 else 'bottom'} of the range"
    hint += f"; start where it holds, with `{search.direction} {search.name} from … to … where …`"
    trials.scope.fail(unsolved & ~boundary.never_fails, search.span, message, hint)
    return found


def _may_fail_in_bands(model: Model, search: Search) -> bool:
    """Whether to scan. Results change steadily with a load or a size, but not with a position or an angle.

    A comparison with zero says nothing of how near its limit is, and a stated range is short to go over.
    """
    dimension = search.dimension or PURE
    is_steady = search.name in model.sizes or any((dimension.force, dimension.temperature, dimension.time))
    comparisons = (part for part in model.reached(search.condition) if isinstance(part, Comparison))
    sides = (side for comparison in comparisons for side in (comparison.left, comparison.right))
    has_zero = any(isinstance(side, Number) and not side.value for side in sides)
    return not is_steady or has_zero or search.low is not None


def _scan(sign: int, start: Array, stop: Array) -> Array:
    """Rows of places on the way to `stop`: even steps of the value itself, and even ratios of it."""
    shares = np.arange(1, _SCANNED)[:, np.newaxis] / _SCANNED
    near = np.maximum(start, stop - _SCANNED * _SCANNED_RATIO)
    first, last = np.exp(sign * near), np.exp(sign * stop)
    places = sign * np.log(first + shares * (last - first)), near + shares * (stop - near)
    return np.sort(np.concatenate(places), axis=0)


def holds_beyond(scope: Scope, search: Search) -> Mask:
    """Where a search stopped at the end of its stated range, though its condition still holds past that."""
    trials, sign = _Trials(scope, search), -1 if search.direction == "smallest" else 1
    far = _range(trials)[0][::sign][1]
    if not (at_end := np.abs(scope.number(search) - far) <= NOISE * far).any():
        return at_end
    return at_end & (trials.measure_at(far * 1.001**sign) <= 0)


def holds_again(scope: Scope, search: Search) -> Mask:
    """Where the condition fails past what a search found, but holds again at the far end of its values."""
    trials, sign = _Trials(scope, search), -1 if search.direction == "smallest" else 1
    found, far = scope.number(search), _range(trials)[1][::sign][1]
    at_far = last_margin(
        lambda u: trials.measure_at(np.exp(sign * u)), sign * np.log(found), sign * np.log(far)
    )
    return (at_far < -_CLEARLY) & (sign * (far - found) > NOISE * far)


def _range(trials: _Trials) -> tuple[tuple[Array, Array], tuple[Array, Array]]:
    """The widest range of the search, and the part of it in which real problems lie."""
    scope, search = trials.scope, trials.search
    if search.low is not None and search.high is not None:
        low, high = settled_number(scope, search.low), settled_number(scope, search.high)
        is_bad = (low < 0) | (high <= low)
        scope.fail(
            is_bad,
            search.low.span.through(search.high.span),
            "a range runs from zero or more up to a larger value",
        )
        ends = np.where(is_bad, np.nan, np.where(low == 0, high * NOISE, low)), np.where(is_bad, np.nan, high)
        return ends, ends
    dimension = search.dimension or PURE
    if dimension == PURE:
        middle, reach = (-2.0, 2 + math.log10(math.pi / 2)) if search.angle else (0.0, 4.0)
    else:
        # In decades round 10 cm and 1 kN.
        middle = float(-dimension.length + 3 * dimension.force)
        reach = 3 * abs(float(dimension.length)) + 6 * abs(float(dimension.force))
        reach += 4 * bool(dimension.time or dimension.temperature)
    low, usual_low, usual_high, high = (
        constant(10 ** min(max(middle + reach * side, -100), 100)) for side in (-2, -1, 1, 2)
    )
    return (low, high), (usual_low, usual_high)
