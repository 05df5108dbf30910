"""A problem's sections as sketches: which dimension goes where, and the points that the sheet names."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from strengthlang.interpreter.sections import shape_of
from strengthlang.language.syntax import Attribute, Call, Expression, ListOf, Word
from strengthlang.mechanics.sections import PROFILES
from strengthlang.render.figure.canvas.geometry import DOWN, LEFT, RIGHT, UP, bounds
from strengthlang.render.figure.canvas.labels import Label, equation, plain, words
from strengthlang.render.figure.sections.sketch import Gauge, NamedPoint, Sketch
from strengthlang.render.figure.subject.names import Naming, name_label
from strengthlang.render.figure.subject.profiles import Profile, in_units, size_of
from strengthlang.render.figure.subject.sought import family_sought, is_sought
from strengthlang.render.figure.subject.stations import Span, Station, Ties, spanning, stations
from strengthlang.render.figure.subject.variant import Variant


class Spoken(NamedTuple):
    """A `point(…)` that the sheet speaks of."""

    name: str
    call: Call


def sketch_of(variant: Variant, name: str, points: Sequence[Spoken], caption: Label = ()) -> Sketch | None:
    call = variant.model.unaliased(variant.model.definitions[name].expression)
    if not isinstance(call, Call):
        return None
    lines: tuple[Label, ...] = (caption,) if caption else ()
    profile = variant.profile(name)
    given_by = shape_of(call).given_by
    if given_by == "properties":
        stated = (
            (variant.naming.write(variant.naming.of_meaning(str(item.name))), item.value)
            for item in call.arguments
        )
        labels = [(left, variant.naming.label(value)) for left, value in stated]
        # A given that is named after its property needs a line only to say which members have it.
        written = tuple(a if a == b else equation(a, b) for a, b in labels if a != b or caption)
        return Sketch(None, lines=lines + written) if written else None
    if profile is None:
        return None
    size = size_of(variant.outline(name))
    if given_by == "profile":
        gauges: list[Gauge] = []
        lines = (_profile_name(variant, call.arguments[0].value), *lines)
    elif given_by == "plates":
        gauges = list(_plate_gauges(variant, call, profile, size))
    else:
        gauges = list(_planned_gauges(variant, call, profile, size))
    named, from_centroid = [], False
    for point in points:
        at = _inside(in_units(variant.point_in(name, point.call), size), profile)
        side = point.call.argument("side")
        way = {"above": UP, "below": DOWN}.get(side.word, 0j) if isinstance(side, Word) else 0j
        named.append(NamedPoint(at, name_label(point.name, variant.naming.wording), way))
        found, needs_centroid = _point_gauges(variant, name, point.call, at, profile)
        gauges += [gauge for gauge in found if gauge not in gauges]
        from_centroid |= needs_centroid
    return Sketch(
        profile,
        tuple(gauges),
        tuple(named),
        lines,
        show_centroid=from_centroid,
        notation=variant.naming.notation,
    )


def _inside(point: complex, profile: Profile) -> complex:
    """Among stand-ins a point may fall outside its section. Its dimensions still say where it is."""

    def within(value: float, low: float, high: float) -> float:
        return value if low - 1e-3 <= value <= high + 1e-3 else 0.6 * (high if value > 0 else low)

    box = bounds(profile.rings[0])
    return complex(within(point.real, box.left, box.right), within(point.imag, box.bottom, box.top))


def _profile_name(variant: Variant, expression: Expression) -> Label:
    """A profile that is sought shows only its family."""
    if is_sought(variant.model, expression):
        return plain(family_sought(variant.model, expression) or "")
    return plain(PROFILES[int(variant.number(expression))].name)


def _planned_gauges(variant: Variant, call: Call, profile: Profile, size: float) -> Iterator[Gauge]:
    """The dimension lines that the shape declares."""
    values = {str(item.name): item.value for item in call.arguments}
    planner, box = shape_of(call).plan, bounds(profile.rings[0])
    assert planner
    for line in planner(**{name: variant.number(value) / size for name, value in values.items()}).lines:
        first, second = (
            in_units(complex(z + box.left, y + box.bottom), 1) for y, z in (line.first, line.second)
        )
        text = variant.naming.label(values[line.parameter])
        if variant.number(values[line.parameter]):
            yield Gauge(
                first, second, plain("Ø") + _grouped(text) if line.is_diameter else text, line.side.value
            )


def _grouped(text: Label) -> Label:
    is_sum = any(sign in run.text for run in text for sign in (" + ", " − "))
    return plain("(") + text + plain(")") if is_sum else text


def _plate_gauges(variant: Variant, call: Call, profile: Profile, size: float) -> Iterator[Gauge]:
    lists = [variant.model.unaliased(item.value) for item in call.arguments]
    plates = [plate.items for plate in lists if isinstance(plate, ListOf)]
    corners = [(y, z) for y1, z1, y2, z2 in plates for y in (y1, y2) for z in (z1, z2)]
    places = [complex(variant.number(z), variant.number(y)) for y, z in corners]
    stated, drawn = bounds(places or [0j]), bounds(profile.rings[0])
    shift = complex(drawn.left, drawn.bottom) * size - complex(stated.left, stated.bottom)
    points = [in_units(place + shift, size) for place in places]
    form = variant.naming.form
    # Plates that are centred on one upright line need only their widths, each on its own side of the section.
    is_centred = len({(form(z1) + form(z2)).value for _, z1, _, z2 in plates}) == 1
    widths: dict[Label, Gauge] = {}
    for number, (_, z1, _, z2) in enumerate(plates if is_centred else ()):
        box, width = bounds(points[4 * number : 4 * number + 4]), form(z2) - form(z1)
        side = UP if box.bottom > drawn.centre.imag else DOWN
        level = box.top if side == UP else box.bottom
        text = variant.naming.write(width if variant.number(z2) > variant.number(z1) else -width)
        widths.setdefault(text, Gauge(complex(box.left, level), complex(box.right, level), text, side))
    yield from widths.values()
    for axis, side in ((0, LEFT), (1, DOWN))[: 1 if is_centred else 2]:
        entries = (
            ((at.imag, at.real)[axis], variant.naming.form(corner[axis]), (at.real, at.imag, 0.0))
            for corner, at in zip(corners, points, strict=True)
        )
        for span in _simplest(stations(entries), variant.naming):
            first, second = (
                complex(*min(ends, key=lambda p: p[axis])[:2]) for ends in (span.first, span.second)
            )
            yield Gauge(first, second, span.text, side)


def _simplest(edges: list[Station], naming: Naming) -> Sequence[Span]:
    """Plates that are centred on one line need only their widths, not the steps between them."""
    spans = spanning([edges], Ties(), naming)[0]
    values = {edge.form.value: edge for edge in edges}
    is_centred = all((-edge.form).value in values for edge in edges)
    if not is_centred or not any(" − " in words(span.text) for span in spans):
        return spans
    pairs = ((values[(-edge.form).value], edge) for edge in edges)
    return [
        Span(a.points, b.points, naming.write(b.form - a.form)) for a, b in pairs if a.position < b.position
    ]


def _point_gauges(
    variant: Variant, section: str, call: Call, at: complex, profile: Profile
) -> tuple[list[Gauge], bool]:
    """A point on an edge needs no dimension. Also tells whether the point is fixed from the centroid."""
    gauges, from_centroid = [], False
    box = bounds(profile.rings[0])
    edges = [0.5 + 0.5j, -0.5 - 0.5j] if profile.round else [at for ring in profile.rings for at in ring]
    for name, way, side, ends in (("y", UP, RIGHT, ("top", "bottom")), ("z", RIGHT, UP, ("right", "left"))):
        expression, position = call.argument(name), (at / way).real
        if expression is None or any(abs((edge / way).real - position) < 2e-4 for edge in edges):
            continue
        form, datum = variant.naming.form(expression), 0.0
        for part in variant.model.reached(expression):
            if isinstance(part, Attribute) and part.owner.name == section and part.name in ends:
                edge = variant.naming.form(part)
                rest = form - edge if part.name == ends[0] else form + edge
                if rest.complexity < form.complexity:
                    form, datum = rest, getattr(box, part.name)
        from_centroid |= datum == 0
        if form and abs(position - datum) > 1e-4:
            start = at + way * (datum - position)
            gauges.append(Gauge(start, at, variant.naming.write(form if position > datum else -form), side))
    return gauges, from_centroid
