"""How many figures each number gets, so that the printed numbers of a step give its printed result."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from strengthlang.algebra import Quantity, Term, evaluate, real_in, size_of
from strengthlang.hand.steps import Step
from strengthlang.render.solution.script import Script
from strengthlang.units import Unit

USUAL, MOST = 4, 13
_SHORT = 8  # a datum with up to this many figures is shown in full
_WORTH_ADDING = 5  # beyond this many, figures are not added to mend a one in a result's last place


def rounded(number: float, digits: int) -> float:
    """Halves go up as on paper, also where the binary number lies a hair below one."""
    return float(f"{number * (1 + 4e-15):.{digits}g}")


def _last_place(number: float, digits: int) -> float:
    return math.pow(10, math.floor(math.log10(abs(number)) + 1e-12) - digits + 1)


@dataclass
class Precision:
    """The numbers of one variant."""

    script: Script
    variant: int
    _digits: dict[Quantity, int] = field(default_factory=dict)

    def value(self, term: Term) -> float:
        return real_in(term.value, self.variant)

    def digits(self, quantity: Quantity) -> int:
        if quantity not in self._digits:
            self._digits[quantity] = self._least_digits(quantity)
        return self._digits[quantity]

    def digits_boxed(self, answer: Quantity) -> int:
        """An answer's own, unless a later step needs just one more."""
        digits, least = self.digits(answer), self._least_digits(answer)
        return digits if digits <= least + 1 else least

    def digits_before_conversion(self, step: Step) -> int:
        """Enough for a result in radians, say, to convert to the printed one in degrees."""
        value, digits, own = self.value(step), self.digits(step), self.script.unit(step)
        converted = self._shown(step, self.script.substitutions[step].result)
        return digits + (rounded(converted / own.factor, digits) != rounded(value / own.factor, digits))

    def settle(self, only: Step | None = None) -> None:
        """From the last step to the first, since a figure added to a result may need one in its inputs."""
        for first, second in self.script.apart:
            self._keep_apart(first, second)
        # A figure added for one step can undo a lucky rounding in another, so each is looked at again.
        steps = [step for step in reversed(self.script.substitutions) if only is None or step is only]
        checked = dict[Step, list[int]]()
        while stale := [step for step in steps if checked.get(step) != self._digits_in(step)]:
            for step in stale:
                self._reproduce(step)
                checked[step] = self._digits_in(step)

    def _shown(self, quantity: Quantity, unit: Unit) -> float:
        """The SI value of the number as it is printed in a unit."""
        return rounded(self.value(quantity) / unit.factor, self.digits(quantity)) * unit.factor

    def _digits_in(self, step: Step) -> list[int]:
        return [self.digits(quantity) for quantity in (step, *self.script.substitutions[step].units)]

    def _least_digits(self, quantity: Quantity) -> int:
        value = abs(self.value(quantity))
        number, least, longest = value / self.script.unit(quantity).factor, USUAL, _SHORT
        if question := self.script.questions.get(quantity):
            least = max(question.figures_to_print(number), len(f"{number:.0f}") if number < 1e7 else 0)
        if isinstance(quantity, Step) and (formula := quantity.shown) is not None:
            if number and not question:
                # The small difference of large terms has fewer figures, or those would need very many.
                lost = math.floor(math.log10(max(self._size(formula) / value, 1)))
                least = max(1, min(least, least + 1 - lost))
            longest = least + 1
        exact = len(f"{number:.11e}".partition("e")[0].replace(".", "").rstrip("0"))
        return max(least, exact) if exact <= longest else least

    def _size(self, formula: Term) -> float:
        return real_in(self.script.kept((size_of, formula), lambda: size_of(formula)), self.variant)

    def _keep_apart(self, first: Quantity, second: Quantity) -> None:
        unit, gap = self.script.unit(first), self.value(first) - self.value(second)
        if abs(gap) <= 1e-9 * abs(self.value(first)):
            self._digits[first] = self._digits[second] = max(self.digits(first), self.digits(second))
            return
        while (self._shown(first, unit) - self._shown(second, unit)) / gap < 1e-3 and self.digits(
            first
        ) < MOST:
            self._digits[first], self._digits[second] = self.digits(first) + 1, self.digits(second) + 1

    def _reproduce(self, step: Step) -> None:
        assert step.shown is not None
        units, miss = self.script.substitutions[step].units, self._miss_of(step, step.shown)
        values = {quantity: self._shown(quantity, unit) for quantity, unit in units.items()}
        while (missed := miss(evaluate(step.shown, values.__getitem__))) > 0.5:
            most = _WORTH_ADDING if missed < 1 else MOST if self.value(step) else _SHORT
            inexact = [
                q
                for q in units
                if self.digits(q) < most and not math.isclose(values[q], self.value(q), rel_tol=1e-13)
            ]
            if not inexact:
                return
            worst = self._most_telling(step.shown, inexact, values)
            self._digits[worst] += 1
            values[worst] = self._shown(worst, units[worst])

    def _miss_of(self, step: Step, formula: Term) -> Callable[[float], float]:
        """By how many units of the result's last place a value misses it."""
        result, own, unit = self.value(step), self.script.unit(step), self.script.substitutions[step].result
        if result == 0:
            floor = 1e-4 * self._size(formula) or 1.0
            return lambda value: abs(value) / floor if math.isfinite(value) else math.inf
        forms = [(own.factor, self.digits(step))]
        forms += [(unit.factor, self.digits_before_conversion(step))] if unit is not own else []
        targets = [(rounded(result / k, n) * k, _last_place(result / k, n) * k) for k, n in forms]
        return lambda value: (
            max(abs(value - shown) / place for shown, place in targets) - 1e-6
            if math.isfinite(value)
            else math.inf
        )

    def _most_telling(
        self, formula: Term, inexact: Iterable[Quantity], values: dict[Quantity, float]
    ) -> Quantity:
        exact, true = {quantity: self.value(quantity) for quantity in values}, self.value(formula)

        def effect(quantity: Quantity) -> float:
            value = evaluate(formula, (exact | {quantity: values[quantity]}).__getitem__)
            return abs(value - true) if math.isfinite(value) else math.inf

        return max(inexact, key=effect)
