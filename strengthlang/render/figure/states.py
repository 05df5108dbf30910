"""The figure of a stated stress: an element, a rosette, or a vessel."""

import math
from contextlib import suppress

from strengthlang.algebra import Meaning, meaning
from strengthlang.diagnostics import ProblemError
from strengthlang.dimensions import PURE
from strengthlang.interpreter.arguments import argument, items_of, keyword
from strengthlang.interpreter.builtin import is_call
from strengthlang.language.syntax import Call, Expression, Name, Number
from strengthlang.mechanics.strain import GAUGES, STRAINS
from strengthlang.render.figure.canvas.drawing import Drawing, in_column, in_row
from strengthlang.render.figure.canvas.labels import Label, equation, plain, spelt, words
from strengthlang.render.figure.canvas.page import listing
from strengthlang.render.figure.canvas.pens import RED
from strengthlang.render.figure.stress import vessels
from strengthlang.render.figure.stress.element import COMPONENTS, component_name, draw_element
from strengthlang.render.figure.stress.rosette import draw_rosette
from strengthlang.render.figure.subject import sought
from strengthlang.render.figure.subject.names import Naming, name_label
from strengthlang.render.figure.subject.variant import Variant
from strengthlang.results import states

_STRESSES = dict(zip(("sx", "sy", "sz", "txy", "txz", "tyz"), COMPONENTS, strict=True))
_DIAMETERS = ("d", "bore", "d_outer")


def draw_state(variant: Variant, call: Call, seams: tuple[float, ...]) -> Drawing:
    """`seams` are the angles of the planes that questions ask about."""
    naming, notation = variant.naming, variant.naming.notation
    if is_call(call, states.STATE):
        return _element(naming, call)
    if is_call(call, states.ROSETTE):
        return _rosette(variant, call)
    data = {name: value for name, value in states.data_of(call).items() if name == "r" or naming.form(value)}
    labels = {name: _label(naming, name, value) for name, value in data.items()}
    if is_call(call, *states.RINGS):
        return _rings(variant, call, labels)
    labels.setdefault("p", ())
    if is_call(call, states.CYLINDER):
        return vessels.draw_cylinder(labels, keyword(call, "ends"), seams, notation)
    if is_call(call, states.SPHERE):
        return vessels.draw_sphere(labels)
    return (vessels.draw_cone if is_call(call, states.CONE) else vessels.draw_shell)(labels, notation)


def _label(naming: Naming, name: str, value: Expression) -> Label:
    """A dimension line or an arrow says what its label is; anything else needs its symbol."""
    text = naming.label(value)
    symbol = spelt(naming.notation.symbol(states.meaning_of(name)))
    if "?" in words(text):
        return symbol
    if name in _DIAMETERS:
        return plain("Ø") + (text if isinstance(value, Name | Number) else plain("(") + text + plain(")"))
    is_plain = isinstance(value, Name) and name in ("p", "p_outer", "t", "speed", "N")
    return text if is_plain or name in ("half_angle", "speed") else _equation(symbol, text)


def _equation(symbol: Label, text: Label) -> Label:
    return symbol if words(text) == words(symbol) else equation(symbol, text)


def _strain_label(naming: Naming, what: Meaning, value: Expression) -> Label:
    form = naming.form(value)
    text = naming.write(form if naming.notation.sign(what) > 0 else -form)
    return _equation(spelt(naming.notation.symbol(what)), text)


def _element(naming: Naming, call: Call) -> Drawing:
    notation, values = naming.notation, states.data_of(call)
    given = {pair: values[name] for name, pair in _STRESSES.items() if name in values}
    arrows = {
        pair: _stress_arrow(naming, value, component_name(pair, notation))
        for pair, value in given.items()
        if naming.form(value)
    }
    strains = {name: pair for name, pair in zip(STRAINS, COMPONENTS, strict=True) if name in values}
    element = draw_element(arrows, notation=notation, also=tuple(strains.values()))
    lines = [_strain_label(naming, states.meaning_of(name), values[name]) for name in strains]
    return in_row([element, listing(lines, RED)]) if lines else element


def _stress_arrow(naming: Naming, value: Expression, generic: Label) -> tuple[int, Label]:
    """A formula such as p·r/t is a step of the solution, so it shows only as σ or τ."""
    model, (sign, text) = naming.model, naming.magnitude(value)
    parts = list(model.reached(value, unopened=sought.sought_names(model) | model.givens.keys()))
    givens = (
        model.givens[part.name] for part in parts if isinstance(part, Name) and part.name in model.givens
    )
    is_formula = len({given.type.dimension for given in givens} - {PURE}) > 1
    has_own_data = any(isinstance(part, Number) and part.unit.text for part in parts)
    is_taken = any(name_label(name, naming.wording) == generic for name in model.givens)
    return sign, generic if is_formula and not has_own_data and not is_taken else text


def _rosette(variant: Variant, call: Call) -> Drawing:
    naming = variant.naming
    angles, strains = (items_of(variant.model, argument(call, name)) for name in ("angles", "strains"))
    gauges = [
        (
            round(variant.number(angle), 4),
            naming.magnitude(angle)[1],
            naming.label(strain)
            if isinstance(strain, Name) and strain.name in variant.model.givens
            else _strain_label(naming, meaning("strain", name), strain),
        )
        for name, angle, strain in zip(GAUGES, angles, strains, strict=True)
    ]
    return draw_rosette([gauge for gauge in gauges if math.isfinite(gauge[0])], naming.notation)


def _rings(variant: Variant, call: Call, labels: dict[str, Label]) -> Drawing:
    is_fit, is_inner = is_call(call, states.SHRINK_FIT), keyword(call, "part") == "inner"
    diameters, first = _DIAMETERS[1::-1] + _DIAMETERS[2:] * is_fit, int(is_fit and not is_inner)
    point = first + _share(variant, call, diameters[first : first + 2]) if "r" in labels else float(is_fit)
    if is_fit and point == 1:  # on the joint, so the dot must show which part is meant
        point += -0.13 if is_inner else 0.13
    drawing = vessels.draw_rings(labels, diameters, point, (1, 0) if is_fit else (0,))
    naming, data = variant.naming, states.data_of(call)
    lines = [
        plain(naming.wording.say(f"sheet.datum.{name}") + " ") + naming.label(data[name])
        for name in ("interference", "density", "inner_density")
        if name in data
    ]
    if "r" not in labels:
        where = ("in_inner" if is_inner else "in_outer", "at_joint") if is_fit else ("innermost",)
        lines.append(plain("• " + ", ".join(naming.wording.say(f"sheet.state.{key}") for key in where)))
    return in_column([drawing, listing(lines)]) if lines else drawing


def _share(variant: Variant, call: Call, faces: tuple[str, ...]) -> float:
    """0 on the inner face of the wall, 1 on the outer, and else a half, which gives no size away."""
    with suppress(ProblemError):
        for share, size in enumerate(map(call.argument, faces)):
            if math.isclose(2 * variant.number(argument(call, "r")), variant.number(size) if size else 0):
                return share
    return 0.5
