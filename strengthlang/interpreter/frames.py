"""Turns the structure of a model into the solver's frame, and the solver's faults into words."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import cast

import numpy as np

from strengthlang.diagnostics import Diagnostic, Span, error_at
from strengthlang.interpreter.circles import Circle, circle_through
from strengthlang.interpreter.gears import mesh_of
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.sections import section_of, shape_of
from strengthlang.interpreter.stops import side_of_stop
from strengthlang.language import structure
from strengthlang.language.model import Model
from strengthlang.language.structure import POINT_LOADS
from strengthlang.language.syntax import Call, CutPlace, Name, NodePlace
from strengthlang.mechanics import frame
from strengthlang.mechanics.arrays import NOISE, ZERO, Array

_MOTIONS = ("move along x", "move along y", "move along z", "turn about x", "turn about y", "turn about z")


@dataclass(frozen=True)
class Assembly:
    frame: frame.Frame
    load_spans: tuple[Span, ...]


def position_of(scope: Scope, node: str) -> frame.Vector:
    def compute() -> frame.Vector:
        x, y, z, *_ = *map(scope.number, scope.model.structure.nodes[node].coordinates), ZERO, ZERO
        return x, y, z

    return scope.memo(("node", node), compute)


def span_of(scope: Scope, member: structure.Member) -> list[Array]:
    return [
        b - a for a, b in zip(position_of(scope, member.start), position_of(scope, member.end), strict=True)
    ]


def length_of(scope: Scope, member: structure.Member) -> Array:
    if member.arc:
        return circle_of(scope, member).length
    return scope.memo(("length", member.name), lambda: _norm(span_of(scope, member)))


def circle_of(scope: Scope, member: structure.Member) -> Circle:
    ends = member.start, member.end
    return scope.memo(
        ("circle", member.name),
        lambda: circle_through(scope, member, *(position_of(scope, end) for end in ends)),
    )


def _norm(vector: list[Array]) -> Array:
    x, y, z = vector
    return np.sqrt(x * x + y * y + z * z)


def assemble(scope: Scope) -> Assembly:
    layout = scope.model.structure
    loads = [(load, line.span) for line in layout.loads for load in _loads(scope, line)]
    nodes = tuple(position_of(scope, node) for node in layout.nodes)
    return Assembly(
        frame.Frame(
            nodes,
            tuple(_member(scope, member) for member in layout.members.values()),
            tuple(held for support in layout.supports.values() for held in _restraints(scope, support)),
            tuple(load for load, _ in loads),
            tuple(mesh_of(scope, pair, nodes) for pair in layout.gears),
        ),
        tuple(span for _, span in loads),
    )


def _global_axis(scope: Scope, member: structure.Member) -> int | None:
    """The one along which a member lies in every variant, if any."""
    along = [axis for axis, part in enumerate(span_of(scope, member)) if np.any(np.abs(part) > 0)]
    return along[0] if len(along) == 1 and not member.arc else None


def is_skew(model: Model, section: str | None) -> bool:
    shape = model.unaliased(Name(model.definitions[section].span, section)) if section else None
    if not isinstance(shape, Call):
        return False
    return "L" in model.catalogue.families if shape_of(shape).given_by == "profile" else shape_of(shape).skew


def _member(scope: Scope, member: structure.Member) -> frame.Member:
    model = scope.model
    if member.arc and is_skew(model, member.section):
        message = f"the arc `{member.name}` needs a section with a principal axis in its plane"
        if (section := section_of(scope, member)).shape.get("Iyz").any():
            raise error_at(member.span, message, f"`{section.name}` bends askew")
    return frame.Member(
        model.structure.node_index[member.start],
        model.structure.node_index[member.end],
        roll=scope.number(member.roll) if member.roll else ZERO,
        hinged_start=member.start in member.hinges,
        hinged_end=member.end in member.hinges,
        truss=member.kind == "truss",
        rigid=member.kind == "rigid",
        inextensible=model.is_inextensible(member),
        skew=is_skew(model, member.section) and not member.arc,
        sheared=member.shear_factor is not None,
        rise=circle_of(scope, member).rise if member.arc else None,
    )


def _restraints(scope: Scope, support: structure.Support) -> Iterator[frame.Restraint]:
    layout = scope.model.structure
    node = layout.node_index[support.node]
    directions = {*support.held, *support.settlements, *support.springs, *support.gaps}
    if "bearing" in support.kinds:
        shaft = _shaft_in(scope, support)
        if (axis := _global_axis(scope, shaft)) is not None:
            directions |= {0, 1, 2} - {axis}
        elif any(direction < 3 for direction in directions - support.held):
            raise error_at(
                support.span, "a bearing on a slanting member cannot have a settlement, a spring or a stop"
            )
        else:
            yield from (
                frame.Restraint(node, across, across=layout.member_index[shaft.name]) for across in (1, 2)
            )
    if support.angle is not None:
        directions.remove(1)
        yield frame.Restraint(node, 1, turn=scope.number(support.angle))
    for direction in sorted(directions):
        settlement, spring, gap = (
            scope.number(values[direction]) if direction in values else None
            for values in (support.settlements, support.springs, support.gaps)
        )
        if gap is not None and (gap == 0).any():
            gap = np.where(gap == 0, 0.0 * side_of_stop(scope, support.gaps[direction]), gap)
        yield frame.Restraint(node, direction, ZERO if settlement is None else settlement, spring, gap)


def _shaft_in(scope: Scope, bearing: structure.Support) -> structure.Member:
    """The member that runs through a bearing: not a gear's rigid arm, nor a crank that starts there."""
    members = scope.model.structure.members_at(bearing.node)
    members = [member for member in members if member.kind == "member"] or members
    if not (members := [member for member in members if not member.arc]):
        raise error_at(
            bearing.span, "a bearing needs a straight member", "name the directions, as in `holds(uy, uz)`"
        )
    if len(members) == 1:
        return members[0]
    for index, first in enumerate(members):
        if any(in_line(scope, first, second) for second in members[index + 1 :]):
            return first
    message = (
        f"the members at `{bearing.node}` are not in line, so it is not clear which way the bearing points"
    )
    raise error_at(bearing.span, message, "name the directions, as in `holds(uy, uz)`")


def in_line(scope: Scope, first: structure.Member, second: structure.Member) -> bool:
    if first.arc or second.arc:
        return False
    product = sum(a * b for a, b in zip(span_of(scope, first), span_of(scope, second), strict=True))
    return not np.any(np.abs(product) < (1 - NOISE) * length_of(scope, first) * length_of(scope, second))


def _loads(scope: Scope, line: structure.PointLoad | structure.LineLoad) -> Iterator[frame.Load]:
    layout = scope.model.structure
    if isinstance(line, structure.LineLoad):
        member = layout.member_index[line.member]
        start, end = (scope.number(x) if x else None for x in (line.start, line.end))
        for name, (first, last) in line.components.items():
            at_start = scope.number(first)
            at_end = at_start if last is first else scope.number(last)
            at_middle = scope.number(line.middles[name]) if name in line.middles else None
            yield frame.LineLoad(
                member,
                cast(frame.LineLoadKind, name),
                start,
                end,
                at_start,
                at_end,
                at_middle,
                line.is_projected,
            )
        return
    Fx, Fy, Fz, Mx, My, Mz = (
        scope.number(line.components[name]) if name in line.components else ZERO for name in POINT_LOADS
    )
    if isinstance(line.place, NodePlace):
        yield frame.NodeLoad(layout.node_index[line.place.node], (Fx, Fy, Fz), (Mx, My, Mz))
    elif isinstance(line.place, CutPlace):
        x = scope.number(line.place.x)
        yield frame.PointLoad(layout.member_index[line.place.member], x, (Fx, Fy, Fz), (Mx, My, Mz))


def describe(model: Model, assembly: Assembly, fault: frame.Fault) -> Diagnostic:
    layout = model.structure
    node = None if fault.node is None else list(layout.nodes.values())[fault.node]
    member = None if fault.member is None else list(layout.members.values())[fault.member]
    load = None if fault.load is None else assembly.load_spans[fault.load]
    span = load or (node.span if node else member.span if member else None)
    subject = f"node `{node.name}`" if node else f"member `{member.name}`" if member else "the structure"
    if fault.kind == "mechanism":
        motion = "move" if fault.direction is None else _MOTIONS[fault.direction]
        message = f"the structure is a mechanism: the loads make {subject} {motion}, and nothing holds it"
        return Diagnostic(
            message, span, "add a support, or look at the hinges and at the balance of the loads"
        )
    if fault.kind == "node_inside" and node and member:
        mended = f"write `{member.kind} {member.start}-{node.name}-{member.end}`"
        if member.arc:
            mended = f"make two arcs of it, which meet at `{node.name}`"
        return Diagnostic(
            f"{subject} lies inside member `{member.name}` without being part of it", member.span, mended
        )
    if fault.kind == "bad_spring" and node:
        return Diagnostic("a spring's stiffness must be greater than zero", layout.supports[node.name].span)
    if fault.kind == "zero_length":
        return Diagnostic(f"{subject} has no length: its ends are at the same place", span)
    if fault.kind == "beyond_end":
        return Diagnostic(
            f"this load lies beyond the end of {subject}",
            span,
            "positions count from the member's first node",
        )
    if fault.kind == "tilted_arc":
        message = "a load per projection must lie in the plane of its arc, or be square to it"
        return Diagnostic(message, span)
    if fault.kind == "empty_stretch":
        return Diagnostic("this load does not end after it starts", span)
    hint = "leave out `neglect axial_strain`" if "axial_strain" in model.neglect else None
    return Diagnostic(
        f"a settlement, heating or misfit is forced on {subject}, which cannot deform", span, hint
    )
