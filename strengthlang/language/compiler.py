"""The whole way from text to model."""

import sys
import unicodedata
from collections.abc import Callable, Container, Iterator, Mapping
from dataclasses import replace

from strengthlang.diagnostics import Diagnostic, ProblemError, Source, Span, error_at
from strengthlang.language import limits, shapes, syntax
from strengthlang.language.bindings import find_sought_names
from strengthlang.language.checker import MATERIAL_CONSTANTS, Checker
from strengthlang.language.composites import with_own_materials
from strengthlang.language.cycles import find_circles
from strengthlang.language.definitions import build_definition, units_that_are_names
from strengthlang.language.expectations import build_expectation
from strengthlang.language.expressions import check_expression
from strengthlang.language.givens import build_given, tie_givens
from strengthlang.language.heading import read_heading
from strengthlang.language.model import Definition, Expectation, Given, Material, Model, Shape, Shapes
from strengthlang.language.names import Report, collect_names
from strengthlang.language.parser import parse
from strengthlang.language.questions import build_question
from strengthlang.language.signatures import Signature
from strengthlang.language.statements import (
    QUESTION_WORDS,
    ConditionLine,
    Declaration,
    Statement,
    Unreadable,
    expressions_of,
)
from strengthlang.language.structure_lines import build_structure, named_items
from strengthlang.language.syntax import Expression, walk
from strengthlang.language.types import TEXT, THEORY_CODES, YES_NO, Kind
from strengthlang.mechanics.sections.profiles import USUAL, Catalogue, catalogue_for
from strengthlang.mechanics.theories import THEORIES

# Checking and evaluating recurse; this much room holds the deepest problem that the limits allow in practice.
_RECURSION_ROOM = 5000


def compile_model(
    source: Source, functions: Mapping[str, Signature], nominal_shape: Callable[[Model], Shape]
) -> Model:
    """Raises `ProblemError` with every independent error of the file.

    `nominal_shape` tells which of a model's requirements hold, which takes the interpreter.
    """
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION_ROOM))
    text = source.text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    source = Source(source.name, unicodedata.normalize("NFC", text))
    statements, errors = parse(source)
    if not statements:
        raise error_at(Span(source, 0, 0), "this file is empty", "`strengthlang new NAME` starts a problem")
    conditions = shapes.conditions_of(statements)

    def compiled(lines: list[Statement]) -> Model:
        report = Report(list(errors))
        try:
            names = collect_names(lines, report)
            # A text has one code in all shapes, so the whole file settles them.
            values = collect_names(statements, Report()).values if conditions else names.values
            checker = Checker(
                names, functions, report, check_expression, _catalogue(statements, values, functions)
            )
            for text in _texts(statements) if conditions else ():
                checker.check(text)
            return _build_model(source, lines, checker)
        except RecursionError:
            raise error_at(Span(source, 0, 1), "the definitions of this file are nested too deeply") from None

    def of_shape(shape: Shape) -> Model:
        lines = shapes.in_shape(statements, dict(zip(conditions, shape, strict=True)))
        return replace(compiled(lines), of_other_shapes=shapes.of_other_shapes(statements, lines))

    if not conditions:
        return compiled(statements)
    decider = compiled(shapes.deciding_lines(statements, conditions))
    return Shapes(decider, nominal_shape(decider), of_shape).whole


def _texts(statements: list[Statement]) -> Iterator[Expression]:
    roots = (root for line in statements if line.keyword != "figure" for root in expressions_of(line))
    return (part for root in roots for part in walk(root) if isinstance(part, syntax.Text))


def _build_model(source: Source, statements: list[Statement], checker: Checker) -> Model:
    report, names = checker.report, checker.names
    find_sought_names(checker, [expression for line in statements for expression in expressions_of(line)])
    heading = read_heading(checker, statements)
    definitions = _definitions(checker, statements, heading.language)
    materials = {
        name: Material(
            name, line.name.span, tuple(named_items(checker, line.items, MATERIAL_CONSTANTS, "a material"))
        )
        for name, line in names.materials.items()
    }
    structure = build_structure(checker, statements)
    conditions = [line for line in statements if isinstance(line, ConditionLine)]
    requirements = [
        checker.require(line.expression, YES_NO, "`require`")
        for line in conditions
        if line.keyword == "require"
    ]
    expectations: list[Expectation] = []
    for line in conditions:
        with report.collecting():
            if line.keyword == "expect":
                expectations.append(build_expectation(checker, line))
    report.diagnostics += find_circles(definitions) or _untyped(checker)
    others = [
        root
        for line in statements
        if line.keyword in ("load", "node", "support", "require")
        for root in expressions_of(line)
    ]
    if not report.has_errors:
        structure = with_own_materials(structure, definitions, report)
    report.diagnostics += units_that_are_names(definitions, others)
    diagnostics = sorted(dict.fromkeys(report.diagnostics), key=lambda one: one.span.start if one.span else 0)
    if report.has_errors:
        errors = [flaw for flaw in diagnostics if flaw.severity == "error"]
        raise ProblemError(*errors[: limits.ERRORS_SHOWN])
    return Model(
        source=source,
        **vars(heading),
        definitions=definitions,
        checks=tuple(value for name, value in definitions.items() if names.values[name].keyword == "check"),
        materials=materials,
        sections=tuple(name for name, value in definitions.items() if value.type.kind is Kind.SECTION),
        structure=structure,
        requirements=tuple(requirements),
        expectations=tuple(expectations),
        texts=tuple(checker.texts),
        catalogue=checker.catalogue,
        theory_names=_theory_names(checker),
        sought=checker.sought,
        sizes=checker.sizes,
        warnings=tuple(diagnostics),
        types=checker.types,
    )


def _catalogue(
    statements: list[Statement], values: Container[str], functions: Mapping[str, Signature]
) -> Catalogue:
    """In a file that takes no profile, a text such as "L 50x5" is just a text."""
    parts = [part for line in statements for root in expressions_of(line) for part in syntax.walk(root)]
    called = (functions.get(part.function) for part in parts if isinstance(part, syntax.Call))
    if not any(parameter.type is TEXT for known in called if known for parameter in known.parameters):
        return USUAL
    ranges = (part.among for part in parts if isinstance(part, syntax.Search))
    texts = (part.value for part in parts if isinstance(part, syntax.Text))
    families = (among.name for among in ranges if isinstance(among, syntax.Name))
    return catalogue_for(texts, (name for name in families if name not in values))


def _definitions(checker: Checker, statements: list[Statement], language: str) -> dict[str, Definition]:
    lines_of = _question_lines(checker, statements)
    definitions: dict[str, Definition] = {}
    for name, declaration in checker.names.values.items():
        with checker.report.collecting():
            is_formula = any(line.keyword == "formula" for line in lines_of.get(name, ()))
            definitions[name] = definition = build_definition(checker, declaration, is_formula)
            if declaration.keyword == "given":
                definitions[name] = build_given(checker, definition, declaration.variation)
            elif declaration.keyword == "ask":
                definitions[name] = build_question(checker, definition, lines_of[name], language)
    givens = {name: value for name, value in definitions.items() if isinstance(value, Given)}
    return definitions | tie_givens(checker, givens)


def _question_lines(checker: Checker, statements: list[Statement]) -> dict[str, list[Statement]]:
    """The option lines under each `ask`."""
    lines_of: dict[str, list[Statement]] = {}
    current: list[Statement] | None = None
    for line in statements:
        if isinstance(line, Declaration) and line.keyword == "ask":
            current = []
            lines_of.setdefault(line.name.name, current)
        elif isinstance(line, Unreadable) and line.keyword not in QUESTION_WORDS:
            current = []
        elif line.keyword in QUESTION_WORDS and current is None:
            checker.report.error(
                line.span, f"`{line.keyword}` belongs to the `ask` above it, but there is none"
            )
        elif line.keyword in QUESTION_WORDS and current is not None:
            current.append(line)
    return lines_of


def _untyped(checker: Checker) -> list[Diagnostic]:
    return [
        Diagnostic(
            f"the dimension of `{name.name}` is not known",
            name.span,
            f"give it a unit, as in `let {name.name} [mm] = …`",
        )
        for name in checker.untyped[:1]
    ]


def _theory_names(checker: Checker) -> tuple[str, ...]:
    lines = [line for line in checker.names.values.values() if line.keyword == "given"]
    words = [
        part.span.text
        for line in lines
        for part in walk(line.variation.first if line.variation else line.expression)
    ]
    spelt = {THEORY_CODES[word]: word for word in words if word in THEORY_CODES}
    return tuple(spelt.get(code, theory.name) for code, theory in enumerate(THEORIES))
