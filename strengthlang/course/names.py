"""An author's names in a course's symbols: `Iz` as I_y, and `T_A` as M_t,A."""

import re
from collections import Counter
from dataclasses import replace
from functools import lru_cache

from strengthlang.algebra import Meaning
from strengthlang.course.prose import is_a_word
from strengthlang.dimensions import STRESS
from strengthlang.interpreter.builtin import builtin_of, makes, result_of, without_sign
from strengthlang.interpreter.places import stated_values
from strengthlang.language import syntax as s
from strengthlang.language.model import Model
from strengthlang.language.structure import PointLoad
from strengthlang.language.types import Kind
from strengthlang.mechanics.stress import COMPONENTS
from strengthlang.notation import OWN_AXES, Notation, usual_symbols
from strengthlang.notation.symbols import Symbol, symbol

_AXES_IN_SUBSCRIPT = re.compile(r"(?:^|(?<=[,A-Z\d]))[xyz]{1,2}(?=\d*(?:,|$))")
# An author who leaves the axis out, or thinks of a round section, uses the symbol of these instead.
_ALSO_CALLED = {
    **dict.fromkeys(("My", "Mz"), "M"),
    **dict.fromkeys(("Vy", "Vz"), "V"),
    **dict.fromkeys(("Iy", "Iz"), "I"),
    **dict.fromkeys(("Wy", "Wz"), "W"),
    "J": "polar_moment",
    "Wt": "polar_modulus",
}
_OTHER_END = {"max": "min", "min": "max"}


def respelt_names(model: Model, notation: Notation, turned: frozenset[str]) -> dict[str, Symbol]:
    """Only those that change. None takes a symbol that another name has."""
    own = {name: symbol(name, notation) for name in (*model.definitions, *model.sought) if "." not in name}
    in_axes = {name: _in_axes(model, name, notation, own[name]) for name in own}
    for name in (name for name in turned if name in own and _is_an_extreme(model, name)):
        parts = (_OTHER_END.get(part, part) for part in in_axes[name].subscript.split(","))
        in_axes[name] = replace(in_axes[name], subscript=",".join(parts))
    chosen = dict(in_axes)
    for name, what in bound_meanings(model).items() if model.picture is None else ():
        if name in own and not is_a_word(model, name, notation.language):
            chosen[name] = _in_symbols(what, notation, in_axes[name])
    # Of two names that would look alike, each goes back a step.
    for earlier in (in_axes, own):
        counts = Counter(chosen.values())
        chosen |= {name: earlier[name] for name in own if counts[chosen[name]] > 1}
    return {name: new for name, new in chosen.items() if new != own[name]}


@lru_cache(maxsize=256)
def bound_meanings(model: Model) -> dict[str, Meaning]:
    """What each name is, where the problem shows it: by its definition, or by what it is stated for."""
    uses = [
        (key, model.definitions[f"{material.name}.{key}"].expression)
        for material in model.materials.values()
        for key in material.stated
    ]
    fields = {field: name for name, field in COMPONENTS.items()}
    for call in (part for definition in model.definitions.values() for part in s.walk(definition.expression)):
        if makes(call, Kind.LOADED_SECTION, Kind.STATE):
            uses += ((fields.get(key, key), value) for key, value in stated_values(call).items())
        elif isinstance(call, s.Call) and builtin_of(call).shape:
            uses += ((str(item.name), item.value) for item in call.arguments)
    loads = (load for load in model.structure.loads if isinstance(load, PointLoad))
    uses += (("T", load.components["Mx"]) for load in loads if "Mx" in load.components)
    bound = {
        value.name: Meaning(key)
        for key, used in uses
        if isinstance(value := used.operand if isinstance(used, s.Unary) else used, s.Name)
        and key in usual_symbols()
    }
    for name, definition in model.definitions.items():
        expression = without_sign(model, definition.expression)
        if result := result_of(expression):
            bound[name] = result.meaning
        elif isinstance(expression, s.Attribute) and expression.name in usual_symbols():
            bound[name] = Meaning(expression.name)
    return bound


def axis_letters(model: Model, name: str, notation: Notation) -> str:
    """Those of the language's own axes that a name holds. The y of a yield stress is no axis."""
    own, definition = symbol(name, notation), model.definitions.get(name)
    what = bound_meanings(model).get(name)
    if definition and definition.type.dimension == STRESS and own.subscript.partition(",")[0] == "y":
        return "y" if what and what.name in COMPONENTS else ""
    return own.base * (own.base in OWN_AXES) + "".join(_AXES_IN_SUBSCRIPT.findall(own.subscript))


def _in_axes(model: Model, name: str, notation: Notation, own: Symbol) -> Symbol:
    if notation.axes == OWN_AXES or not axis_letters(model, name, notation):
        return own

    def lettered(axes: str) -> str:
        return notation.index("".join(f"{{{axis}}}" for axis in axes))

    subscript = _AXES_IN_SUBSCRIPT.sub(lambda found: lettered(found[0]), own.subscript)
    return Symbol(lettered(own.base) if own.base in OWN_AXES else own.base, subscript)


def _in_symbols(what: Meaning, notation: Notation, own: Symbol) -> Symbol:
    """A name that starts with the usual symbol for what it is starts with the course's instead."""
    usual = replace(notation, symbols=usual_symbols())
    parts = own.subscript.split(",") if own.subscript else []
    spellings = [(usual.symbol(name), name) for name in (what.name, _ALSO_CALLED.get(what.name)) if name]
    if what.name == "strength":
        spellings.append((Symbol("σ", "y"), what.name))
    for old, name in spellings:
        start, new = old.subscript.split(",") if old.subscript else [], notation.symbol(name)
        if own.base == old.base and parts[: len(start)] == start and new != usual.symbol(name):
            rest = [part for part in parts[len(start) :] if part != new.subscript]
            return Symbol(new.base, ",".join(filter(None, (new.subscript, *rest))))
    return own


def _is_an_extreme(model: Model, name: str) -> bool:
    """An algebraic one, which is the other once its sign is turned."""
    call = model.unaliased(model.definitions[name].expression)
    return isinstance(call, s.Call) and bool(call.argument("extreme") or builtin_of(call).picks)
