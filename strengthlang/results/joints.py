"""Pins, bolts, rivets, welds and nails, by their mean stresses."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from strengthlang import hand
from strengthlang.algebra import ONE, PI, Meaning, Term, magnitude, root
from strengthlang.diagnostics import error_at
from strengthlang.dimensions import FORCE, LENGTH, LINE_LOAD, STRESS
from strengthlang.hand.steps import Chapter, because
from strengthlang.hand.ways import Way
from strengthlang.interpreter.arguments import argument
from strengthlang.interpreter.builtin import Builtin, Result, Sense
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.signatures import Parameter
from strengthlang.language.syntax import Call
from strengthlang.language.types import Kind, Type, number
from strengthlang.mechanics.arrays import Array

Sizes = Mapping[str, Any]  # arrays or terms, by the names of the parameters
_COUNTS = ("count", "planes", "across", "rows")
_JOINT = Type(Kind.JOINT)


def _optional(name: str) -> Parameter:
    return Parameter(name, number() if name in _COUNTS else number(LENGTH), required=False, by_name=True)


def _sizes(scope: Scope, call: Call) -> dict[str, Array]:
    sizes = {str(item.name): scope.number(item.value) for item in call.arguments}
    for item in (item for item in call.arguments if item.name not in ("F", "flow")):
        value = sizes[str(item.name)]
        scope.fail(value <= 0, item.span, f"`{item.name}` must be greater than zero")
        # A search may try any count on its way, so only a stated one must be whole.
        if item.name in _COUNTS and scope.model.types[item.value].constant is not None:
            scope.fail(value % 1 != 0, item.span, f"`{item.name}` is a whole number")
    return sizes


def _fasteners(scope: Scope, call: Call) -> dict[str, Array]:
    sizes = _sizes(scope, call)
    if "hole" in sizes:
        scope.fail(sizes["hole"] < sizes["d"], call.span, "the `hole` is narrower than the fastener")
    if "b" in sizes:
        scope.fail(_net_width(sizes) <= 0, call.span, "the holes take up the whole width `b`")
    return sizes


def _too_many_across(call: Call, types: Mapping[str, Type]) -> str | None:
    across, count = (types[name].constant if name in types else 1 for name in ("across", "count"))
    if "b" in types and "across" not in types and count != 1:
        return "with several fasteners and a width `b`, say how many stand side by side: `across = …`"
    return (
        "`across` is more than the `count` of all fasteners" if across and count and across > count else None
    )


FASTENERS = Builtin(
    "fasteners",
    (
        Parameter("F", number(FORCE)),
        Parameter("d", number(LENGTH)),
        *map(_optional, ("count", "planes", "t", "b", "across", "hole")),
    ),
    _JOINT,
    "Pins, bolts or rivets that share the force F equally, each sheared in so many `planes`. "
    "The plate that takes the whole force is t thick and b wide, with so many holes `across` it.",
    objection=_too_many_across,
    compute=_fasteners,
)
WELDS = Builtin(
    "welds",
    (
        Parameter("F", number(FORCE)),
        Parameter("length", number(LENGTH)),
        *map(_optional, ("throat", "leg", "count")),
    ),
    _JOINT,
    "Fillet welds that share the force F equally, each of that length, by their `throat` or their `leg`.",
    objection=lambda call, types: (
        None if len(types.keys() & {"throat", "leg"}) == 1 else "`welds` needs either `throat` or `leg`"
    ),
    compute=_sizes,
)


def _times(sizes: Sizes, name: str, value: Any) -> Any:
    return sizes[name] * value if name in sizes else value


def _net_width(sizes: Sizes) -> Any:
    return sizes["b"] - _times(sizes, "across", sizes.get("hole", sizes["d"]))


def _sheared_area(sizes: Sizes) -> Any:
    pi, root_2 = (PI, root(2 * ONE)) if isinstance(sizes["F"], Term) else (np.pi, np.sqrt(2))
    if "d" in sizes:
        return _times(sizes, "count", _times(sizes, "planes", pi * sizes["d"] ** 2)) / 4
    throat = sizes["throat"] if "throat" in sizes else sizes["leg"] / root_2
    return _times(sizes, "count", throat * sizes["length"])


def _joint_of(model: Model, call: Call) -> Call:
    joint = model.unaliased(argument(call, "joint"))
    assert isinstance(joint, Call)
    return joint


def _terms(case: hand.Case, call: Call) -> dict[str, Term]:
    return {str(item.name): case.term(item.value) for item in call.arguments}


def _mean_stress(
    name: str, area: Callable[[Sizes], Any], needs: tuple[str, ...], doc: str, formula: str, limits: str
) -> Result:
    def compute(scope: Scope, call: Call) -> Array:
        sizes = scope.evaluate(argument(call, "joint"))
        if not sizes.keys() >= {*needs}:
            wanted = ", ".join(f"{size} = …" for size in needs)
            raise error_at(call.span, f"`{name}` needs more of the joint", f"give `fasteners(…, {wanted})`")
        stress: Array = np.abs(sizes["F"]) / area(sizes)
        return stress

    def steps(case: hand.Case, call: Call) -> Term:
        work, joint = case.work, argument(call, "joint")
        sizes, topic = _terms(case, _joint_of(case.model, call)), work.topic(Chapter.JOINTS)
        at = (joint.span.text,) if joint.span.text.isidentifier() else ()
        reason = because(f"joint.{name}" if "d" in sizes else "joint.weld")
        A = work.step(topic, f"{name}_area", work.units.size(2), area(sizes), qualifiers=at, reason=reason)
        if area is _sheared_area and "planes" in sizes:
            work.offer(A, lambda: [Way(area({**sizes, "planes": ONE}), "shear_planes")])
        return work.step(
            topic, name, work.units.stress, magnitude(sizes["F"]) / A, value=case.value(call), qualifiers=at
        )

    return Result(
        name,
        (Parameter("joint", _JOINT),),
        number(STRESS),
        doc,
        formula,
        compute=compute,
        steps=steps,
        meaning=Meaning(name),
        quantity=name,
        sense=Sense.MAGNITUDE,
        of_many="",
        limits=limits,
    )


def _spacing(sizes: Sizes) -> Any:
    return _times(sizes, "rows", sizes["capacity"]) / np.abs(sizes["flow"])


def _spacing_steps(case: hand.Case, call: Call) -> Term:
    work, formula = case.work, _spacing(_terms(case, call))
    return work.step(
        work.topic(Chapter.JOINTS),
        "fastener_spacing",
        work.units.size(),
        formula,
        value=case.value(call),
        reason=because("joint.spacing"),
    )


FUNCTIONS = [
    FASTENERS,
    WELDS,
    _mean_stress(
        "joint_shear",
        _sheared_area,
        (),
        "The mean shear stress in fasteners, or in the throat of welds.",
        r"\tau = \frac{F}{n \, m \, \pi d^2 / 4}",
        "shear",
    ),
    _mean_stress(
        "bearing_stress",
        lambda sizes: _times(sizes, "count", sizes["d"] * sizes["t"]),
        ("d", "t"),
        "The mean pressure of fasteners on their holes.",
        r"\sigma = \frac{F}{n \, d \, t}",
        "normal",
    ),
    _mean_stress(
        "net_stress",
        lambda sizes: _net_width(sizes) * sizes["t"],
        ("d", "t", "b"),
        "The mean normal stress in the plate, across its holes.",
        r"\sigma = \frac{F}{(b - k \, d) \, t}",
        "normal",
    ),
    Result(
        "fastener_spacing",
        (Parameter("flow", number(LINE_LOAD)), Parameter("capacity", number(FORCE)), _optional("rows")),
        number(LENGTH),
        "The largest spacing of nails or bolts of a capacity, in so many `rows`, that carry a shear flow.",
        r"s = \frac{n F}{q}",
        compute=lambda scope, call: _spacing(_sizes(scope, call)),
        steps=_spacing_steps,
        meaning=Meaning("fastener_spacing"),
        quantity="fastener_spacing",
        of_many="",
    ),
]
