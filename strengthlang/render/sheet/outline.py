"""All that a problem's sheet says, short of its values. It is worked out once for all variants."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

from strengthlang.diagnostics import Diagnostic
from strengthlang.interpreter.builtin import builtin_of, result_of
from strengthlang.language import syntax as s
from strengthlang.language.model import Model, Question, Tolerance, is_rounding
from strengthlang.language.types import Kind
from strengthlang.notation.symbols import quantity_text
from strengthlang.render.documents import blocks as b
from strengthlang.render.documents.formula import LatexError, read_latex
from strengthlang.render.documents.markdown import formulas as formulas_in
from strengthlang.render.figure.subject.names import name_label, naming_of
from strengthlang.render.sheet import facts
from strengthlang.render.sheet.alternative import description
from strengthlang.render.sheet.conventions import assumptions, sign_conventions
from strengthlang.render.sheet.formulas import Formulas, is_dimensioned
from strengthlang.render.sheet.listing import Line, listing, node_table, points
from strengthlang.render.sheet.prompts import (
    Describer,
    conditions,
    own_parts,
    replacing,
    rounding,
    transformed,
)
from strengthlang.render.sheet.settings import SETTINGS, settings
from strengthlang.units import Unit
from strengthlang.wording import Wording


@dataclass(frozen=True)
class Prompt:
    """The author's Markdown or our own words; then notes for the brackets."""

    authored: str | None
    generated: str
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Outline:
    """Strings have LaTeX between `$`."""

    definitions: tuple[str, ...]
    lines: tuple[Line, ...]
    assumptions: tuple[str, ...]
    signs: tuple[str, ...]
    prompts: Mapping[str, Prompt]
    warnings: tuple[Diagnostic, ...]
    nodes: b.Table | None
    description: str  # of the figure, for a reader who cannot see it


@lru_cache(maxsize=256)
def outline_of(model: Model, wording: Wording, theories: tuple[str, ...]) -> Outline:
    """`theories` names the theory of each of `theory_arguments`."""
    formulas = Formulas(model, wording)
    is_drawn = model.view != "none" and model.picture is None
    options = (option.text for question in model.questions.values() for option in question.options)
    texts = (model.text, *(question.prompt for question in model.questions.values()), *options)
    prose = "\n".join(model.in_language(text, wording.language) or "" for text in texts)
    shown = [] if is_drawn else listing(formulas, literals_only=model.picture is not None)
    lines = (*facts.materials(formulas), *facts.joints(formulas), *shown, *points(formulas, is_drawn))
    definitions = facts.definitions(formulas, prose, _unexplained(formulas, is_drawn))
    formulas.printed.update(part for root in facts.drawn(model) for part in s.walk(root))
    by_argument = dict(zip(model.theory_arguments, theories, strict=True))
    prompts, warnings = {}, list(_unreadable_formulas(model, prose))
    for name, question in model.questions.items():
        describer = Describer(formulas, by_argument, question)
        authored = model.in_language(question.prompt, wording.language)
        generated = "" if authored else describer.prompt()
        notes = [*describer.notes, *(_essentials(describer, prose) if authored else ())]
        if not authored and question.expression.span.text in _varied_elsewhere(model):
            notes.append(wording.say("sheet.note.as_given"))
        if unstated := _unstated(formulas, question, prose):
            notes.append(wording.say("sheet.note.use", values=f"${formulas.listed(unstated)}$"))
            warnings.append(_unstated_warning(name, unstated[0]))
        prompts[name] = Prompt(
            authored,
            generated,
            tuple(dict.fromkeys(filter(None, [*notes, *_rules(model, question, wording)]))),
        )
    signs = sign_conventions(formulas, is_drawn)
    return Outline(
        tuple(definitions),
        lines,
        tuple(assumptions(formulas)),
        tuple(signs),
        prompts,
        tuple(warnings),
        node_table(formulas) if is_drawn else None,
        description(model, wording),
    )


def _varied_elsewhere(model: Model) -> set[str]:
    """The text of what some question asks for with other data."""
    asked = (question.expression for question in model.questions.values())
    return {expression.body.span.text for expression in asked if isinstance(expression, s.With)}


def _unexplained(formulas: Formulas, is_drawn: bool) -> set[str]:
    """The `let`s that label the figure or stand in a listing, and that the text does not introduce."""
    model, wording = formulas.model, formulas.wording
    naming, in_figure = naming_of(model, wording), set(facts.drawn(model)) if is_drawn else set()
    return {
        part.name
        for root in facts.described(model)
        for part in s.walk(root)
        if isinstance(part, s.Name) and not naming.is_spoken_of(part.name)
        if formulas.is_let(one := model.definitions.get(part.name)) and one and one.type.kind is Kind.NUMBER
        if part.name not in model.sought
        if root not in in_figure or naming.label(part) == name_label(part.name, wording)
    }


def _essentials(describer: Describer, prose: str) -> Iterator[str]:
    """What an author's prompt may have left out, but the key depends on."""
    formulas = describer.formulas

    def hides(expression: s.Expression) -> bool:
        numbers = (part for part in s.walk(expression) if isinstance(part, s.Number) and part.value != 0)
        return not all(number in formulas.printed or formulas.is_in(number, prose) for number in numbers)

    limits = set(facts.limits(formulas))
    for part in own_parts(formulas, describer.question.expression):
        match part:
            case s.Comparison() if any(side in limits and hides(side) for side in (part.left, part.right)):
                yield formulas.math(part)
            case s.Call(arguments=(_, step)) if builtin_of(part).rounds:
                named = isinstance(step.value, s.Word) and step.value.word not in prose
                yield from [rounding(formulas, part)] if named or hides(step.value) else []
            case s.Call() if result := result_of(part):
                if part.argument("extreme") and describer.is_turned:
                    yield describer.extreme(part, result)
                # An effective length is left to the author's words: finding it is often the question.
                turns = (item for item in part.arguments if item.name in ("angle", "y"))
                if part.argument("neglect") or part.argument("part") or any(map(hides, turns)):
                    yield from conditions(formulas, part)
                elif any(hides(item) for item in part.arguments if item.name in SETTINGS):
                    yield from (
                        conditions(formulas, part) if part.argument("length") else settings(formulas, part)
                    )
            case s.Attribute():
                yield from transformed(formulas, part)
            case s.With(bindings=bindings) if any(map(hides, bindings)):
                yield replacing(formulas, bindings)
            case s.Search(among=s.ListOf() as among) if hides(among):
                yield formulas.wording.say("sheet.note.among", values=formulas.math(among))


def _unstated(formulas: Formulas, question: Question, prose: str) -> list[s.Number]:
    parts = list(own_parts(formulas, question.expression))
    searches = (part for part in parts if isinstance(part, s.Search))
    bounds = {p for search in searches for end in (search.low, search.high) if end for p in s.walk(end)}
    numbers = [part for part in parts if isinstance(part, s.Number) and is_dimensioned(part)]
    return [
        n for n in numbers if n not in formulas.printed and n not in bounds and not formulas.is_in(n, prose)
    ]


def _unstated_warning(question: str, number: s.Number) -> Diagnostic:
    message = f"`{question}` depends on {number.span.text}, but the sheet cannot say what that value is"
    return Diagnostic(message, number.span, "make it a `given`, or state it in the text", "warning")


def _unreadable_formulas(model: Model, prose: str) -> Iterator[Diagnostic]:
    for latex in formulas_in(prose):
        try:
            read_latex(latex)
        except LatexError as error:
            message = f"{model.source.name}: the formula ${latex[:60]}$ is printed as typed, because {error}"
            yield Diagnostic(message, severity="warning")


def tolerance_text(tolerance: Tolerance, unit: Unit, wording: Wording) -> str:
    widths = ((100 * tolerance.relative, "%"), (tolerance.absolute / unit.factor, unit.text))
    texts = (quantity_text(width, unit, wording) for width, unit in widths if width)
    return f" {wording.say('sheet.prompt.or')} ±".join(texts)


def has_own_tolerance(model: Model, question: Question) -> bool:
    """A size that is rounded or picked from a list is plainly right or wrong, so nothing is said of it."""
    expression = model.unaliased(question.expression)
    is_stepped = is_rounding(expression) or (
        isinstance(expression, s.Search) and expression.among is not None
    )
    is_usual = question.tolerance == model.tolerance or (is_stepped and question.tolerance.exact)
    return question.type.kind is Kind.NUMBER and not is_usual and not question.formula


def _rules(model: Model, question: Question, wording: Wording) -> Iterator[str]:
    if has_own_tolerance(model, question):
        width = tolerance_text(question.tolerance, question.unit, wording)
        yield wording.say("sheet.note.within" if width else "sheet.note.exact", tolerance=width)
    if question.digits:
        yield wording.say("sheet.note.digits", digits=question.digits)
    if question.unit_required:
        yield wording.say("sheet.note.unit")
