"""What is known while a file is checked, and the demands that the rules of every expression make of types."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from strengthlang.diagnostics import Span, error_at
from strengthlang.dimensions import PURE, STRESS, TEMPERATURE
from strengthlang.language import conversions, limits, syntax
from strengthlang.language.names import Names, Report
from strengthlang.language.signatures import Signature
from strengthlang.language.syntax import Expression, Name
from strengthlang.language.types import (
    PLAIN_KINDS,
    UNKNOWN,
    YES_NO,
    Kind,
    Type,
    common_type,
    number,
    type_of_unit,
)
from strengthlang.mechanics.sections.profiles import USUAL, Catalogue

MATERIAL_CONSTANTS = {
    "E": number(STRESS),
    "G": number(STRESS),
    "nu": number(),
    "alpha": number(TEMPERATURE**-1),
    "strength": number(STRESS),
    "compression_strength": number(STRESS),
}
_DECLARED_KINDS = {"check": YES_NO, "section": Type(Kind.SECTION)}

Checked = tuple[Expression, Type]


class Checker:
    """Errors go to the report, and what has one gets the type UNKNOWN, which causes no more."""

    def __init__(
        self,
        names: Names,
        functions: Mapping[str, Signature],
        report: Report,
        rule: Callable[["Checker", Expression], Checked],
        catalogue: Catalogue = USUAL,
    ) -> None:
        """`rule` checks any one expression, and comes back here for its parts."""
        self._rule = rule
        self.names = names
        self.functions = functions
        self.report = report
        self.catalogue = catalogue
        self.texts = {profile.name: code for code, profile in enumerate(catalogue.profiles)}
        self.bound: dict[str, Type] = {}  # by the searches that enclose the current expression
        self.sought: dict[str, Type] = {}
        self.sizes: frozenset[str] = frozenset()
        self.untyped: list[Name] = []  # met again while their own type was being worked out
        self.types: dict[Expression, Type] = {}
        self._definitions: dict[str, Checked] = {}
        self._in_progress: list[str] = []

    def check(self, node: Expression) -> Checked:
        resolved, found = node, UNKNOWN
        with self.report.collecting():
            resolved, found = self._rule(self, node)
        self.types[resolved] = found
        return resolved, found

    def require(self, node: Expression, wanted: Type, user: str) -> Expression:
        """Check an expression that `user`, such as "`Mx`", needs to be of a certain type."""
        resolved, found = self.check(node)
        self.agree(node.span, found, wanted, user)
        return resolved

    def agree(self, span: Span, found: Type, wanted: Type, user: str) -> bool:
        lacks_unit = found.bare and not found.fits_any and wanted.kind is Kind.NUMBER
        if found.fits(wanted) and not (lacks_unit and wanted.angle):
            with self.report.collecting():
                conversions.refuse_second_conversion(span, found, wanted)
            return True
        hint = None
        if lacks_unit:
            unit = "deg" if wanted.angle and wanted.dimension == PURE else wanted.dimension.usual_unit
            is_literal = found.constant is not None and span.text.lstrip("-−")[:1].isdigit()
            hint = (
                f"add its unit, as in `{span.text} {unit}`"
                if is_literal
                else f"it needs a unit, such as {unit}"
            )
        self.report.error(span, f"this is {found}, but {user} needs {wanted}", hint)
        return False

    def definition(self, name: str) -> Checked:
        """The resolved expression of a named value, and the type that the expression has."""
        if name not in self._definitions:
            declaration = self.names.values[name]
            if len(self._in_progress) > limits.DEFINITION_DEPTH:
                raise error_at(declaration.name.span, TOO_DEEP)
            outer, self.bound = self.bound, {}
            self._in_progress.append(name)
            word = declaration.expression.span.text if declaration.keyword == "ask" else ""
            # `choice` is no reserved word, so a value of that name comes first.
            is_choice = word == "choice" and (word == name or word not in self.names.values)
            if word == "manual" or is_choice:
                kind = Kind.CHOICE if is_choice else Kind.MANUAL
                self._definitions[name] = syntax.Word(declaration.expression.span, word), Type(kind)
            else:
                self._definitions[name] = self.check(declaration.expression)
            self._in_progress.pop()
            self.bound = outer
        return self._definitions[name]

    def called(self, node: Expression) -> Signature | None:
        """The function that an expression calls, before it is checked."""
        return self.functions.get(node.function) if isinstance(node, syntax.Call) else None

    def declared_type(self, name: str) -> Type | None:
        """The type that a declaration states, with no need to look at its expression."""
        declaration = self.names.values[name]
        if declaration.unit is not None and declaration.unit.text:
            return type_of_unit(declaration.unit)
        if declaration.keyword == "material":
            return MATERIAL_CONSTANTS.get(name.partition(".")[2], UNKNOWN)
        return _DECLARED_KINDS.get(declaration.keyword)

    def type_of_value(self, node: Name) -> Type | None:
        """None where no value has this name."""
        name = node.name
        if name in self.bound:
            return self.bound[name]
        if name in self.names.materials:
            return Type(Kind.MATERIAL)
        if name in self.sought:
            return self.sought[name]
        if name not in self.names.values:
            return UNKNOWN if name in self.names.spoiled else None
        if declared := self.declared_type(name):
            return declared
        if name in self._in_progress:
            self.untyped.append(node)
            return UNKNOWN
        found = self.definition(name)[1]
        # Variants and `--set` change a given, so nothing may count on its value.
        is_given = self.names.values[name].keyword == "given"
        return replace(found, constant=None, fits_any=False) if is_given else found

    def plain(self, node: Expression) -> Checked:
        resolved, found = self.check(node)
        if found.kind in (*PLAIN_KINDS, Kind.UNKNOWN):
            return resolved, found
        self.report.error(node.span, f"this is {found}, but a number or a yes/no is needed here")
        return resolved, UNKNOWN

    def alike(self, values: list[Checked], consequence: str) -> Type:
        """The common type of values that must agree. The error marks both and names their dimensions."""
        first, a = next((value for value in values if not value[1].fits_any), values[0])
        for other, b in values:
            span = first.span.through(other.span) if first.span.start < other.span.start else other.span
            said = f"`{_brief(first)}` is {a} and `{_brief(other)}` is {b}"
            lacking = next((side for side, found in ((first, a), (other, b)) if found.bare), None)
            if not a.fits(b):
                self.report.error(
                    span, f"{said}, so {consequence}", f"`{_brief(lacking)}` has no unit" if lacking else None
                )
                return UNKNOWN
            conversions.refuse_second_conversion(first.span, a, b)
            conversions.refuse_second_conversion(other.span, b, a)
            if lacking and (a.angle or b.angle) and not b.fits_any:
                self.report.warn(span, f"{said}, which counts as radians", "add `deg` or `rad` to the number")
        return common_type([found for _, found in values])


TOO_DEEP = f"definitions build on each other deeper than the limit of {limits.DEFINITION_DEPTH}"


def _brief(node: Expression) -> str:
    text = " ".join(node.span.text.split())
    return text if len(text) <= 50 else f"{text[:49]}…"
