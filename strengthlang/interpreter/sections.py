"""Sections as the interpreter sees them: with their names, and with words for what they lack."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from strengthlang.diagnostics import Diagnostic, error_at
from strengthlang.interpreter.scope import Scope, Unavailable
from strengthlang.language.composites import materials_in
from strengthlang.language.model import Model
from strengthlang.language.structure import Member
from strengthlang.language.syntax import Call, Expression, Name
from strengthlang.mechanics.arrays import Array
from strengthlang.mechanics.sections import MissingProperty, Section, Shape, Unsupported
from strengthlang.mechanics.sections.compound import CompoundSection
from strengthlang.mechanics.sections.stated import StatedSection
from strengthlang.mechanics.sections.vocabulary import RIGIDITIES, rigidity_among


@dataclass(frozen=True)
class NamedSection:
    name: str | None
    shape: Section

    def get(self, name: str) -> Array:
        with self.explaining():
            return self.shape.get(name)

    @contextmanager
    def explaining(self) -> Iterator[None]:
        try:
            yield
        except MissingProperty as missing:
            raise Unavailable(self._lacks(missing.name)) from None
        except Unsupported as unsupported:
            raise error_at(None, str(unsupported)) from None

    def _lacks(self, name: str) -> Diagnostic:
        subject = f"section `{self.name}`" if self.name else "the section"
        if name == "outline":
            message = f"{subject} is known only by its properties, but this needs its shape"
            return Diagnostic(
                message,
                None,
                "give its shape, or write `neglect shear` if transverse shear is to be left out",
            )
        hint = f"add `{name} = …` to its `properties`" if isinstance(self.shape, StatedSection) else None
        if isinstance(self.shape, CompoundSection) and name == "J":
            hint = (
                "`parts` have one only if they are all plates of one material, or all discs with one centre"
            )
        if name in ("ys", "zs", "shear centre"):
            hint = (
                "it is known on an axis of symmetry of a named shape or of plates, and for thin open "
                "plates that meet end to end or at right angles; write a rolled channel as `channel(…)`"
            )
            return Diagnostic(f"the shear centre of {subject} is not known", None, hint)
        return Diagnostic(f"{subject} has no `{name}`", None, hint)


def section_named(scope: Scope, name: str) -> NamedSection:
    return NamedSection(name, scope.value(name))


def section_of(scope: Scope, member: Member) -> NamedSection:
    if member.section is not None:
        return section_named(scope, member.section)
    if scope.model.sections:
        raise Unavailable(
            Diagnostic(f"member `{member.name}` has no section", member.span, "say which with `section = …`")
        )
    raise Unavailable(
        Diagnostic("no section is given", None, "add a line such as `section bar: circle(d = 40 mm)`")
    )


def section_argument(scope: Scope, expression: Expression) -> NamedSection:
    return NamedSection(expression.name if isinstance(expression, Name) else None, scope.evaluate(expression))


def stated_rigidity(scope: Scope, section: str | None, product: str) -> Array | None:
    """Such as `EIz`, where a section states it whole."""
    stated = rigidities_of(scope.model, section)
    if product == "EI2" and "EI" not in stated and stated & {"EIy", "EIz"}:
        return np.minimum(*(section_named(scope, str(section)).get(name) for name in ("EIy", "EIz")))
    name = rigidity_among(stated, product)
    return section_named(scope, str(section)).get(name) if name else None


def rigidities_of(model: Model, section: str | None) -> set[str]:
    return stated_names(model, section) & RIGIDITIES.keys()


def stated_names(model: Model, section: str | None) -> set[str]:
    call = model.unaliased(model.definitions[section].expression) if section else None
    return {str(item.name) for item in call.arguments} if isinstance(call, Call) else set()


def is_composite(model: Model, section: str | None) -> bool:
    return (
        section is not None and len(materials_in(model.unaliased, model.definitions[section].expression)) > 1
    )


def shape_of(call: Call) -> Shape:
    shape: Shape = call.builtin.shape
    return shape
