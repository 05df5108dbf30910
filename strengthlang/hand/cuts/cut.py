"""A cross-section and the forces in it."""

from abc import ABC, abstractmethod

from strengthlang.algebra import ZERO, Quantity, Real, Term, is_named, resultant
from strengthlang.hand.case import Case
from strengthlang.hand.steps import Reasons, Topic, because
from strengthlang.hand.worksheet import Worksheet
from strengthlang.interpreter.places import RESULTANTS, stated_values
from strengthlang.language import syntax as s


class Cut(ABC):
    work: Worksheet
    topic: Topic | None
    where: Reasons
    qualifiers: tuple[str, ...]

    @abstractmethod
    def value(self, name: str) -> Real: ...

    @abstractmethod
    def force(self, name: str) -> Term: ...

    def acting(self, name: str) -> Term:
        return self.force(name) if self.value(name) else ZERO

    def resultant(self, name: str, is_asked: bool = False) -> Term:
        """M or V. Unless it is asked for, a lone positive component stands for it."""
        formula = resultant(map(self.acting, RESULTANTS[name]))
        if not is_asked and (isinstance(formula, Quantity) or not formula.value):
            return formula
        return self.work.step(
            self.topic, name, self.work.units.of_force(name), formula, qualifiers=self.qualifiers
        )


class StatedCut(Cut):
    def __init__(self, case: Case, call: s.Call, name: str) -> None:
        self.work, self.topic, self._case, self._stated = case.work, None, case, stated_values(call)
        self.where = (because("cut.node", node=name),) if name else ()
        self.qualifiers = (name,) if name else ()

    def value(self, name: str) -> Real:
        return self._case.value(self._stated[name]) if name in self._stated else 0.0

    def resultant(self, name: str, is_asked: bool = False) -> Term:
        acting = [force for force in map(self.acting, RESULTANTS[name]) if force.value]
        return resultant(acting) if len(acting) == 1 and not is_asked else super().resultant(name, is_asked)

    def force(self, name: str) -> Term:
        term = self._case.term(self._stated[name]) if name in self._stated else ZERO
        if is_named(term):
            return term
        return self.work.step(None, name, self.work.units.of_force(name), term, qualifiers=self.qualifiers)
