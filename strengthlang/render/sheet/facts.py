"""What a key depends on besides the givens: material constants, and values that the file only names."""

from collections.abc import Iterator

from strengthlang.dimensions import STRESS
from strengthlang.interpreter.builtin import is_stated_point, is_stress, makes, result_of, stress_of
from strengthlang.interpreter.sections import is_composite
from strengthlang.language import syntax as s
from strengthlang.language.model import Material, Model
from strengthlang.language.types import Kind
from strengthlang.render.figure.subject.sought import joints_of
from strengthlang.render.sheet.formulas import Formulas, is_dimensioned
from strengthlang.render.sheet.listing import Line
from strengthlang.render.sheet.prompts import own_parts


def materials(formulas: Formulas) -> list[Line]:
    model, label = formulas.model, formulas.wording.say("sheet.fact.material")
    lines = []
    for name, material in model.materials.items():
        members = [member.name for member in model.structure.members.values() if member.material == name]
        members = [] if any(is_composite(model, section) for section in model.sections) else members
        owner = f" ({', '.join(members) or name})" if len(model.materials) > 1 else ""
        if items := list(_constants(formulas, material)):
            lines.append((label + owner, items))
    return lines


def _constants(formulas: Formulas, material: Material) -> Iterator[str]:
    model, wording = formulas.model, formulas.wording
    brittle = "compression_strength" in material.stated
    for key in material.stated:
        expression = model.definitions[f"{material.name}.{key}"].expression
        value, named = formulas.latex(expression), isinstance(expression, s.Name)
        if not key.endswith("strength"):
            if (left := formulas.notation.latex(key)) != value or len(model.materials) > 1:
                yield f"${left}$" if left == value else f"${left} = {value}$"
        elif not named or brittle or len(model.materials) > 1:
            word = "tensile_strength" if brittle and key == "strength" else key
            yield f"{wording.say(f'sheet.fact.{word}')} ${value}$"


def joints(formulas: Formulas) -> list[Line]:
    """The data of each joint, but for what a student must work out."""
    say, found = formulas.wording.say, joints_of(formulas.model)
    return [
        (
            say("sheet.joint.fasteners" if call.argument("d") else "sheet.joint.welds")
            + (f" ({name})" if name and len(found) > 1 else ""),
            [
                f"{say(f'sheet.joint.{item.name}')}: {formulas.math(item.value)}"
                for item in call.arguments
                if isinstance(item.value, s.Name)
                or result_of(item.value)
                or not formulas.is_computed(item.value)
            ],
        )
        for call, name in found.items()
    ]


def strength_for_safety(formulas: Formulas) -> list[str]:
    """Which given a safety factor refers to, where the sheet has several stresses and no line says it."""
    model = formulas.model
    if len(model.materials) != 1 or not _asks_for_safety(model):
        return []
    (material,) = model.materials.values()
    stated = {key: model.definitions[f"{material.name}.{key}"].expression for key in material.stated}
    constants = {value.name for value in stated.values() if isinstance(value, s.Name)}
    others = [
        name
        for name, given in model.givens.items()
        if given.type.dimension == STRESS and name not in constants
    ]
    if not others or "compression_strength" in stated or not isinstance(stated.get("strength"), s.Name):
        return []
    return [formulas.wording.say("sheet.neglect.safety", strength=formulas.math(stated["strength"]))]


def _asks_for_safety(model: Model) -> bool:
    return any(is_stress(part) and stress_of(part).is_inverse for part in model.question_parts)


def definitions(formulas: Formulas, prose: str, unexplained: set[str]) -> list[str]:
    """The `let`s that a student cannot do without, as formulas. Any other is a step of the solution.

    They are limits such as σ_allow = σ_y/k, those with a literal that no text states, and the
    `unexplained` ones, which the sheet shows as a bare symbol.
    """
    model = formulas.model
    asked = {model.unaliased(question.expression) for question in model.questions.values()}
    wanted = [s.Name(one.span, name) for name, one in model.definitions.items() if name in unexplained]
    needed = {
        part.name
        for expression in (*limits(formulas), *wanted)
        for part in own_parts(formulas, expression)
        if isinstance(part, s.Name)
    }
    items = []
    for name in _lets_in_use(formulas):
        expression = model.definitions[name].expression
        literals = [
            part for part in s.walk(expression) if isinstance(part, s.Number) and is_dimensioned(part)
        ]
        hidden = isinstance(expression, s.Number) or not all(formulas.is_in(one, prose) for one in literals)
        is_data = name in unexplained or not formulas.is_computed(expression)
        if (name in needed or hidden) and is_data and expression not in asked and f"{{{name}}}" not in prose:
            items.append(f"${formulas.name(name)} = {formulas.latex(expression)}$")
    return items


def limits(formulas: Formulas) -> Iterator[s.Expression]:
    """The data that results are compared with."""
    for question in formulas.model.questions.values():
        for part in own_parts(formulas, question.expression):
            if isinstance(part, s.Comparison):
                data = [side for side in (part.left, part.right) if not formulas.is_computed(side)]
                yield from data if len(data) == 1 else ()


def _lets_in_use(formulas: Formulas) -> list[str]:
    model = formulas.model
    roots = [*(question.expression for question in model.questions.values()), *described(model)]
    used = {part.name for part in model.reached(*roots) if isinstance(part, s.Name)}
    return [
        name
        for name, value in model.definitions.items()
        if name in used and formulas.is_let(value) and value.type.kind is Kind.NUMBER
        if "." not in name and name not in model.sought
    ]


def described(model: Model) -> Iterator[s.Expression]:
    """The expressions of the structure, its sections and its materials."""
    yield from drawn(model)
    yield from (value.expression for name, value in model.definitions.items() if "." in name)


def drawn(model: Model) -> Iterator[s.Expression]:
    """The expressions that label a figure."""
    yield from model.structure.values()
    yield from (model.definitions[name].expression for name in model.sections)
    parts = model.question_parts
    yield from (
        part
        for part in parts
        if makes(part, Kind.LOADED_SECTION, Kind.STATE, Kind.JOINT) or is_stated_point(part)
    )
