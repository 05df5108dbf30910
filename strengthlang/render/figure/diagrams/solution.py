"""The drawings of a worked solution that show the structure: reactions, diagrams and the deflected shape."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from strengthlang.algebra.polynomials import Piece
from strengthlang.hand.steps import reaction_meaning
from strengthlang.interpreter import Batch
from strengthlang.render.figure.canvas.drawing import Drawing
from strengthlang.render.figure.canvas.labels import Label, label_of, plain, spelt
from strengthlang.render.figure.canvas.quantities import Show
from strengthlang.render.figure.canvas.space import AXES, axis_of, scaled
from strengthlang.render.figure.diagrams import member_plots, results
from strengthlang.render.figure.diagrams.curves import Curve, largest, sampled, values_along
from strengthlang.render.figure.diagrams.deflection import draw_deflected
from strengthlang.render.figure.diagrams.member_plots import Diagram
from strengthlang.render.figure.diagrams.released import Release, draw_released, released
from strengthlang.render.figure.scheme.members import scheme_of
from strengthlang.render.figure.scheme.parts import Action, Scheme
from strengthlang.render.figure.structure.assembly import draw_structure
from strengthlang.render.figure.structure.fittings import motion
from strengthlang.render.figure.subject.stand_ins import variant_without
from strengthlang.render.figure.subject.variant import Variant
from strengthlang.wording import Wording

# The local axis that each is drawn along on a frame, and the side of it that a positive value is on.
# For the moments that is the side in compression.
_INTERNAL_FORCES = {"N": (1, 1), "Vy": (1, 1), "Vz": (2, 1), "T": (1, 1), "My": (2, -1), "Mz": (1, 1)}
_BENDING = ("My", "Mz")
_MOMENTS = ("T", *_BENDING)


def reactions_figure(batch: Batch, index: int, wording: Wording, force: Show, moment: Show) -> Drawing:
    """The free body: the loads, and the reactions pointing the way they act, with their magnitudes."""
    variant, scheme = _variant(batch, index, wording)
    reactions, solved = [], _true(variant, batch)
    for node in batch.model.structure.supports:
        for direction in range(6):
            value, is_couple = results.reaction(solved, node, direction), direction >= 3
            if value is None:  # it depends on something that the file leaves out
                text = spelt(scheme.notation.symbol(what := reaction_meaning(node, direction)))
                value = scheme.notation.sign(what)
            else:
                text = (moment if is_couple else force).quantity(abs(value))
            if value != 0:
                way = scaled(AXES[direction % 3], -1 if value and value < 0 else 1)
                reactions.append(Action(variant.nodes[node], way, text, is_couple, reaction=True))
    return draw_structure(replace(scheme, supports=(), actions=(*scheme.actions, *reactions)))


def force_diagrams(
    batch: Batch, index: int, wording: Wording, force: Show, moment: Show, only: Collection[str] | None = None
) -> list[Drawing]:
    """Those of N, Vy, Vz, T, My and Mz that act: one drawing for a level bar, and one each for a frame."""
    variant, scheme = _variant(batch, index, wording)
    bars = _bars_of_interest(scheme)
    found = {name: results.internal_force(_true(variant, batch), name) for name in _INTERNAL_FORCES}
    curves = {name: {bar: sampled(pieces[bar]) for bar in bars} for name, pieces in found.items() if pieces}
    arm = max(map(variant.length, batch.model.structure.members))
    sizes = {name: largest(curves[name].values()) / (arm if name in _MOMENTS else 1) for name in curves}
    diagrams = {
        name: _diagram(
            scheme, name, label_of(scheme.notation, name), moment if name in _MOMENTS else force, curves[name]
        )
        for name, size in sizes.items()
        if size > 1e-8 * max(sizes.values()) and (only is None or name in only)
    }
    is_truss = all(scheme.bars[bar].kind == "truss" for bar in bars)
    if diagrams and member_plots.lies_level(scheme, bars):
        return [_stacked(scheme, bars, list(diagrams.values()))]
    written = ["N"] if is_truss and "N" in diagrams and _is_constant(diagrams["N"]) else []
    return [
        (member_plots.draw_on_truss if name in written else member_plots.draw_on_frame)(
            scheme, diagrams[name]
        )
        for name in diagrams
    ]


def member_axes(batch: Batch, index: int, wording: Wording) -> Drawing | None:
    """None if every member that bends has the global axes."""
    _, scheme = _variant(batch, index, wording)
    bars = [bar for bar in _bars_of_interest(scheme) if scheme.bars[bar].kind != "truss"]
    own = (scheme.axes(scheme.bars[bar], 0.0) for bar in bars)
    return (
        member_plots.draw_own_axes(scheme, bars) if any(x[0] + y[1] < 2 - 1e-9 for x, y, _ in own) else None
    )


def _diagram(scheme: Scheme, force: str, name: Label, show: Show, curves: Mapping[int, Curve]) -> Diagram:
    (axis, sense), notation = _INTERNAL_FORCES[force], scheme.notation
    flipped = force in _BENDING and notation.say("figure.moments_drawn_on") == "tension"
    return Diagram(name, show, curves, axis, -sense if flipped else sense, flipped).turned(
        notation.sign(force)
    )


def released_diagrams(
    batch: Batch,
    index: int,
    wording: Wording,
    release: Release,
    plots: Sequence[tuple[str, Label, Show, Sequence[Sequence[Piece]]]],
) -> list[Drawing]:
    """A released structure, and diagrams of it: each a force, its name, its unit and each member's pieces."""
    scheme = _variant(batch, index, wording)[1]
    bars, drawn = _bars_of_interest(scheme), released(scheme, batch.model.structure, release)
    diagrams = [
        _diagram(scheme, force, name, show, {bar: sampled(pieces[bar]) for bar in bars})
        for force, name, show, pieces in plots
    ]
    if diagrams and member_plots.lies_level(scheme, bars) and not release.joints:
        return [_stacked(drawn, bars, diagrams)]
    return [
        draw_released(drawn),
        *(member_plots.draw_on_frame(scheme, diagram, 0.72) for diagram in diagrams),
    ]


def shaft_diagrams(
    batch: Batch, index: int, wording: Wording, stress: Show | None, angle: Show | None
) -> Drawing | None:
    """The largest torsional shear stress and the angle of twist along a level shaft."""
    variant, scheme = _variant(batch, index, wording)
    variant, bars = _true(variant, batch), _bars_of_interest(scheme)
    torques = results.internal_force(variant, "T")
    if not (
        torques and member_plots.lies_level(scheme, bars) and largest([sampled(torques[bar]) for bar in bars])
    ):
        return None
    diagrams = []
    if stress and (curves := results.shear_stresses(variant, bars, torques)):
        diagrams.append(
            Diagram(label_of(scheme.notation, "tau"), stress, curves).turned(scheme.notation.sign("T"))
        )
    if angle and (curves := _twists(variant, scheme, bars, torques)):
        diagrams.append(Diagram(label_of(scheme.notation, "twist"), angle, curves))
    return _stacked(scheme, bars, diagrams) if diagrams else None


def deflected_shape(batch: Batch, index: int, wording: Wording, length: Show) -> Drawing | None:
    variant, scheme = _variant(batch, index, wording)
    components = {
        axis: pieces for axis in range(3) if (pieces := results.motion(_true(variant, batch), axis))
    }
    moving = [
        axis for axis, bars in components.items() if any(any(p.coefficients) for bar in bars for p in bar)
    ]
    if scheme.is_straight and moving == [axis_of(scheme.step(scheme.bars[0]))]:
        # A bar that only stretches would be drawn on top of itself, so its displacement is plotted.
        bars = range(len(scheme.bars))
        curves = {bar: sampled(components[moving[0]][bar]) for bar in _outermost(scheme, bars)}
        what, notation = motion(moving[0]), scheme.notation
        diagram = Diagram(spelt(notation.symbol(what)), length, curves).turned(notation.sign(what))
        return (
            _stacked(scheme, bars, [diagram])
            if moving == [0]
            else member_plots.draw_on_frame(scheme, diagram)
        )
    return draw_deflected(scheme, components, length)


def _variant(batch: Batch, index: int, wording: Wording) -> tuple[Variant, Scheme]:
    """A name that has a value only inside its search gets a stand-in, for the picture's sake alone."""
    model = batch.model
    valued = {*model.definitions, *batch.inputs, *batch.scope.bindings}
    variant = variant_without(batch, index, wording, frozenset(model.sought.keys() - valued))
    latest: dict[tuple[int, Wording], Scheme] = batch.kept("scheme", dict)
    if (index, wording) not in latest:
        latest.clear()
        latest[index, wording] = scheme_of(variant)
    return variant, latest[index, wording]


def _true(variant: Variant, batch: Batch) -> Variant:
    return Variant(batch, variant.index, variant.naming)


def _bars_of_interest(scheme: Scheme) -> list[int]:
    """Rigid arms and beams have no diagrams, unless they are part of one straight bar."""
    flexible = [index for index, bar in enumerate(scheme.bars) if bar.kind != "rigid"]
    return flexible if flexible and not scheme.is_straight else list(range(len(scheme.bars)))


def _outermost(scheme: Scheme, bars: Sequence[int]) -> list[int]:
    """A core moves with its sleeve, so one curve does for both."""
    return [bar for bar in bars if scheme.bars[bar].nested != "core"]


def _in_rows(scheme: Scheme, diagram: Diagram) -> list[Diagram]:
    """A core and its sleeve get a row each, or their curves would lie on top of each other."""
    if all(scheme.bars[bar].nested != "core" for bar in diagram.curves):
        return [diagram]
    rows: dict[Label, dict[int, Curve]] = {}
    for bar, curve in diagram.curves.items():
        note = plain(" (") + scheme.bars[bar].note + plain(")") if scheme.bars[bar].nested else ()
        rows.setdefault(note, {})[bar] = curve
    return [diagram._replace(name=diagram.name + note, curves=curves) for note, curves in rows.items()]


def _is_constant(diagram: Diagram) -> bool:
    bars = (values_along([curve]) for curve in diagram.curves.values())
    return all(max(values) - min(values) <= 1e-9 * abs(values[0]) for values in bars)


def _stacked(scheme: Scheme, bars: Sequence[int], diagrams: Sequence[Diagram]) -> Drawing:
    """Over the diagrams stands the bar from the side; with arms, it stands bare."""
    diagrams = [row for diagram in diagrams for row in _in_rows(scheme, diagram)]
    if len(bars) == len(scheme.bars):
        return member_plots.draw_stacked(replace(scheme, view="side"), diagrams)
    shaft = [scheme.bars[bar] for bar in bars]
    kept = sorted({end for bar in shaft for end in (bar.start, bar.end)})
    bare = Scheme(
        "side",
        tuple(scheme.joints[joint] for joint in kept),
        tuple(replace(bar, start=kept.index(bar.start), end=kept.index(bar.end)) for bar in shaft),
        tuple(replace(held, joint=kept.index(held.joint)) for held in scheme.supports if held.joint in kept),
        notation=scheme.notation,
    )
    rows = [row._replace(curves={bars.index(bar): row.curves[bar] for bar in row.curves}) for row in diagrams]
    return member_plots.draw_stacked(bare, rows)


def _twists(
    variant: Variant, scheme: Scheme, bars: Sequence[int], torques: list[list[Piece]]
) -> Mapping[int, Curve]:
    """The turn about x. A shaft that is free to spin is measured from its left end."""
    names, curves = list(variant.model.structure.members), {}
    ordered = sorted(_outermost(scheme, bars), key=lambda bar: min(scheme.ends(scheme.bars[bar])))
    turns = results.motion(variant, 3)
    first, is_forward = (turns or torques)[ordered[0]], scheme.step(scheme.bars[ordered[0]])[0] > 0
    reached = 0.0 if turns is None else first[0].at(0) if is_forward else first[-1].at(first[-1].end)
    for bar in ordered:
        if (stiffness := results.torsional_stiffness(variant, names[bar])) is None:
            return {}
        rates = [piece.times(1 / stiffness) for piece in torques[bar]]
        total = sum(rate.integral(0).at(rate.end) for rate in rates)
        sense = 1 if scheme.step(scheme.bars[bar])[0] > 0 else -1
        pieces, turn = [], reached if sense > 0 else reached + total
        for rate in rates:
            pieces.append(rate.times(sense).integral(turn))
            turn = pieces[-1].at(rate.end)
        curves[bar], reached = sampled(pieces), reached + total
    return curves
