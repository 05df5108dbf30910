"""Carried errors: a question evaluated again from a student's own earlier answers.

An earlier answer replaces its name. If it is a result of the model, it also becomes a ratio to what the
answers before it imply, and that ratio scales the same result wherever a later step reads it.
"""

from collections.abc import Callable, Hashable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np

from strengthlang.diagnostics import ProblemError
from strengthlang.interpreter.batch import Batch
from strengthlang.interpreter.method import METHOD, Method
from strengthlang.interpreter.scope import Result, Scope
from strengthlang.interpreter.uses import inside
from strengthlang.language.model import Model
from strengthlang.language.syntax import Call, Name, Search, With
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import Array
from strengthlang.student.chain import carried_result
from strengthlang.student.claims import Claim, Stage, claims_before
from strengthlang.student.properties import carried_factor

_MAGNITUDES = ("shear", "bending", "reaction", "reaction_moment", "tau", "tau_max")


def carried(batch: Batch, name: str, earlier: Mapping[str, Array]) -> list[Array]:
    """A question's values from earlier answers in SI units, which are NaN where the student's do not count.

    There is one array for each way of working: either side of a cut may be balanced, and principal stresses
    may be put in order or not.
    """
    model = batch.model
    before = list(model.questions)[: list(model.questions).index(name)]
    given = {one: earlier[one] for one in before if one in earlier and not np.isnan(earlier[one]).all()}
    if not given:
        return [batch.value(name)]
    for one, answers in given.items():
        if model.questions[one].sign_any:
            given[one] = np.copysign(answers, batch.value(one))
    claims = (one for one in claims_before(model, name) if one.question.name in given)
    has_two_ways = any(one.stage in (Stage.REACTION, Stage.PRINCIPAL) for one in claims) or _may_turn(model)
    key, ways = batch.value(name), list[Array]()
    for from_start in (True, False):
        sheet = _Sheet(batch.scope, given, from_start)
        # A student's values may need data that the true ones do not; then nothing carries.
        with suppress(ProblemError):
            ways.append(batch.binding(METHOD, sheet.method(name)).value(name))
        if not has_two_ways:
            break
    return ways or [key]


def _may_turn(model: Model) -> bool:
    """Whether an earlier answer may load a shaft that nothing keeps from turning."""
    layout = model.structure
    is_free = not any(support.held >= {3, 4, 5} for support in layout.supports.values())
    parts = (part for value in layout.expressions() for part in model.reached(value))
    return is_free and any(isinstance(part, Name) and part.name in model.questions for part in parts)


@dataclass(frozen=True)
class _Sheet:
    root: Scope
    answers: Mapping[str, Array]
    from_start: bool
    _known: dict[Hashable, Any] = field(default_factory=dict)

    def remembered(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        if key not in self._known:
            with self.root.aside():
                self._known[key] = compute()
        known: Result = self._known[key]
        return known

    def method(self, question: str, before: Stage = Stage.END) -> "Carry":
        held: Literal["start", "end"] = "end" if self.from_start else "start"
        return Carry(shaft_held_at=held, sheet=self, question=question, before=before, truth=self.root)

    def implied(self, name: str, upto: str, before: Stage) -> Array:
        """A question's value from the answers above `upto`, carried through the stages before `before`."""

        def compute() -> Array:
            scope = self.root.bind(METHOD, self.method(upto, before))
            with scope.tracing() as trace:
                value = scope.number(scope.model.questions[name].expression)
            return np.where(trace.failed, np.nan, value)

        return self.remembered((name, upto, before), compute)


@dataclass(frozen=True, eq=False, kw_only=True)
class Carry(Method):
    sheet: _Sheet
    question: str
    truth: Scope  # the true solution, with the sizes that the enclosing searches truly find
    before: Stage = Stage.END

    @cached_property
    def claims(self) -> list[Claim]:
        return [one for one in claims_before(self.truth.model, self.question) if one.stage < self.before]

    @cached_property
    def _earlier(self) -> list[str]:
        names = list(self.truth.model.questions)
        return names[: names.index(self.question)]

    @property
    def from_start(self) -> bool:
        return self.sheet.from_start

    def ratio(self, claim: Claim) -> Array | None:
        """The student's answer over what the earlier stages imply; NaN where it does not count."""
        name = claim.question.name
        if name not in self.sheet.answers:
            return None
        ratio = self.sheet.answers[name] / self.sheet.implied(name, self.question, claim.stage)
        is_magnitude = isinstance(claim.about, Call) and claim.about.function in _MAGNITUDES
        return np.where(np.isfinite(ratio), np.abs(ratio) if is_magnitude else ratio, np.nan)

    def truly(self, key: Hashable, compute: Callable[[Scope], Result]) -> Result:
        return self.sheet.remembered((key, id(self.truth)), lambda: compute(self.truth))

    def answer(self, scope: Scope, name: str) -> Array | None:
        if name not in self._earlier:
            return None
        answers: Array = self.sheet.answers.get(name, np.array([np.nan]))
        if np.isnan(answers).any():
            answers = np.where(np.isnan(answers), self.sheet.implied(name, name, Stage.END), answers)
        # Inside a search or a `with`, a student scales the earlier answer as the true one scales.
        with scope.tracing():
            here: Array = scope.without(METHOD).value(name)
        key = self.sheet.remembered(("key", name), lambda: self.sheet.root.value(name))
        if here is key:
            return answers
        if scope.model.questions[name].type.kind is not Kind.NUMBER:
            return None
        return np.where(key == 0, here, answers * here / key)

    def property_factor(self, scope: Scope, section: str | None, name: str) -> Array | None:
        return carried_factor(self, section, name) if section else None

    def result(self, scope: Scope, call: Call, right_way: Callable[[], Array]) -> Array:
        return carried_result(self, scope, call, right_way)

    def entering(self, scope: Scope, binder: Search | With) -> Scope:
        truth = self.truly(binder, lambda outer: inside(outer, binder))
        return scope.bind(METHOD, replace(self, truth=truth))
