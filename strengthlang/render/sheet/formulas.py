"""A problem's expressions as a sheet prints them: symbols and literals, never a computed value."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from strengthlang.algebra import Meaning, authored
from strengthlang.dimensions import PURE
from strengthlang.interpreter.builtin import builtin_of, result_of
from strengthlang.language import syntax as s
from strengthlang.language.model import Definition, Given, Model, Question
from strengthlang.language.types import Kind, Type
from strengthlang.mechanics.stress import COMPONENTS
from strengthlang.notation import Notation, notation_of
from strengthlang.notation.symbols import EXACT, exact_digits, number_text, quantity_latex
from strengthlang.render.figure.subject.names import naming_of
from strengthlang.results.mathematics import SQRT
from strengthlang.units import parse_unit, pretty_unit
from strengthlang.wording import Wording

_SUM, _PRODUCT, _ATOM = 1, 2, 3
_RELATIONS = {"<=": r"\le", ">=": r"\ge", "==": "=", "!=": r"\ne"}
_BY_UNIT = {
    "N": "sheet.prompt.force",
    "N*m": "sheet.prompt.moment",
    "Pa": "sheet.prompt.stress",
    "m": "common.quantity.length",
    "m^2": "common.quantity.area",
    "m^3": "common.quantity.section_modulus",
    "m^4": "common.quantity.second_moment",
}
_MARKUP = re.compile(r"\\(text|mathrm|rm|cdot|[ ,;:!])|[\s{}$~*·^]")


@dataclass(frozen=True)
class Formulas:
    """`printed` collects the literals that have been written out, to tell which are still unstated."""

    model: Model
    wording: Wording
    printed: set[s.Expression] = field(default_factory=set)
    keeps_back: bool = False  # what a figure would: a stress or a load that is for the student to work out

    @property
    def notation(self) -> Notation:
        return notation_of(self.wording)

    def name(self, name: str) -> str:
        return self.notation.name(name).latex

    def symbol(self, what: Meaning) -> tuple[str, int]:
        """Of what has the language's own sign, so with a minus where the notation has the other."""
        latex = self.notation.latex(what)
        return (latex, _ATOM) if self.notation.sign(what) > 0 else (f"-{latex}", _SUM)

    def signed(self, what: Meaning, value: s.Expression) -> str:
        """A value that has the language's own sign, with the sign that the notation gives to what it is."""
        if self.notation.sign(what) > 0 or (isinstance(value, s.Number) and value.value == 0):
            return self.latex(value)
        if isinstance(value, s.Unary) and value.operator == "-":
            return self.latex(value.operand)
        return "-" + self.latex(value, _PRODUCT)

    def equation(self, what: Meaning, value: s.Expression) -> str:
        """A name that is the symbol itself stands alone."""
        naming = naming_of(self.model, self.wording)
        if self.keeps_back and (asked := naming.question_for(naming.form(value).unsigned)):
            sign = naming.form(value).sign * self.notation.sign(what)
            return f"{self.notation.latex(what)} = {'-' * (sign < 0)}{self.name(asked)}"
        if self.keeps_back and what.name in COMPONENTS and self.is_working(value):
            return self.notation.latex(what)
        return " = ".join(dict.fromkeys((self.notation.latex(what), self.signed(what, value))))

    def math(self, expression: s.Expression) -> str:
        return f"${self.latex(expression)}$"

    def latex(self, expression: s.Expression, at_least: int = 0) -> str:
        text, strength = self._written(expression)
        return text if strength >= at_least else rf"\left({text}\right)"

    def listed(self, expressions: Iterable[s.Expression]) -> str:
        """With semicolons where the comma is the decimal mark."""
        return (r";\ " if self.wording.decimal_mark == "," else r",\ ").join(map(self.latex, expressions))

    def word(self, key: str) -> str:
        return rf"\text{{ {self.wording.say(key)} }}"

    def kind(self, kind: Type) -> str:
        """What a value of this type is called, where nothing more is known of it."""
        keys = (key for unit, key in _BY_UNIT.items() if parse_unit(unit).dimension == kind.dimension)
        return self.wording.say("sheet.prompt.angle" if kind.angle else next(keys, "sheet.prompt.value"))

    def is_working(self, expression: s.Expression) -> bool:
        """Whether it is arithmetic on data of several kinds, as F/A is and σ_y/k is not."""
        parts, types = list(s.walk(expression)), self.model.types
        if not isinstance(expression, s.Binary) or expression not in types or any(map(result_of, parts)):
            return False
        data = (types[part] for part in parts if isinstance(part, s.Name | s.Attribute) and part in types)
        return len({kind.dimension for kind in data if kind.kind is Kind.NUMBER} - {PURE}) > 1

    def _side(self, expression: s.Expression) -> str:
        if self.is_working(expression):
            return _words(self.kind(self.model.types[expression]).lower())
        return self.latex(expression)

    def is_let(self, definition: Definition | None) -> bool:
        return definition is not None and not isinstance(definition, Given | Question)

    def is_computed(self, expression: s.Expression) -> bool:
        """Whether a student has to work it out, as opposed to reading it off the data."""
        return any(
            is_result(part)
            or isinstance(part, s.Search)
            or (isinstance(part, s.Name) and part.name in self.model.questions)
            or (isinstance(part, s.Name) and part.name in self.model.sought)
            for part in self.model.reached(expression)
        )

    def is_in(self, number: s.Number, prose: str) -> bool:
        """Whether a text states this literal, however it is typeset."""
        forms = {str(number.value), number_text(float(number.value), self.wording, EXACT)}
        units = {number.unit.text, pretty_unit(number.unit.text)}
        bare = _bare(prose.replace(r"\circ", "°"))
        patterns = (rf"(?<![\d.]){re.escape(_bare(f + unit))}(?!\.?\d)" for f in forms for unit in units)
        return any(re.search(pattern, bare) for pattern in patterns)

    def _written(self, expression: s.Expression) -> tuple[str, int]:
        match expression:
            case s.Number(value=value, unit=unit):
                self.printed.add(expression)
                text = quantity_latex(float(value), unit.text, self.wording, exact_digits(float(value)))
                return text, _PRODUCT if unit.text or "cdot" in text else _ATOM
            case s.Name(name=name):
                return self._named(name)
            case s.Constant(name=name) | s.Word(word=name):
                return r"\pi" if name == "pi" else _words(name), _ATOM
            case s.Attribute(owner=owner, name=name):
                return self._attribute(owner.name, name)
            case s.Sweep(angle=angle):
                return self._written(angle)
            case s.MemberEnd(node=name) | s.NodePlace(node=name) | s.MemberPlace(member=name):
                return _words(name), _ATOM
            case s.Unary(operator=operator, operand=operand):
                if operator == "-" and result_of(operand) and (text := self.latex(operand)).startswith("-"):
                    return text[1:], _ATOM
                sign = self.word("sheet.prompt.not") if operator == "not" else operator
                return sign + self.latex(operand, _PRODUCT), _SUM
            case s.Binary():
                return self._binary(expression)
            case s.Comparison(operator=operator, left=left, right=right):
                return f"{self._side(left)} {_RELATIONS.get(operator, operator)} {self._side(right)}", _SUM
            case s.Conditional(condition=condition, then=then, otherwise=otherwise):
                first = self.latex(then) + self.word("sheet.prompt.if") + self.latex(condition)
                return f"{first},{self.word('sheet.prompt.otherwise')}{self.latex(otherwise)}", 0
            case s.ListOf(items=items):
                return self.listed(items), 0
            case s.Call() if result := result_of(expression):
                return self.symbol(result.meaning.indexed(_place_name(place_of(expression))))
            case s.Call():
                return self._call(expression), _ATOM
            case s.With(body=body, bindings=bindings):
                return rf"{self.latex(body, _ATOM)}\,({self.bindings(bindings)})", _PRODUCT
            case s.Search(name=name, direction=direction):
                return self.symbol(authored(name).indexed("min" if direction == "smallest" else "max"))
        return r"\ldots", _ATOM

    def bindings(self, items: Iterable[s.Item]) -> str:
        return r",\ ".join(f"{self.name(str(i.name))} = {self.latex(i.value)}" for i in items)

    def _named(self, name: str) -> tuple[str, int]:
        """A `let` for a result or a condition means nothing to a student, so it is written out."""
        definition = self.model.definitions.get(name)
        if definition and self.is_let(definition) and name not in self.model.sought:
            inner = definition.expression
            if definition.type.kind is Kind.YES_NO or (
                any(map(is_result, s.walk(inner))) and not self.is_working(inner)
            ):
                return self._written(inner)
        owner, _, key = name.rpartition(".")
        return self._attribute(owner, key) if owner else self.symbol(authored(name))

    def _attribute(self, owner: str, name: str) -> tuple[str, int]:
        if self.wording.has(f"sheet.fact.{name}"):
            return _words(self.wording.say(f"sheet.fact.{name}")), _ATOM
        if name in ("top", "bottom"):
            is_greatest, y = (name == "top") == (self.notation.sign("y") > 0), self.notation.latex("y")
            return rf"{y}_{{\text{{max}}}}" if is_greatest else rf"|{y}_{{\text{{min}}}}|", _ATOM
        others = self.model.materials if owner in self.model.materials else self.model.sections
        what = Meaning(name) if name in self.notation.symbols else authored(name)
        return self.symbol(what.indexed(owner if len(others) > 1 else ""))

    def _binary(self, binary: s.Binary) -> tuple[str, int]:
        left, right = binary.left, binary.right
        match binary.operator:
            case "+" | "-":
                return f"{self.latex(left, _SUM)} {binary.operator} {self.latex(right, _PRODUCT)}", _SUM
            case "*":
                first, second = self.latex(left, _PRODUCT), self.latex(right, _PRODUCT)
                dotted = (
                    second[:1].isdigit() or (isinstance(left, s.Number) and left.unit.text) or "/" in first
                )
                has_word = first.startswith(r"\text") or second.startswith(r"\text")
                return first + (r" \cdot " if dotted or has_word else r"\,") + second, _PRODUCT
            case "/":
                return f"{self.latex(left, _PRODUCT)}/{self.latex(right, _ATOM)}", _PRODUCT
            case "^":
                return f"{{{self.latex(left, _ATOM)}}}^{{{self.latex(right)}}}", _ATOM
        word = self.word("common.and" if binary.operator == "and" else "sheet.prompt.or")
        continues = isinstance(left, s.Binary) and left.operator == binary.operator
        return self.latex(left, 0 if continues else _SUM) + word + self.latex(right, _SUM), 0

    def _call(self, call: s.Call) -> str:
        values = [item.value for item in call.arguments]
        builtin = builtin_of(call)
        if builtin.drops_sign:
            text = self.latex(values[0])
            return f"|{text.removeprefix('-') if result_of(values[0]) else text}|"
        if builtin is SQRT:
            return rf"\sqrt{{{self.latex(values[0])}}}"
        if builtin.rounds:
            left, right = (r"\lceil", r"\rceil") if builtin.rounds > 0 else (r"\lfloor", r"\rfloor")
            return f"{left} {self.latex(values[0])} {right}_{{{self.latex(values[1])}}}"
        return f"{_words(builtin.spelt or builtin.name)}({self.listed(values)})"


def is_result(expression: s.Expression) -> bool:
    return isinstance(expression, s.Attribute) or result_of(expression) is not None


def is_dimensioned(expression: s.Expression) -> bool:
    return isinstance(expression, s.Number) and bool(expression.unit.text) and expression.value != 0


def place_of(call: s.Call) -> s.Expression | None:
    return next((item.value for item in call.arguments if item.name in ("place", "support", "member")), None)


def _place_name(place: s.Expression | None) -> str:
    match place:
        case s.NodePlace(node=name) | s.MemberPlace(member=name) | s.CutPlace(x=s.MemberEnd(node=name)):
            return name
        case s.Name(name=name) if len(name) <= 2:
            return name
    return ""


def _words(text: str) -> str:
    return r"\text{" + re.sub(r"[\\{}$]", "", text) + "}"


def _bare(text: str) -> str:
    return _MARKUP.sub("", text).replace(",", ".")
