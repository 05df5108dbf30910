"""In words, the arguments that a key depends on and no figure shows: of vessels, notches and columns."""

from collections.abc import Iterator

from strengthlang.algebra import Meaning, meaning
from strengthlang.interpreter.arguments import argument, items_of, keyword
from strengthlang.interpreter.builtin import is_call, makes
from strengthlang.interpreter.stresses import NOTCHES
from strengthlang.language import syntax as s
from strengthlang.language.types import Kind
from strengthlang.mechanics.strain import GAUGES, STRAINS
from strengthlang.notation import OWN_AXES
from strengthlang.render.figure.subject.names import naming_of
from strengthlang.render.figure.subject.sought import stated_name
from strengthlang.render.sheet.formulas import Formulas
from strengthlang.results import states
from strengthlang.results.directions import rank_and_axis

# The arguments of results that `settings` states.
SETTINGS = ("along", "friction", "length", "tetmajer", "limit", "johnson", "crushing", *NOTCHES)


def settings(formulas: Formulas, call: s.Call) -> Iterator[str]:
    """Notes to a result."""
    say, notation, model = formulas.wording.say, formulas.notation, formulas.model
    if vector := call.argument("along"):
        parts = zip(OWN_AXES, items_of(model, vector), strict=True)
        shown = ", ".join(f"${formulas.equation(Meaning(axis), part)}$" for axis, part in parts)
        yield say("sheet.note.along", vector=shown)
    if call.argument("of"):
        rank, axis = rank_and_axis(call)
        stress = notation.latex(f"sigma{rank + 1}")
        yield say("sheet.note.direction", stress=f"${stress}$", axis=f"${notation.direction(axis)}$")
    for name in NOTCHES:
        if factor := call.argument(name):
            yield say(f"sheet.note.{name}", factor=formulas.math(factor))
    if friction := call.argument("friction"):
        length = formulas.math(argument(call, "length"))
        yield say("sheet.note.friction", friction=formulas.math(friction), length=length)
    if axis_name := keyword(call, "axis"):
        yield say("sheet.prompt.about", axis=notation.latex(axis_name))
    if line := call.argument("tetmajer"):
        slenderness, (a, b, *c) = notation.latex("slenderness"), items_of(model, line)
        stress = rf"{formulas.latex(a)} - {formulas.latex(b, 2)} \cdot {slenderness}"
        stress += "".join(rf" + {formulas.latex(factor, 2)} \cdot {slenderness}^2" for factor in c)
        limit = f"${slenderness} < {formulas.latex(argument(call, 'limit'))}$"
        yield say(
            "sheet.note.tetmajer", line=f"${notation.latex('buckling_stress')} = {stress}$", limit=limit
        )
    for name in ("johnson", "crushing"):
        if stress_limit := call.argument(name):
            yield say(f"sheet.note.{name}", stress=formulas.math(stress_limit))


def state_assumptions(formulas: Formulas) -> list[str]:
    """Said once where they hold for all the stated stresses, and else by the name of each."""
    naming, say = naming_of(formulas.model, formulas.wording), formulas.wording.say
    calls = (part for part in formulas.model.question_parts if makes(part, Kind.STATE))
    said = {stated_name(naming, call): list(_assumed(formulas, call)) for call in calls}
    sentences = []
    for sentence in dict.fromkeys(sentence for own in said.values() for sentence in own):
        names = [f"${formulas.name(name)}$" for name, own in said.items() if sentence in own and name]
        is_general = not names or all(sentence in own for own in said.values())
        sentences.append(
            sentence if is_general else f"{say('sheet.fact.point', name=', '.join(names))}: {sentence}"
        )
    return sentences


def _assumed(formulas: Formulas, call: s.Call) -> Iterator[str]:
    def say(key: str, **values: str) -> str:
        return formulas.wording.say(f"sheet.state.{key}", **values)

    has_strains = any(map(call.argument, STRAINS))
    is_plain = is_call(call, states.STATE) and not has_strains
    if is_call(call, states.ROSETTE):
        yield say("rosette")
    if has_strains:
        yield say("strains")
    if is_call(call, *states.THIN_SHELLS):
        yield say("thin")
        yield say("radial" if keyword(call, "radial") == "true" else "no_radial")
    if is_call(call, states.CYLINDER, states.THICK_CYLINDER):
        yield say(keyword(call, "ends") or "closed")
    if is_call(call, *states.RINGS):
        yield say("ring")
    if is_call(call, states.SPINNING_DISC, states.SHRINK_FIT):
        yield say("disc")
    if is_call(call, states.SHRINK_FIT):
        yield say("interference")
        if (inner := call.argument("inner_material")) and (outer := call.argument("material")):
            inner_name, outer_name = (part.span.text.replace("_", " ") for part in (inner, outer))
            yield say("materials", inner=inner_name, outer=outer_name)
    elif len(formulas.model.materials) > 1 and (material := call.argument("material")) and not is_plain:
        yield f"{formulas.wording.say('sheet.fact.material')}: {material.span.text.replace('_', ' ')}."


def state_data(formulas: Formulas, call: s.Call) -> list[str]:
    """What the figure of a stated stress shows."""
    say, model = formulas.wording.say, formulas.model
    if is_call(call, states.ROSETTE):
        gauges = zip(
            GAUGES, *(items_of(model, argument(call, name)) for name in ("angles", "strains")), strict=True
        )
        return [
            f"${formulas.equation(meaning('strain', name), strain)}$ ({formulas.math(angle)})"
            for name, angle, strain in gauges
        ]
    data = states.data_of(call)
    if is_call(call, states.STATE):
        return [f"${formulas.equation(states.meaning_of(name), value)}$" for name, value in data.items()]
    items = [f"{say(f'sheet.datum.{name}')} {formulas.math(value)}" for name, value in data.items()]
    if is_call(call, states.SHRINK_FIT):
        items.append(say(f"sheet.state.in_{keyword(call, 'part') or 'outer'}"))
    if is_call(call, *states.RINGS) and "r" not in data:
        items.append(
            say("sheet.state.at_joint" if is_call(call, states.SHRINK_FIT) else "sheet.state.innermost")
        )
    return [say(f"sheet.body.{call.builtin.name}"), *items]
