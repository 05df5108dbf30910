"""A problem's expressions as labels, in the symbols that its sheet introduces."""

import math
import re
from functools import cached_property, lru_cache

from strengthlang.dimensions import Dimension
from strengthlang.interpreter import Batch
from strengthlang.interpreter.builtin import builtin_of
from strengthlang.language import syntax as s
from strengthlang.language.conversions import angular_speed
from strengthlang.language.model import Given, Model, Question
from strengthlang.language.types import ANGLE
from strengthlang.notation import notation_of
from strengthlang.notation.symbols import LATEX_SYMBOL, MATH, bare
from strengthlang.notation.symbols import symbol as symbol_of
from strengthlang.render.figure.canvas.labels import Label, Run, joined, label_of, plain, spelt, words
from strengthlang.render.figure.subject import forms
from strengthlang.render.figure.subject.forms import Form
from strengthlang.results.deformation import MEMBER_LENGTH
from strengthlang.units import Unit, parse_unit, usual_unit
from strengthlang.wording import Wording

_LONGEST = 32  # characters: a `let` that is longer when written out keeps its name
_METRIC = ("kN", "N", "kN*m", "N*m", "kN/m", "N/m")
_AMERICAN = ("kip", "lb", "kip*ft", "lb*in", "kip/ft", "lb/ft", "psi", "in")
_UNWRITABLE = forms.of_factor(plain("?"))


def name_label(name: str, wording: Wording) -> Label:
    return spelt(notation_of(wording).name(name))


class Naming:
    def __init__(self, model: Model, wording: Wording, met: frozenset[s.Expression]) -> None:
        """`met` are the conditions that hold in the variant: of an `if`, only its own branch is written."""
        self.model, self.wording, self._met = model, wording, met
        self.notation = notation_of(wording)
        self._forms: dict[s.Expression, Form] = {}

    def form(self, expression: s.Expression) -> Form:
        if expression not in self._forms:
            self._forms[expression] = self._read(expression)
        return self._forms[expression]

    def question_for(self, form: Form) -> str | None:
        return self._asked.get(form.value) if form.complexity > 10 else None

    def write(self, form: Form) -> Label:
        """A formula that a question asks for is not shown: the question's own symbol stands for it."""
        if asked := self.question_for(form):
            return name_label(asked, self.wording)
        return forms.written(form, self.wording.decimal_mark)

    def label(self, expression: s.Expression) -> Label:
        return self.write(self.form(expression))

    def magnitude(self, expression: s.Expression) -> tuple[int, Label]:
        """The sign for an arrow, and its label: −F is an F that points backward, whatever F's value."""
        form = self.form(expression)
        return form.sign, self.write(form.unsigned)

    def node_coordinates(self, node: str) -> tuple[Form, Form, Form]:
        x, y, z, *_ = *map(self.form, self.model.structure.nodes[node].coordinates), Form(), Form(), Form()
        return x, y, z

    def is_spoken_of(self, name: str) -> bool:
        """Whether the text or a prompt uses this name as a word or as a symbol."""
        as_word = re.search(rf"(?<![\w{{]){re.escape(name)}(?!\w)", self.prose)
        return bool(as_word) or self._is_in_formulas(name)

    def _is_in_formulas(self, name: str) -> bool:
        return bool({bare(name), bare(symbol_of(name, self.wording).text)} & self._symbols_in_prose)

    @cached_property
    def prose(self) -> str:
        prompts = (text for question in self.model.questions.values() for text in question.prompt.values())
        return "\n".join((*self.model.text.values(), *prompts))

    @cached_property
    def _symbols_in_prose(self) -> set[str]:
        return set(map(bare, LATEX_SYMBOL.findall(" ; ".join(MATH.findall(self.prose)))))

    @cached_property
    def _asked(self) -> dict[object, str]:
        asked = ((name, question.expression) for name, question in self.model.questions.items())
        found = ((name, self.form(value)) for name, value in asked if not isinstance(value, s.Conditional))
        return {form.value: name for name, form in found if "?" not in words(forms.written(form, "."))}

    def _read(self, expression: s.Expression) -> Form:
        match expression:
            case s.Number():
                return forms.of_number(expression.si, expression.unit)
            case s.Name(name=name):
                return self._named(name)
            case s.Constant(name="pi"):
                return forms.of_factor(plain("π"))
            case s.Attribute(owner=owner, name=name):
                is_only = (owner.name,) in (self.model.sections, tuple(self.model.materials))
                return self.of_meaning(name, "" if is_only else owner.name)
            case s.Unary(operator="-" | "+", operand=operand):
                return -self.form(operand) if expression.operator == "-" else self.form(operand)
            case s.Binary(operator="*" | "/") if value := self._of_literals(expression):
                return value
            case s.Binary(left=left) if omega := angular_speed(self.model, expression):
                return self._operation("/", self.form(left), forms.of_factor(name_label(omega, self.wording)))
            case s.Binary(operator="+" | "-" | "*" | "/" | "^", left=left, right=right):
                return self._operation(expression.operator, self.form(left), self.form(right))
            case s.Conditional(condition=condition, then=then, otherwise=otherwise):
                return self.form(then if condition in self._met else otherwise)
            case s.Call():
                return self._call(expression)
        return _UNWRITABLE

    def _of_literals(self, product: s.Binary) -> Form | None:
        """A product of several amounts, and of nothing that has a name, is labelled with its value."""
        parts, kind = list(s.walk(product)), self.model.types.get(product)
        units = [
            part.unit
            for part in parts
            if isinstance(part, s.Number) and part.unit.text and not part.unit.angle
        ]
        if (
            len(units) < 2
            or kind is None
            or not all(isinstance(part, s.Number | s.Binary | s.Unary) for part in parts)
        ):
            return None
        value = float(Batch(self.model).evaluate(product)[0])
        return (
            forms.of_number(value, _unit_for(kind.dimension, value, units)) if math.isfinite(value) else None
        )

    @cached_property
    def is_tabulated(self) -> bool:
        """Whether several members run askew through space, where only a table of nodes can be read."""
        nodes = {name: self.node_coordinates(name) for name in self.model.structure.nodes}
        steps = [
            [bool(end - start) for start, end in zip(nodes[member.start], nodes[member.end], strict=True)]
            for member in self.model.structure.members.values()
        ]
        return all(map(any, zip(*steps, strict=True))) and sum(sum(step) > 1 for step in steps) > 1

    def _named(self, name: str) -> Form:
        """A `let` that the sheet never introduces is written out."""
        definition = self.model.definitions.get(name)
        is_known = isinstance(definition, Given | Question) or name in self.model.sought
        if definition and not is_known and not self._is_in_formulas(name):
            form = self.form(definition.expression)
            if len(text := words(forms.written(form, "."))) <= _LONGEST and set(text).isdisjoint("?⌈⌊"):
                return form
        if "." in name:
            return self.of_meaning(name.rpartition(".")[2])
        factor = forms.of_factor(name_label(name, self.wording))
        return -factor if name in self.notation.turned else factor

    def _operation(self, operator: str, left: Form, right: Form) -> Form:
        if operator in "+-":
            return left + right if operator == "+" else left - right
        if operator == "^":
            return self._power(left, right)
        if operator == "/":
            right = forms.inverted(right) or forms.inverted(self._whole(right)) or _UNWRITABLE
        if not (left and right):
            return Form()
        if len(left.terms) > 1 and any(term.factors for term in right.terms):
            left = self._whole(left)
        return (
            forms.multiplied(left, right)
            or forms.multiplied(self._whole(left), self._whole(right))
            or _UNWRITABLE
        )

    def _whole(self, form: Form) -> Form:
        """As one factor, with its sign left outside."""
        factor = forms.of_factor(forms.bracketed(form.unsigned, self.wording.decimal_mark))
        return factor if form.sign > 0 else -factor

    def _power(self, base: Form, exponent: Form) -> Form:
        raised = words(forms.written(exponent, self.wording.decimal_mark))
        return forms.of_factor((*forms.bracketed(base, self.wording.decimal_mark), Run(raised, script=1)))

    def _call(self, call: s.Call) -> Form:
        builtin, values = builtin_of(call), [item.value for item in call.arguments]
        if builtin is MEMBER_LENGTH and isinstance(values[0], s.MemberPlace):
            return self._length(values[0].member)
        if (signs := builtin.written) is None:
            return _UNWRITABLE
        mark, first = self.wording.decimal_mark, self.form(values[0])
        if builtin.parameters[0].type == ANGLE:
            return forms.of_factor(forms.bracketed(first, mark), builtin)
        operands = [forms.written(self.form(value), mark) for value in values]
        scripts = (Run(signs.raised, script=1),) if signs.raised else ()
        if signs.step:  # a series or a list has no form, and stands as it was typed
            step = words(operands.pop())
            scripts = (Run(values[-1].span.text if "?" in step else step, script=-1),)
        inside = joined(operands, "; ") if signs.after else forms.bracketed(first, mark)
        return forms.of_factor(plain(signs.before) + inside + plain(signs.after) + scripts)

    def of_meaning(self, name: str, *indices: str) -> Form:
        """A property or a constant, with the language's own sign."""
        if name not in self.notation.symbols:
            return forms.of_factor(name_label("_".join(filter(None, (name, *indices))), self.wording))
        factor = forms.of_factor(label_of(self.notation, name, *indices))
        return factor if self.notation.sign(name) > 0 else -factor

    def _length(self, name: str) -> Form:
        member = self.model.structure.members[name]
        ends = zip(self.node_coordinates(member.start), self.node_coordinates(member.end), strict=True)
        steps = [step for start, end in ends if (step := end - start)]
        if (
            len(steps) == 1
            and not member.arc
            and all(term.coefficient * steps[0].sign > 0 for term in steps[0].terms)
        ):
            return steps[0].unsigned
        return self.of_meaning("length", name)


def _unit_for(dimension: Dimension, value: float, written: list[Unit]) -> Unit:
    """One that was written; else the largest of the same system in which the value is at least one."""
    is_american = any(re.search(r"lb|kip|si\b|ps[fi]|ft|in\b", unit.text) for unit in written)
    usual = map(parse_unit, _AMERICAN if is_american else _METRIC)
    fitting = [unit for unit in written if unit.dimension == dimension][:1] or [
        unit for unit in usual if unit.dimension == dimension
    ]
    return next(
        (unit for unit in fitting if abs(value) >= unit.factor), (fitting or [usual_unit(dimension)])[-1]
    )


@lru_cache(maxsize=64)
def naming_of(model: Model, wording: Wording, met: frozenset[s.Expression] = frozenset()) -> Naming:
    return Naming(model, wording, met)
