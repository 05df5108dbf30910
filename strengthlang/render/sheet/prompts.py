"""A question in words, from its expression. The result has LaTeX between `$`."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

from strengthlang.algebra import Meaning
from strengthlang.diagnostics import ProblemError
from strengthlang.dimensions import PURE
from strengthlang.interpreter import Batch
from strengthlang.interpreter.builtin import Result, builtin_of, is_stated_point, locates, result_of
from strengthlang.interpreter.columns import column_for
from strengthlang.interpreter.sections import shape_of
from strengthlang.language import syntax as s
from strengthlang.language.composites import material_in, materials_in
from strengthlang.language.model import Model, Question
from strengthlang.language.types import Kind
from strengthlang.mechanics.sections import PROPERTIES
from strengthlang.mechanics.sections.profiles import family_name
from strengthlang.render.figure.subject.sought import joints_of
from strengthlang.render.sheet.formulas import Formulas, is_result
from strengthlang.render.sheet.places import covers_many, place_words
from strengthlang.render.sheet.settings import settings

Theories = Mapping[s.Expression, str]
"""The theory that each `theory` argument is in this variant."""

_SECTION_QUANTITIES = {
    "A": "area",
    **dict.fromkeys(("Iy", "Iz"), "second_moment"),
    "Iyz": "product_moment",
    **dict.fromkeys(("I1", "I2"), "principal_moment"),
    "J": "torsion_constant",
    **dict.fromkeys(("ys", "zs"), "shear_centre"),
    **dict.fromkeys(("Wy", "Wz"), "section_modulus"),
    "Wt": "torsion_modulus",
    "Ip": "polar_moment",
    **dict.fromkeys(("iy", "iz", "i_min"), "gyration"),
    "principal_angle": "principal_axis",
    **dict.fromkeys(("yc", "zc"), "centroid"),
    **{edge: edge for edge in ("top", "bottom", "left", "right")},
}
_FROM_EDGE = {"yc": (0, "sheet.note.from_bottom"), "zc": (1, "sheet.note.from_left")}


@dataclass
class Describer:
    """Describes one question. What does not fit the sentence is left in `notes`."""

    formulas: Formulas
    theories: Theories
    question: Question
    notes: list[str] = field(default_factory=list)

    def say(self, key: str, /, **values: object) -> str:
        return self.formulas.wording.say(key, **values)

    @property
    def is_turned(self) -> bool:
        return self.question.name in self.formulas.notation.turned and not self.question.sign_any

    def prompt(self) -> str:
        words = self.describe(self.question.expression)
        # The sign that is marked may be the opposite of the one that the sheet's conventions give.
        expression, sign = self._through_lets(self.question.expression), -1 if self.is_turned else 1
        while isinstance(expression, s.With) or _is_negation(expression):
            sign *= 1 if isinstance(expression, s.With) else -1
            expression = self._through_lets(next(iter(s.children(expression))))
        result = result_of(expression)
        if is_result(expression) and not self.question.sign_any:
            what = result.meaning if result else getattr(expression, "name", "")
            self.notes += [self.say("sheet.note.opposite")] * (sign != self.formulas.notation.sign(what))
        return words

    def extreme(self, call: s.Call, result: Result) -> str:
        """The maximum of a result is its minimum where it counts the other way."""
        extreme = call.argument("extreme")
        is_max = isinstance(extreme, s.Word) and extreme.word == "max"
        return self.say(
            "sheet.note.max"
            if is_max == (self.formulas.notation.sign(result.meaning) > 0)
            else "sheet.note.min"
        )

    def describe(self, expression: s.Expression) -> str:
        formulas = self.formulas
        if self.question.manual:
            return self.say("sheet.prompt.manual")
        match expression := self._through_lets(expression):
            case s.RightOptions():
                return self.say("sheet.prompt.choice")
            case s.With(body=body, bindings=bindings):
                return self._noted(body, replacing(formulas, bindings))
            case s.Search():
                return self._search(expression)
            case _ if self.question.type.kind is Kind.YES_NO:
                return self.say("sheet.prompt.holds", condition=self.formula(expression))
            case s.Unary(operator="-", operand=operand) if is_result(self._through_lets(operand)):
                return self.describe(operand)
            case s.Call(arguments=(item,)) if builtin_of(expression).drops_sign:
                return self._noted(item.value, self.say("sheet.note.magnitude"))
            case s.Call() if builtin_of(expression).rounds:
                return self._rounded(expression)
            case s.Call() if self._combines_searches(expression):
                return self.say("sheet.prompt.governing")
            case s.Call(arguments=(s.Item(value=s.Call() as located),)) if locates(expression):
                return self._position(located)
            case s.Call() if result := result_of(expression):
                return self._result(expression, result)
            case s.Attribute(name=name) if name in _SECTION_QUANTITIES:
                return self._property(expression)
        # A formula of results says what is meant; a formula of data would be the solution.
        if any(map(result_of, s.walk(expression))) and not self._is_a_step(expression):
            formula = self.formula(expression)
            return (
                f"{self.say('sheet.prompt.value')} {f'$-({formula[1:-1]})$' if self.is_turned else formula}"
            )
        if sources := [
            self.formula(part).replace("$-", "$") for part in s.walk(expression) if result_of(part)
        ]:
            self.notes.insert(
                0, self.say("sheet.note.from_results", results=", ".join(dict.fromkeys(sources)))
            )
        return self._kind()

    def _is_a_step(self, expression: s.Expression) -> bool:
        """Whether it makes another kind of quantity of its results, as M/σ: that is the student's work."""
        types = self.formulas.model.types
        results = (types[part] for part in s.walk(expression) if result_of(part) and part in types)
        is_nameless = self._kind() == self.say("sheet.prompt.value")
        return not is_nameless and any(kind.dimension != self.question.type.dimension for kind in results)

    def formula(self, expression: s.Expression) -> str:
        """In symbols, with what the symbols cannot show added to the notes."""
        for call, result in self._calls(expression):
            if theory := self.theories.get(call.argument("theory") or call):
                self.notes.append(self.say(f"common.theory_short.{theory}"))
            if not result.is_familiar:
                meaning = self._quantity(result)
                self.notes.append(f"{self.formulas.math(call)}: {meaning[0].lower()}{meaning[1:]}")
            place = call.argument("place")
            if isinstance(place, s.CutPlace | s.Call):
                where, notes = place_words(self.formulas, call, result)
                self.notes += [where.removeprefix("– "), *notes]
            self.notes += conditions(self.formulas, call)
        return self.formulas.math(expression)

    def _calls(self, expression: s.Expression) -> Iterator[tuple[s.Call, Result]]:
        parts = own_parts(self.formulas, expression)
        return ((part, result) for part in parts if isinstance(part, s.Call) and (result := result_of(part)))

    def _through_lets(self, expression: s.Expression) -> s.Expression:
        definitions = self.formulas.model.definitions
        while isinstance(expression, s.Name) and self.formulas.is_let(definitions.get(expression.name)):
            expression = definitions[expression.name].expression
        return expression

    def _noted(self, expression: s.Expression, note: str) -> str:
        words = self.describe(expression)
        self.notes.append(note)
        return words

    def _search(self, search: s.Search) -> str:
        condition = self.formula(search.condition)
        if isinstance(search.among, s.Word) and self.question.type.kind is Kind.TEXT:
            catalogue = self.formulas.model.catalogue
            masses = [catalogue.profiles[code].mass for code in catalogue.families[search.among.word]]
            self.notes += [self.say("sheet.note.shallowest")] * (len(set(masses)) < len(masses))
            return self.say(
                "sheet.prompt.profile", family=family_name(search.among.word), condition=condition
            )
        if search.low and search.high:
            low, high = self.formulas.math(search.low), self.formulas.math(search.high)
            self.notes.append(self.say("sheet.note.between", low=low, high=high))
        if search.among:
            self.notes.append(self.say("sheet.note.among", values=self.formulas.math(search.among)))
        name = f"${self.formulas.name(search.name)}$"
        return self.say(f"sheet.prompt.{search.direction}", name=name, condition=condition)

    def _rounded(self, call: s.Call) -> str:
        inner = self._through_lets(call.arguments[0].value)
        if isinstance(inner, s.Search) or is_result(inner) or self._combines_searches(inner):
            words = self.describe(inner)
        elif self.formulas.is_computed(inner):
            words = f"{self.say('sheet.prompt.adopted')}: {self.formula(inner)}"
        else:
            words = self.say("sheet.prompt.adopted")
        self.notes.append(rounding(self.formulas, call))
        return words

    def _combines_searches(self, expression: s.Expression) -> bool:
        """The largest of the smallest sizes that earlier questions found, or the reverse."""
        if not (isinstance(expression, s.Call) and builtin_of(expression).picks):
            return False
        model, wanted = self.formulas.model, "smallest" if builtin_of(expression).picks > 0 else "largest"
        return all(
            isinstance(item.value, s.Name)
            and item.value.name in model.questions
            and isinstance(search := model.unaliased(item.value), s.Search)
            and search.direction == wanted
            for item in expression.arguments
        )

    def _quantity(self, result: Result) -> str:
        name = self.say(f"common.quantity.{result.quantity}")
        if result.direction is None:
            return name
        notation = self.formulas.notation
        if result.direction == 1 and notation.sign(result.meaning) != notation.sign("y"):
            # It counts against the axis, so to name that would suggest the wrong sign.
            return f"{name} {self.say('sheet.prompt.vertically')}"
        way, axis = (
            "along" if result.direction < 3 else "about",
            self.formulas.notation.axes[result.direction % 3],
        )
        return f"{name} {self.say(f'sheet.prompt.{way}', axis=axis)}"

    def _result(self, call: s.Call, result: Result, say_extreme: bool = True) -> str:
        extreme = call.argument("extreme")
        words = [self._quantity(result)]
        if result.is_named:
            words.append(f"${self.formulas.notation.latex(result.meaning)}$")
        if theory := self.theories.get(call.argument("theory") or call):
            words.append(self.say(f"common.by_theory.{theory}"))
        where, notes = place_words(self.formulas, call, result)
        self.notes += notes
        self.notes += self._theory_of_place(call, theory)
        if isinstance(extreme, s.Word):
            self.notes.append(self.extreme(call, result))
        elif say_extreme and result.of_many and covers_many(self.formulas, call, result):
            self.notes.append(self.say(f"sheet.note.{result.of_many}"))
        if isinstance(section := call.argument("section"), s.Name):
            self._name_section(section.name)
        if result.note:
            self.notes.append(self.say(f"sheet.note.{result.note}"))
        self.notes += conditions(self.formulas, call)
        return " ".join(filter(None, [*words, where]))

    def _theory_of_place(self, call: s.Call, named: str | None) -> list[str]:
        """The theory by which a point is the critical one."""
        place = self.formulas.model.unaliased(call.argument("place") or call)
        if not locates(place):
            return []
        theory = self.theories.get(place.argument("theory") or place, named)
        return [] if theory == named else [self.say(f"common.theory_short.{theory}")]

    def _position(self, call: s.Call) -> str:
        result, place = result_of(call), call.argument("place")
        if not result or not isinstance(place, s.MemberPlace):
            return self._kind()
        start = self.formulas.model.structure.members[place.member].start
        return self.say(
            "sheet.prompt.position", quantity=self._result(call, result, say_extreme=False), node=start
        )

    def _property(self, attribute: s.Attribute) -> str:
        model = self.formulas.model
        words = [self.say(f"common.quantity.{_SECTION_QUANTITIES[attribute.name]}")]
        if attribute.name not in ("A", "top", "bottom", "left", "right", "principal_angle"):
            words.append(f"${self.formulas.notation.latex(attribute.name)}$")
        section = model.unaliased(attribute.owner)
        if attribute.name in _FROM_EDGE and isinstance(section, s.Call):
            self.notes.append(self._datum(section, attribute.name))
        self.notes += [self.say("sheet.note.from_centroid")] * (attribute.name in ("ys", "zs"))
        self._name_section(attribute.owner.name)
        self.notes += transformed(self.formulas, attribute)
        return " ".join(words)

    def _datum(self, section: s.Call, coordinate: str) -> str:
        """What a coordinate of the centroid counts from. That of `plates` is the file's origin."""
        axis, words = _FROM_EDGE[coordinate]
        if shape_of(section).given_by == "parts":
            return self.say("sheet.note.from_origin")
        if shape_of(section).given_by != "plates":
            return self.say(words)
        plates = (self.formulas.model.unaliased(item.value) for item in section.arguments)
        edges = [edge for plate in plates if isinstance(plate, s.ListOf) for edge in plate.items[axis::2]]
        with suppress(ProblemError):
            batch = Batch(self.formulas.model)
            lowest = min(edges, key=lambda edge: float(batch.evaluate(edge)[0]))
            if batch.evaluate(lowest)[0] == 0:
                return self.say(words)
            return self.say(f"{words}_at", position=self.formulas.math(lowest))
        return ""

    def _name_section(self, name: str) -> None:
        """As the figure does."""
        model = self.formulas.model
        members = [member.name for member in model.structure.members.values() if member.section == name]
        if len(model.sections) > 1:
            self.notes.append(
                ", ".join(members) or self.say("sheet.note.section", name=name.replace("_", " "))
            )

    def _kind(self) -> str:
        return self.formulas.kind(self.question.type)


def _is_negation(expression: s.Expression) -> bool:
    return isinstance(expression, s.Unary) and expression.operator == "-"


def own_parts(formulas: Formulas, expression: s.Expression) -> Iterator[s.Expression]:
    """All inside the expression and the `let`s that it names, but not inside givens or other questions."""
    waiting, seen = [expression], set(formulas.model.sought)
    while waiting:
        for part in s.walk(waiting.pop(0)):
            yield part
            if isinstance(part, s.Name) and part.name not in seen:
                seen.add(part.name)
                if (definition := formulas.model.definitions.get(part.name)) and formulas.is_let(definition):
                    waiting.append(definition.expression)


def transformed(formulas: Formulas, attribute: s.Attribute) -> list[str]:
    """An area or a moment of a composite section depends on the material that it is transformed into."""
    materials = materials_in(formulas.model.unaliased, attribute.owner)
    if not materials[1:] or PROPERTIES[attribute.name][0] < 2:
        return []
    return [formulas.wording.say("sheet.note.transformed", material=materials[0].replace("_", " "))]


def conditions(formulas: Formulas, call: s.Call) -> list[str]:
    """The arguments of a result that change its value."""
    say, notes = formulas.wording.say, []
    if neglect := call.argument("neglect"):
        words = [part.word for part in s.walk(neglect) if isinstance(part, s.Word)]
        notes += [say("sheet.neglect.here", forces=neglected(formulas, words))] if words else []
    if material := material_in(call):
        notes.append(say("sheet.note.material", material=material.replace("_", " ")))
    if angle := call.argument("angle"):
        is_strain = builtin_of(call).type.dimension == PURE
        notes.append(
            say("sheet.note.turned" if is_strain else "sheet.note.angle", angle=formulas.math(angle))
        )
    if any(parameter.name == "K" for parameter in builtin_of(call).parameters):
        factor = call.argument("K")
        stated = call.argument("length")
        own = formulas.latex(stated, 2) if stated else formulas.notation.latex("length")
        times = r" \cdot " if stated else r"\,"
        length = rf"${formulas.latex(factor, 2)}{times}{own}$" if factor else f"${own}$"
        is_own = factor or stated or _buckles_over_its_length(formulas.model, call)
        notes.append(
            say("sheet.note.effective_length", length=length)
            if is_own
            else say("sheet.note.supported_length")
        )
    for name in ("capacity", "rows"):
        notes += (
            [f"{say(f'sheet.joint.{name}')}: {formulas.math(value)}"]
            if (value := call.argument(name))
            else []
        )
    if isinstance(joint := call.argument("joint"), s.Name) and len(joints_of(formulas.model)) > 1:
        notes.append(joint.name)
    if isinstance(edge := call.argument("edge"), s.Word):
        notes.append(say("sheet.note.core", edge=say(f"common.edge.{edge.word}")))
    if any(parameter.name == "part" for parameter in builtin_of(call).parameters):
        notes += _lengthwise_cut(formulas, call)
    elif level := call.argument("y"):
        height = f"${formulas.equation(Meaning('y'), level)}$"
        notes.append(say("sheet.note.first_moment", height=height))
    return [*notes, *settings(formulas, call)]


def _lengthwise_cut(formulas: Formulas, call: s.Call) -> list[str]:
    """Where a shear flow acts."""
    say, place = formulas.wording.say, formulas.model.unaliased(call.argument("place") or call)
    if parts := call.argument("part"):
        numbers = (f"({part.value:g})" for part in s.walk(parts) if isinstance(part, s.Number))
        return [say("sheet.note.joint", parts=" + ".join(numbers))]
    if is_stated_point(place):
        return [say("sheet.note.along_wall" if place.argument("z") else "sheet.note.whole_width")]
    stated = [(axis, value) for axis in "yz" if (value := call.argument(axis))]
    where = r",\ ".join(formulas.equation(Meaning(axis), value) for axis, value in stated)
    where = f"${where or formulas.notation.latex('y') + ' = 0'}$ {say('sheet.fact.from_centroid')}"
    return [f"{say('sheet.note.along_wall' if stated[1:] else 'sheet.note.whole_width')}, {where}"]


@lru_cache(maxsize=64)
def _buckles_over_its_length(model: Model, call: s.Call) -> bool:
    try:
        column = Batch(model).inspect(lambda scope: column_for(scope, call))
    except ProblemError:  # its length has a value only inside a search
        return False
    return column.K == 1 and len(column.members) == 1


def replacing(formulas: Formulas, bindings: tuple[s.Item, ...]) -> str:
    """`d = d` holds a size as it was found, while something else is sought."""
    say = formulas.wording.say
    changed = [item for item in bindings if not item.only_holds]
    notes = [say("sheet.note.with", values=f"${formulas.bindings(changed)}$")] if changed else []
    return "; ".join([*notes, say("sheet.note.held")] if len(changed) < len(bindings) else notes)


def rounding(formulas: Formulas, call: s.Call) -> str:
    step = call.arguments[1].value
    is_series = isinstance(formulas.model.unaliased(step), s.Word | s.ListOf)
    key = f"sheet.note.{builtin_of(call).name}{'_series' if is_series else ''}"
    return formulas.wording.say(key, step=formulas.math(step))


def neglected(formulas: Formulas, forces: list[str]) -> str:
    *first, last = (formulas.wording.say(f"sheet.neglect.{force}") for force in forces)
    return f"{', '.join(first)} {formulas.wording.say('common.and')} {last}" if first else last
