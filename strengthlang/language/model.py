"""A checked problem: everything that its file says, with names resolved and dimensions agreed."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from strengthlang.diagnostics import Diagnostic, ProblemError, Source, Span
from strengthlang.language.structure import Member, Structure
from strengthlang.language.syntax import Call, Expression, Name, reached, walk, without_with
from strengthlang.language.types import THEORY_CODES, Kind, Type
from strengthlang.mechanics.arrays import NOISE, Array, Indices, Mask
from strengthlang.mechanics.sections.profiles import USUAL, Catalogue
from strengthlang.units import Unit

# A value as people and files see it: a number in its own unit, a yes/no, or the name of a theory or a text.
Shown = float | bool | str
# A text in each language that the author wrote it in.
Translations = Mapping[str, str]
BETWEEN_OPTIONS = " | "
# W = 0.1 d³ and I = 0.05 d⁴; π² = 10; g = 10; the formulas of a thin tube; I₀ = I in a curved bar;
# intermediates to three figures.
APPROXIMATIONS = ("round_section", "pi_squared", "gravity", "thin_tube", "reduced_moment", "three_figures")
# The ways to a displacement or a redundant force in a worked solution.
METHODS = ("table", "integration", "unit_load", "castigliano", "compatibility", "force_method")


@dataclass(frozen=True, eq=False)
class Definition:
    """A named value. Sections are among them, and so is each stated material constant, as `steel.E`."""

    name: str
    span: Span
    expression: Expression
    type: Type
    unit: Unit  # the one it is shown in


@dataclass(frozen=True)
class Choices:
    """The values that a given takes in variants, in its unit: the `listed` ones, or exact decimal steps."""

    count: int
    listed: tuple[float, ...] = ()
    first: int = 0
    step: int = 0
    denominator: int = 1

    def take(self, indices: Indices) -> Array:
        if self.listed:
            return np.array(self.listed)[indices]
        # Whole numbers until the one division, which then gives the double nearest to the decimal.
        return (self.first + self.step * indices.astype(np.int64)) / float(self.denominator)

    def index_of(self, value: float) -> int | None:
        if self.listed:
            return next(
                (i for i, own in enumerate(self.listed) if math.isclose(own, value, rel_tol=NOISE)), None
            )
        steps = (value * self.denominator - self.first) / self.step
        return round(steps) if abs(steps - round(steps)) < 1e-6 and 0 <= round(steps) < self.count else None


@dataclass(frozen=True, eq=False)
class Given(Definition):
    choices: Choices | None = None
    leader: str | None = None  # the given that this one varies with


@dataclass(frozen=True)
class Tolerance:
    """The wider of the two holds. Both are zero where a question is marked exactly."""

    relative: float = 0.01
    absolute: float = 0.0

    @property
    def exact(self) -> bool:
        return self.relative == 0 and self.absolute == 0

    def width(self, key: Array) -> Array:
        return np.maximum(self.relative * np.abs(key), self.absolute)


USUAL_TOLERANCE = Tolerance()
"""That of a question with no `tolerance` line, which a course may replace."""


@dataclass(frozen=True, eq=False)
class Mistake:
    expression: Expression
    feedback: Translations
    credit: float  # a share of the points, 0 to 1


@dataclass(frozen=True, eq=False)
class Option:
    text: Translations
    feedback: Translations


@dataclass(frozen=True, eq=False)
class Question(Definition):
    prompt: Translations
    points: float = 1.0
    tolerance: Tolerance = Tolerance()
    sign_any: bool = False
    unit_required: bool = False
    digits: int | None = None
    carry: bool = True
    method: str | None = None  # of its worked solution
    mistakes: tuple[Mistake, ...] = ()
    formula: tuple[str, ...] = ()  # the names that it is answered in, if not by its value
    options: tuple[Option, ...] = ()  # of a choice

    @property
    def manual(self) -> bool:
        return self.type.kind is Kind.MANUAL

    def places_in(self, code: float) -> list[int]:
        """Of the options that a choice's value stands for."""
        return [place for place in range(len(self.options)) if int(code) >> place & 1]

    def accepts(self, answer: Array, key: Array) -> Mask:
        """Whether each answer, in SI units, is within tolerance of its key, bounds included."""
        if self.type.kind is not Kind.NUMBER:
            return np.equal(answer, key)
        if self.sign_any:
            answer, key = np.abs(answer), np.abs(key)
        width = self.tolerance.width(key)
        return np.abs(answer - key) <= width + NOISE * np.maximum(np.abs(key), width)

    def accepted_interval(self, key: float) -> tuple[float, float] | None:
        """In the question's unit, and rounded inward, so that both ends are accepted as they are printed."""
        if (
            self.type.kind is not Kind.NUMBER
            or self.formula
            or self.tolerance.exact
            or not math.isfinite(key)
        ):
            return None
        middle = (abs(key) if self.sign_any else key) / self.unit.factor
        width = float(self.tolerance.width(np.asarray(key))) / self.unit.factor
        if not width:
            return None
        decimals = 1 - math.floor(math.log10(width))
        scale = 10.0**decimals
        low, high = math.ceil((middle - width) * scale - 1e-9), math.floor((middle + width) * scale + 1e-9)
        return round((max(low, 0) if self.sign_any else low) / scale, decimals), round(high / scale, decimals)

    def figures_to_print(self, key: float) -> int:
        """Enough figures for a printed key, in the question's unit, to lie well inside tolerance."""
        least = max(4, self.digits or 0)
        if key == 0 or not math.isfinite(key):
            return least
        share = max(self.tolerance.relative, self.tolerance.absolute / abs(key * self.unit.factor), NOISE)
        return max(least, math.ceil(math.log10(20 / share)))


@dataclass(frozen=True)
class Material:
    name: str
    span: Span
    stated: tuple[str, ...]  # each is the definition `name.key`


@dataclass(frozen=True, eq=False)
class Expectation:
    span: Span
    expression: Expression
    type: Type
    expected: float  # in SI units, or a code
    allowed: float  # the largest difference that passes
    unit: Unit


Shape = tuple[bool, ...]
"""Which of the conditions of a problem's `where` lines and sections hold."""


@dataclass(frozen=True, eq=False)
class Shapes:
    """The shapes of one file. Each is compiled when some variant first has it."""

    decider: "Model"  # of the values that the conditions rest on, with these as its requirements
    nominal: Shape
    compile: Callable[[Shape], "Model"]
    _compiled: dict[Shape, "Model"] = field(default_factory=dict, init=False, repr=False)

    @property
    def conditions(self) -> tuple[Expression, ...]:
        return self.decider.requirements

    @cached_property
    def whole(self) -> "Model":
        """It looks like the nominal shape, but a batch of it gives each variant its own."""
        return replace(self.model(self.nominal), shape=None)

    def model(self, shape: Shape) -> "Model":
        if shape not in self._compiled:
            try:
                self._compiled[shape] = replace(self.compile(shape), shapes=self, shape=shape)
            except ProblemError as error:
                if shape == self.nominal:
                    raise
                # A `require` may yet rule it out, so the error waits for a variant that is solved.
                first = error.diagnostics[0]
                flaw = replace(first, message=f"{first.message} (in the shape {self.words(shape)})")
                self._compiled[shape] = replace(self.model(self.nominal), shape=shape, flaw=flaw)
        return self._compiled[shape]

    def words(self, shape: Shape) -> str:
        met = dict.fromkeys(
            part.span.text for part, holds in zip(self.conditions, shape, strict=True) if holds
        )
        return f"where {' and '.join(f'`{text}`' for text in met) or 'no condition holds'}"


@dataclass(frozen=True, eq=False)
class Model:
    source: Source
    language: str
    title: Translations
    text: Translations
    topics: tuple[str, ...]
    credit: str | None  # the `source` line
    view: str | None
    picture: str | None  # a file name in the problem's folder
    definitions: Mapping[str, Definition]  # in the file's order
    checks: tuple[Definition, ...]
    materials: Mapping[str, Material]
    sections: tuple[str, ...]
    structure: Structure
    neglect: frozenset[str]
    requirements: tuple[Expression, ...]
    expectations: tuple[Expectation, ...]
    texts: tuple[str, ...]  # by code; the rolled profiles come first
    theory_names: tuple[str, ...]  # by code, as the givens spell them: `hmh` or `von_mises`
    sought: Mapping[str, Type]  # the names that a search binds, defined or not
    sizes: frozenset[str]  # those of them that sections are made from
    warnings: tuple[Diagnostic, ...]
    types: Mapping[Expression, Type] = field(default_factory=dict, repr=False)  # of each expression
    catalogue: Catalogue = field(default=USUAL, repr=False)
    # A course or an exam may set these.
    tolerance: Tolerance = USUAL_TOLERANCE
    approximations: frozenset[str] = frozenset(APPROXIMATIONS)  # those that earn full marks
    methods: tuple[str, ...] = ()  # preferred in the worked solution, where they fit
    # Where variants differ in shape. A model with a `shape` keeps it, whatever its givens are.
    shapes: Shapes | None = field(default=None, repr=False)
    shape: Shape | None = None
    of_other_shapes: frozenset[str] = frozenset()  # the givens that this one has no use for
    flaw: Diagnostic | None = None  # of a shape that cannot be compiled; only its requirements have values

    @property
    def whole(self) -> "Model":
        """With all its shapes."""
        return self.shapes.whole if self.shapes else self

    @cached_property
    def givens(self) -> dict[str, Given]:
        return {name: value for name, value in self.definitions.items() if isinstance(value, Given)}

    @cached_property
    def varied(self) -> dict[str, Given]:
        return {name: given for name, given in self.givens.items() if given.choices}

    @cached_property
    def questions(self) -> dict[str, Question]:
        return {name: value for name, value in self.definitions.items() if isinstance(value, Question)}

    @cached_property
    def asked(self) -> tuple[Expression, ...]:
        """The expressions of the questions and the checks."""
        return tuple(definition.expression for definition in (*self.questions.values(), *self.checks))

    @cached_property
    def asked_parts(self) -> tuple[Expression, ...]:
        """All that those are made of, through any names."""
        return tuple(dict.fromkeys(self.reached(*self.asked)))

    @cached_property
    def question_parts(self) -> tuple[Expression, ...]:
        """The same without the checks, which no sheet shows."""
        return tuple(
            part for question in self.questions.values() for part in self.reached(question.expression)
        )

    @cached_property
    def theory_arguments(self) -> tuple[Expression, ...]:
        """The theories that the questions name. One that is itself asked for is not among them."""
        named = filter(
            None, (part.argument("theory") for part in self.question_parts if isinstance(part, Call))
        )
        return tuple(dict.fromkeys(theory for theory in named if not self.uses_a_question(theory)))

    def type_of(self, name: str) -> Type:
        """That of a definition, or of a name that only a search gives a value."""
        return self.definitions[name].type if name in self.definitions else self.sought[name]

    def is_datum(self, name: str) -> bool:
        """Whether its value is written out in the file, and follows from nothing else."""
        parts = walk(self.definitions[name].expression)
        return name not in self.questions and not any(isinstance(part, Name | Call) for part in parts)

    def uses_a_question(self, expression: Expression) -> bool:
        return any(
            isinstance(part, Name) and part.name in self.questions for part in self.reached(expression)
        )

    @cached_property
    def has_curved_bars(self) -> bool:
        cuts = (part for part in self.asked_parts if isinstance(part, Call) and part.argument("section"))
        return self.structure.has_arcs or any(cut.argument("radius") for cut in cuts)

    def is_inextensible(self, member: Member) -> bool:
        """`neglect axial_strain` is for frames: a truss bar still stretches."""
        return member.kind == "member" and "axial_strain" in self.neglect

    def in_language(self, translations: Translations, language: str | None = None) -> str | None:
        """The text in that language, else in the file's own, else in any."""
        for choice in (language or self.language, self.language, *translations):
            if choice in translations:
                return translations[choice]
        return None

    def show(self, name: str, value: float) -> Shown:
        """An SI value or a code of `name`, as people see it."""
        definition = self.definitions[name]
        if isinstance(definition, Question) and definition.options:
            texts = (
                self.in_language(definition.options[at].text) or "" for at in definition.places_in(value)
            )
            return BETWEEN_OPTIONS.join(texts)
        return self.show_as(definition.type, definition.unit, value)

    def show_as(self, type: Type, unit: Unit, value: float) -> Shown:
        if type.kind is Kind.YES_NO:
            return bool(value)
        if type.kind is Kind.THEORY:
            return self.theory_names[int(value)]
        if type.kind is Kind.TEXT:
            return self.texts[int(value)]
        # Fifteen figures undo the trip through SI units, so that 0.07 stays 0.07. Adding zero mends -0.
        return float(f"{value / unit.factor:.15g}") + 0.0

    def encode(self, name: str, shown: Shown) -> float:
        """The reverse of `show`; NaN for a word that `name` cannot be."""
        definition = self.definitions[name]
        if not isinstance(shown, str):
            return definition.unit.to_si(shown)
        if isinstance(definition, Question) and definition.options:
            texts = [self.in_language(option.text) for option in definition.options]
            named = shown.split(BETWEEN_OPTIONS)
            return float(sum(2 ** texts.index(text) if text in texts else math.nan for text in named))
        if definition.type.kind is Kind.THEORY:
            return float(THEORY_CODES.get(shown, math.nan))
        return float(self.texts.index(shown)) if shown in self.texts else math.nan

    def unaliased(self, expression: Expression) -> Expression:
        """What a bare name stands for, through any chain of names."""
        while isinstance(expression, Name) and expression.name in self.definitions:
            expression = self.definitions[expression.name].expression
        return expression

    def reached(self, *roots: Expression, unopened: Iterable[str] = ()) -> Iterator[Expression]:
        return reached(roots, self.definitions, unopened)


def is_rounding(expression: Expression) -> bool:
    call = without_with(expression)
    return isinstance(call, Call) and bool(call.builtin and call.builtin.rounds)
