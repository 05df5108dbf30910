"""One variant of a problem as a student reads it, for paper, Moodle and the web alike."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from string import ascii_lowercase
from typing import Literal

from strengthlang.algebra import authored
from strengthlang.course import fitted, misfit
from strengthlang.course.prose import in_notation
from strengthlang.diagnostics import Diagnostic
from strengthlang.interpreter import Batch
from strengthlang.language import syntax as s
from strengthlang.language.model import BETWEEN_OPTIONS, Model, Question
from strengthlang.language.texts import placeholders
from strengthlang.language.types import THEORY, Kind
from strengthlang.notation import Notation
from strengthlang.notation.symbols import EXACT, exact_digits, number_text, quantity_latex, quantity_text
from strengthlang.render.documents import blocks as b
from strengthlang.render.documents.markdown import markdown, markdown_line
from strengthlang.render.figure import problem_figure
from strengthlang.render.figure.subject.names import naming_of
from strengthlang.render.sheet.alternative import spoken
from strengthlang.render.sheet.formulas import Formulas
from strengthlang.render.sheet.needs import idle_givens
from strengthlang.render.sheet.outline import Outline, outline_of
from strengthlang.render.sheet.profiles import profile_table
from strengthlang.units import NO_UNIT, pretty_unit
from strengthlang.variants.formula_text import key_formula
from strengthlang.variants.formulas import formulas_of
from strengthlang.variants.options import option_label, order_of, takes_several
from strengthlang.wording import Wording

_THEORIES = ("theory", "teorija", "hipoteza", "elmelet", "hypoteza")


@dataclass(frozen=True)
class Statement:
    """The variant at `index` in `batch`. `picture` is the file that the problem's `figure` line names.

    `variant` is the sheet's code, by which options are shuffled.
    """

    batch: Batch
    index: int
    wording: Wording
    picture: bytes | None = None
    variant: str = ""

    def __post_init__(self) -> None:
        """All that is printed comes from the variant's own shape."""
        for name, value in zip(("batch", "index"), self.batch.in_shape(self.index), strict=True):
            object.__setattr__(self, name, value)

    @cached_property
    def notation(self) -> Notation:
        return fitted(self.model, self.wording)

    @property
    def model(self) -> Model:
        return self.batch.model

    @property
    def points(self) -> float:
        return sum(question.points for question in self.model.questions.values())

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        """For the author: what the sheet cannot state or print well."""
        like = (remark for remark in self.unclear_prompts() if remark.severity == "warning")
        return (*self._outline.warnings, *like, *misfit(self.model, self.wording))

    def unclear_prompts(self) -> Iterator[Diagnostic]:
        """Of each question that reads like an earlier one, or says too little, unless the text names it."""
        naming, first = naming_of(self.model, self.notation), dict[str, str]()
        for name, question in self.model.questions.items():
            words = " ".join(b.plain(self.prompt(name)).split())
            other = first.setdefault(words.casefold(), name)
            if other != name and not (naming.is_spoken_of(name) and naming.is_spoken_of(other)):
                message = f"`{name}` and `{other}` read alike on the sheet: {spoken(words)}"
                yield Diagnostic(
                    message, question.span, "give one a `prompt` that tells them apart", "warning"
                )
            elif words == Formulas(self.model, self.notation).kind(question.type) and not naming.is_spoken_of(
                name
            ):
                message = f"the sheet can only call `{name}` “{words}”, since its formula is the solution"
                yield Diagnostic(message, question.span, "give it a `prompt`, or name it in the text", "note")

    def title(self) -> b.Text:
        return self.line(self.model.title)

    def line(self, translations: Mapping[str, str]) -> b.Text:
        """An author's title, prompt or feedback, with its values filled in."""
        source = self.model.in_language(translations, self.wording.language)
        return (
            markdown_line(in_notation(self.model, self.notation, source), self._values(source))
            if source
            else ""
        )

    def blocks(self, all_values: bool = False) -> tuple[b.Block, ...]:
        """Everything between the title and the questions. A worked solution needs `all_values`."""
        return (*self.text(), *self.figure(), *self.data(all_values), *self.conventions())

    def text(self) -> tuple[b.Block, ...]:
        source = self.model.in_language(self.model.text, self.wording.language) or ""
        return markdown(in_notation(self.model, self.notation, source), self._values(source))

    def figure(self) -> tuple[b.Block, ...]:
        if self.picture is not None:
            return (b.Picture(self.picture, alt=self._outline.description),)
        drawing = problem_figure(self.batch, self.index, self.notation)
        return (b.Figure(drawing.svg, alt=self._outline.description),) if drawing else ()

    def data(self, all_values: bool = False) -> tuple[b.Block, ...]:
        """The givens, then material constants and whatever else no figure shows."""
        idle = set() if all_values else idle_givens(self.batch, self.index)
        names = (name for name in self.model.givens if name not in self.model.of_other_shapes)
        stated = (self._letter(name) if name in idle else self._given(name) for name in names)
        givens = (*stated, *map(b.rich, self._outline.definitions))
        lines = [(self.wording.say("common.given"), givens)] if givens else []
        lines += [(label, tuple(map(b.rich, items))) for label, items in self._outline.lines]
        values = (b.Values(items, b.rich(f"{label}:")) for label, items in lines)
        nodes = self._outline.nodes
        return (
            *values,
            *([nodes] if nodes else ()),
            *profile_table(self.batch, self.index, self.notation),
        )

    def conventions(self) -> tuple[b.Block, ...]:
        outline = self._outline
        sentences = " ".join((*outline.assumptions, *outline.signs))
        return (b.Paragraph(b.rich(sentences), note=True),) if sentences else ()

    def prompt(self, name: str) -> b.Text:
        prompt = self._outline.prompts[name]
        words = self.line(self.model.questions[name].prompt) if prompt.authored else b.rich(prompt.generated)
        notes = "; ".join((*prompt.notes, *self._form_of_answer(self.model.questions[name])))
        return (words, b.Styled("muted", b.rich(f" ({notes})"))) if notes else words

    def _form_of_answer(self, question: Question) -> Iterator[str]:
        formulas, say = Formulas(self.model, self.notation), self.wording.say
        if question.options:
            yield say(f"sheet.note.{'several' if self._takes_several(question) else 'one'}_right")
        if question.formula:
            names = ", ".join(f"${formulas.name(name)}$" for name in question.formula)
            yield say("sheet.note.formula", names=names)
            if conditions := formulas_of(self.batch, question.name)[self.index][0].conditions:
                yield say("sheet.note.with", values=", ".join(map(formulas.math, conditions)))

    def questions(self) -> b.AnswerBoxes:
        pairs = zip(question_labels(), self.model.questions.values(), strict=False)
        return b.AnswerBoxes(tuple(self._box(label, question) for label, question in pairs))

    def answer(self, name: str) -> str:
        """The key of a question, with enough figures to earn full marks."""
        question = self.model.questions[name]
        if question.manual:
            return self.wording.say("sheet.by_hand")
        if question.options:
            return self.options_named(question, self.batch.value(name)[self.index])
        if question.formula:
            return key_formula(self.batch, self.index, name, self.notation)
        value = self._shown(name)
        if not isinstance(value, float):
            return self._word(name)
        digits = EXACT if question.tolerance.exact else question.figures_to_print(value)
        return quantity_text(
            abs(value) if question.sign_any else value, question.unit.text, self.wording, digits
        )

    def options_named(self, question: Question, code: float) -> str:
        """Those of a choice's value in plain text, with their letters if this is some student's sheet."""
        order, named = order_of(question, self.variant), question.places_in(code)
        labels = {place: f"{option_label(at)} " if self.variant else "" for at, place in enumerate(order)}
        return BETWEEN_OPTIONS.join(
            labels[at] + self.option_text(question, at) for at in order if at in named
        )

    def option_text(self, question: Question, place: int) -> str:
        """A lone letter is quoted, lest it be taken for the letter of an option."""
        text = " ".join(b.plain(self.line(question.options[place].text)).split())
        return f"“{text}”" if re.fullmatch(r"\(?[a-zA-Z]\W?", text) else text

    def _takes_several(self, question: Question) -> bool:
        return takes_several(self.batch, self.index, question.name)

    @cached_property
    def _outline(self) -> Outline:
        return outline_of(self.model, self.notation, tuple(map(self._theory, self.model.theory_arguments)))

    def _theory(self, expression: s.Expression) -> str:
        if isinstance(expression, s.Constant):
            return expression.name
        return str(self.model.show_as(THEORY, NO_UNIT, self.batch.evaluate(expression)[self.index]))

    def _shown(self, name: str) -> float | bool | str:
        values = self.batch.kept((Statement, name), lambda: self.batch.value(name))
        value = values[self.index] * self.notation.sign(authored(name))
        return math.nan if math.isnan(value) else self.model.show(name, value)

    def _word(self, name: str) -> str:
        value = self._shown(name)
        if isinstance(value, bool):
            return self.wording.say("common.yes" if value else "common.no")
        if self.model.definitions[name].type.kind is Kind.THEORY:
            return self.wording.say(f"common.theory_short.{value}")
        return str(value)

    def _values(self, source: str) -> dict[str, b.Text]:
        names = (found[1] for found in placeholders(source))
        return {name: self._value(name) for name in names if name in self.model.definitions}

    def _value(self, name: str) -> str:
        value = self._shown(name)
        if not isinstance(value, float):
            return self._word(name)
        return quantity_text(value, self.model.definitions[name].unit.text, self.wording, exact_digits(value))

    def _letter(self, name: str) -> b.Text:
        """A given without its value. One that follows from others says how."""
        formulas, expression = Formulas(self.model, self.notation), self.model.givens[name].expression
        is_bare = self.model.is_datum(name) or formulas.is_computed(expression)
        return b.Math(formulas.name(name) + ("" if is_bare else f" = {formulas.latex(expression)}"))

    def _given(self, name: str) -> b.Text:
        value, given = self._shown(name), self.model.givens[name]
        left = self.notation.name(name).latex
        if isinstance(value, float):
            return b.Math(
                f"{left} = {quantity_latex(value, given.unit.text, self.wording, exact_digits(value))}"
            )
        if given.type.kind is Kind.TEXT and self.model.catalogue.find(str(value)) is not None:
            return f"{self.wording.say('sheet.fact.profile')} {value}"
        label = self.wording.say("sheet.fact.theory") if name in _THEORIES else b.Math(left)
        return (label, ": ", self._word(name))

    def _box(self, label: str, question: Question) -> b.AnswerBox:
        say, kind = self.wording.say, _BOXES.get(question.type.kind, "text")
        shown = self.notation.name(question.name)
        return b.AnswerBox(
            name=question.name,
            label=label,
            prompt=self.prompt(question.name),
            symbol=b.Math(shown.latex) if kind == "number" and (shown.italic or not question.prompt) else "",
            unit="" if question.unit_required or question.formula else pretty_unit(question.unit.text),
            points=points_text(question.points, self.wording),
            kind="formula" if question.formula else kind,
            choices=(say("common.yes"), say("common.no")) if kind == "choice" else (),
            options=tuple(
                (option_label(at), self.line(question.options[place].text))
                for at, place in enumerate(order_of(question, self.variant))
            ),
            takes_several=bool(question.options) and self._takes_several(question),
        )


_BOXES: dict[Kind, Literal["number", "text", "choice", "drawing"]] = {
    Kind.NUMBER: "number",
    Kind.YES_NO: "choice",
    Kind.MANUAL: "drawing",
}


def points_text(points: float, wording: Wording) -> str:
    return wording.say("sheet.point" if points == 1 else "sheet.points", points=number_text(points, wording))


def question_labels() -> Iterator[str]:
    """`a)`, `b)` and so on, for a problem's questions in their order."""
    for first in ("", *ascii_lowercase):
        yield from (f"{first}{letter})" for letter in ascii_lowercase)
