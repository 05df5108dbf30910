"""Typical slips, made in the model itself, so that no author has to write them."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import TypeVar

import numpy as np

from strengthlang.diagnostics import ProblemError
from strengthlang.interpreter.batch import Batch
from strengthlang.interpreter.builtin import builtin_of, rounded_other_way
from strengthlang.interpreter.method import LOAD_FACTORS, METHOD, Method
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.stresses import FORCES_OF
from strengthlang.language.model import Model, Question
from strengthlang.language.structure import LineLoad, PointLoad
from strengthlang.language.syntax import Call, Expression, Name, walk
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import NOISE, Array
from strengthlang.mechanics.theories import THEORIES

Key = TypeVar("Key")

_AXIAL, _POLAR = ("Wy", "Wz", "Iy", "Iz", "I2"), ("Wt", "J", "Ip")
# In a round section each polar property is twice the axial one. The factors on the two kinds: swapped;
# one taken for the other; and one taken for the other in the modulus that an equivalent moment is divided by.
_MIXED_MODULI = ((2.0, 0.5), (2.0, 1.0), (1.0, 0.5), (2.0, 2.0), (0.5, 0.5))
_MOST_LOADS = 32
_MOST_ROWS = 3000


@dataclass(frozen=True)
class Slip:
    kind: str  # the diagnosis
    detail: str | None  # the theory, the force, or the load with its place
    values: Array  # what it gives, in SI units; NaN where that is nothing or the key


@dataclass(frozen=True)
class _Way:
    """One way of going wrong."""

    kind: str
    detail: str | None = None
    theory: float = math.nan
    diameter: float = 1.0
    forces: Mapping[str, float] = field(default_factory=dict)
    properties: Mapping[str, float] = field(default_factory=dict)
    loads: Mapping[tuple[int, str], float] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class _Slipping(Method):
    properties: Mapping[str, Array] = field(default_factory=dict)

    def property_factor(self, scope: Scope, section: str | None, name: str) -> Array | None:
        is_round = section is not None and name in self.properties and scope.value(section).round
        return self.properties[name] if is_round else None


def slips(batch: Batch, name: str) -> Iterator[Slip]:
    """The slips that change the answer to a question in at least one variant."""
    question = batch.model.questions[name]
    if question.type.kind not in (Kind.NUMBER, Kind.TEXT):
        return
    key = batch.value(name)
    for slip in _all_slips(batch, question):
        is_key = np.abs(slip.values - key) <= NOISE * np.abs(key)
        # With the only load left out everything is zero, which says nothing of how a student got zero.
        values = np.where(
            is_key | (slip.values == 0) & (question.type.kind is Kind.NUMBER), np.nan, slip.values
        )
        if not np.isnan(values).all():
            yield replace(slip, values=values)


def rounding_slips(batch: Batch, name: str) -> Iterator[Slip]:
    outermost = batch.model.unaliased(batch.model.questions[name].expression)
    if isinstance(outermost, Call) and builtin_of(outermost).rounds > 0:
        yield Slip("rounded_down", None, batch.evaluate(rounded_other_way(outermost)))


def _all_slips(batch: Batch, question: Question) -> Iterator[Slip]:
    yield from rounding_slips(batch, question.name)
    ways = list(_ways(batch.model))
    together = max(1, _MOST_ROWS // max(1, batch.size))
    for start in range(0, len(ways), together):
        yield from _worked(batch, question, ways[start : start + together])


def _worked(batch: Batch, question: Question, ways: list[_Way]) -> Iterator[Slip]:
    """All these ways in one batch, since an evaluation of few rows costs as much as one of many."""

    def column(values: Iterable[float]) -> Array:
        return np.repeat(list(values), batch.size if len(ways) > 1 else 1)

    def columns(tables: list[Mapping[Key, float]]) -> dict[Key, Array]:
        return {key: column(table.get(key, 1.0) for table in tables) for key in set().union(*tables)}

    method = _Slipping(
        theory=column(way.theory for way in ways) if any(way.kind == "theory" for way in ways) else None,
        shaft_held_at="end",
        force_factors=columns([way.forces for way in ways]),
        diameter_factor=column(way.diameter for way in ways),
        properties=columns([way.properties for way in ways]),
    )
    repeated = batch.take(np.tile(np.arange(batch.size), len(ways))) if len(ways) > 1 else batch
    if loads := columns([way.loads for way in ways]):
        repeated = repeated.binding(LOAD_FACTORS, loads)
    try:
        values = repeated.binding(METHOD, method).value(question.name).reshape(len(ways), batch.size)
    except ProblemError:
        # One of them needs data that the file does not give, so no student could have gone that way.
        for way in ways if len(ways) > 1 else ():
            yield from _worked(batch, question, [way])
    else:
        yield from (Slip(way.kind, way.detail, row) for way, row in zip(ways, values, strict=True))


def _ways(model: Model) -> Iterator[_Way]:
    parts = (part for one in model.definitions.values() for part in walk(one.expression))
    calls = [part for part in parts if isinstance(part, Call)]
    knows_nu = any("nu" in one.stated or {"E", "G"} <= set(one.stated) for one in model.materials.values())
    for code, theory in enumerate(THEORIES) if any(call.argument("theory") for call in calls) else ():
        if knows_nu or not theory.uses_nu:
            yield _Way("theory", theory.name, theory=code)
    for force in ("torque", "bending", "axial"):
        if force not in model.neglect:
            yield _Way("force_left_out", force, forces=dict.fromkeys(FORCES_OF[force], 0.0))
    yield from islice(_loads_left_out(model), _MOST_LOADS)
    if any(call.function in ("circle", "tube") for call in calls):
        yield from (_Way("radius_for_diameter", diameter=factor) for factor in (2.0, 0.5))
        for axial, polar in _MIXED_MODULI:
            yield _Way(
                "polar_for_axial", properties=dict.fromkeys(_AXIAL, axial) | dict.fromkeys(_POLAR, polar)
            )


def _loads_left_out(model: Model) -> Iterator[_Way]:
    """Each component alone; then those that are one load, such as `q` along several members, together."""
    lines = model.structure.loads
    components = [(index, name) for index, load in enumerate(lines) for name in load.components]
    alike = defaultdict(list)
    for index, name in components:
        alike[_load_name(lines[index], name) or _load_text(lines[index], name)].append((index, name))
    for group in (*([one] for one in components), *(group for group in alike.values() if group[1:])):
        if len(group) < len(components):
            index, name = group[0]
            places = dict.fromkeys(_load_place(lines[line]) for line, _ in group)
            words = f"{_load_name(lines[index], name) or name} ({', '.join(places)})"
            yield _Way("load_left_out", words, loads=dict.fromkeys(group, 0.0))


def _load_values(load: PointLoad | LineLoad, component: str) -> tuple[Expression, ...]:
    values = load.components[component]
    return values if isinstance(values, tuple) else (values,)


def _load_name(load: PointLoad | LineLoad, component: str) -> str | None:
    parts = (part for value in _load_values(load, component) for part in walk(value))
    return next((part.name for part in parts if isinstance(part, Name)), None)


def _load_text(load: PointLoad | LineLoad, component: str) -> str:
    return " ".join((component, *(value.span.text for value in _load_values(load, component))))


def _load_place(load: PointLoad | LineLoad) -> str:
    return load.member if isinstance(load, LineLoad) else load.place.span.text.split()[0]
