"""What the declaration of a shape is made of."""

import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Literal

import numpy as np

from strengthlang.mechanics.sections.built_up import of_plan
from strengthlang.mechanics.sections.closed_forms import Forms
from strengthlang.mechanics.sections.plan import Plan
from strengthlang.mechanics.sections.plated import PlatedSection
from strengthlang.mechanics.sections.section import Section


@dataclass(frozen=True)
class Parameter:
    name: str
    length_power: int = 1
    required: bool = True
    force_power: int = 0


@dataclass(frozen=True)
class Shape:
    name: str
    parameters: tuple[Parameter, ...]
    doc: str
    constructor: Callable[..., Section]
    plan: Callable[..., Plan] | None = None  # every shape that is given by sizes has one
    given_by: Literal["sizes", "plates", "parts", "profile", "properties"] = "sizes"
    skew: bool = False  # Iyz may differ from zero
    is_round: bool = False
    closed_forms: Forms = field(default_factory=dict)  # any other property is summed over its parts
    shear_peak: tuple[int, int] | None = None  # the largest shear stress over the mean, as a fraction
    # Where there are any, the optional parameters must be exactly one of these groups.
    alternatives: tuple[tuple[str, ...], ...] = ()

    @np.errstate(all="ignore")
    def build(self, **arrays: Any) -> Section:
        return self.constructor(**arrays)

    def check_arguments(self, names: set[str]) -> str | None:
        """What is wrong with giving just these parameters, if anything."""
        known = [parameter.name for parameter in self.parameters]
        required = [parameter.name for parameter in self.parameters if parameter.required]
        if unknown := sorted(names.difference(known)):
            return f"`{self.name}` has no {_listed(unknown, 'or')}; it takes {_listed(known, 'and')}"
        if missing := [name for name in required if name not in names]:
            return f"`{self.name}` needs {_listed(missing, 'and')}"
        if not names:
            return f"`{self.name}` needs at least one of {_listed(known, 'and')}"
        optional = names.difference(required)
        if not self.alternatives or any(optional == set(group) for group in self.alternatives):
            return None
        choice = " or ".join(_listed(group, "with") for group in self.alternatives)
        if sum(not optional.isdisjoint(group) for group in self.alternatives) > 1:
            return f"`{self.name}` takes either {choice}, not both"
        return f"`{self.name}` needs either {choice}"


def _listed(names: Iterable[str], conjunction: str) -> str:
    *others, last = (f"`{name}`" for name in names)
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def planned(
    plan: Callable[..., Plan],
    doc: str,
    constructor: Callable[..., Section] | None = None,
    plated: type[PlatedSection] = PlatedSection,
    **traits: Any,
) -> Shape:
    """The shape with its plan's name and parameters. Without a constructor, its parts make a `plated`."""
    sizes = inspect.signature(plan).parameters.values()
    parameters = tuple(Parameter(size.name, required=size.default is size.empty) for size in sizes)
    name = plan.__name__
    return Shape(name, parameters, doc, constructor or partial(of_plan, plated, name, plan), plan, **traits)
