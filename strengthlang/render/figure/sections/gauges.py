"""A problem's sections as sketches: which dimension goes where, and the points that the sheet names."""

import cmath
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from strengthlang.interpreter.sections import shape_of
from strengthlang.language.composites import pieces_in
from strengthlang.language.syntax import Attribute, Call, Expression, ListOf, Word
from strengthlang.mechanics.sections.batch import entry
from strengthlang.mechanics.sections.profiles import family_name
from strengthlang.render.figure.canvas.geometry import DOWN, LEFT, RIGHT, UP, bounds, heading
from strengthlang.render.figure.canvas.labels import Label, equation, plain, words
from strengthlang.render.figure.sections.sketch import Gauge, NamedPoint, Sketch
from strengthlang.render.figure.subject.forms import Form, Term, multiplied
from strengthlang.render.figure.subject.names import Naming, name_label
from strengthlang.render.figure.subject.profiles import Profile, Ring, in_units, parts_in, size_of
from strengthlang.render.figure.subject.sought import family_sought, is_sought
from strengthlang.render.figure.subject.stations import Span, Station, Ties, spanning, stations
from strengthlang.render.figure.subject.variant import Variant

_Corner = tuple[Expression | None, Expression | None]
_HALF = Form((Term(0.5, divided=True),))
_PLACED_BY = (("y", "y1", "y2", "top", "bottom"), ("z", "z1", "z2", "left", "right"))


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
    size, centres, tags = size_of(variant.outline(name)), list[complex](), list[NamedPoint]()
    if given_by == "profile":
        gauges: list[Gauge] = []
        lines = (_profile_name(variant, call.arguments[0].value), *lines)
    elif given_by == "parts":
        gauges, centres, tags = _of_pieces(variant, name, call, size)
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
    numbers, seams = _numbered(variant, name, size)
    return Sketch(
        profile,
        tuple(gauges),
        tuple(named),
        lines,
        show_centroid=from_centroid,
        notation=variant.naming.notation,
        centres=tuple(centres),
        tags=(*tags, *numbers),
        seams=seams,
    )


def _inside(point: complex, profile: Profile) -> complex:
    """Among stand-ins a point may fall outside its section. Its dimensions still say where it is."""

    def within(value: float, low: float, high: float) -> float:
        return value if low - 1e-3 <= value <= high + 1e-3 else 0.6 * (high if value > 0 else low)

    box = bounds(profile.corners)
    return complex(within(point.real, box.left, box.right), within(point.imag, box.bottom, box.top))


def _profile_name(variant: Variant, expression: Expression) -> Label:
    """A profile that is sought shows only its family."""
    if is_sought(variant.model, expression):
        return plain(family_name(family_sought(variant.model, expression) or ""))
    profile = variant.model.catalogue.profiles[int(variant.number(expression))]
    # Cold-formed hollow sections have the same names, and other properties.
    return plain(profile.name + " (EN 10210)" * (profile.form == "box"))


def _planned_gauges(variant: Variant, call: Call, profile: Profile, size: float) -> Iterator[Gauge]:
    """The dimension lines that the shape declares."""
    values = {str(item.name): item.value for item in call.arguments}
    planner, box = shape_of(call).plan, bounds(profile.corners)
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
    stated, drawn = bounds(places or [0j]), bounds(profile.corners)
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
    yield from _between(variant, corners, points, axes=1 if is_centred else 2)


def _of_pieces(
    variant: Variant, name: str, call: Call, size: float
) -> tuple[list[Gauge], list[complex], list[NamedPoint]]:
    """The dimensions of `parts`, the centres that those end at, and the names of its profiles."""
    section, naming = variant.section(name), variant.naming
    assert section
    origin = complex(*(entry(section.get(axis), variant.index) for axis in ("zc", "yc")))
    pieces = [
        piece for kind in ("parts", "holes") for piece in pieces_in(variant.model.unaliased, call, kind)
    ]
    corners, centres, tags, diameters = list[_Corner](), [], [], dict[tuple[Label, int], Gauge]()
    places = []
    if any(
        part.owner.name == name and part.name in ("yc", "zc")
        for part in variant.model.question_parts
        if isinstance(part, Attribute)
    ):
        corners, places = [(None, None)], [in_units(-origin, size)]
        centres, tags = [places[0]], [NamedPoint(places[0], plain("O"), LEFT + DOWN)]
    for piece, (middle, rings) in zip(pieces, parts_in(section, variant.index), strict=True):
        own = _corners_of(piece)
        at = [
            complex(*(variant.number(part) if part else 0.0 for part in corner[::-1])) - origin
            for corner in own
        ]
        corners, places = corners + own, places + [in_units(place, size) for place in at]
        if profile := piece.argument("profile"):
            outermost = max(rings[0], key=lambda point: abs(point) + 1e-3 * (point.real + point.imag))
            tags.append(NamedPoint(in_units(outermost, size), _profile_name(variant, profile)))
            centres += places[-1:] * (abs(at[0] - middle) < 1e-6 * size)
        elif d := piece.argument("d"):
            centres.append(centre := places[-1])
            way = heading(middle - at[0]) if piece.argument("toward") else 0j
            slant = way * cmath.rect(1, -0.5) or cmath.rect(1, 0.6 + 1.9 * (centres.count(centre) - 1))
            radius = slant * variant.number(d) / size / 2
            text = naming.write(multiplied(naming.form(d), _HALF) or Form()) if way else naming.label(d)
            text = plain("R = ") + text if way else plain("Ø") + _grouped(text)
            diameters[text, len(centres) if way else 0] = Gauge(
                centre if way else centre - radius, centre + radius, text
            )
    return [*_between(variant, corners, places), *diameters.values()], centres, tags


def _corners_of(piece: Call) -> list[_Corner]:
    """The places that a piece is given by. A coordinate that is left out is zero."""
    if lists := [item.value.items for item in piece.arguments if isinstance(item.value, ListOf)]:
        return [(y, z) for y, z in lists]
    ys, zs = ([item.value for item in piece.arguments if item.name in names] for names in _PLACED_BY)
    return [*product(ys or (None,), zs or (None,))]


def _numbered(variant: Variant, name: str, size: float) -> tuple[list[NamedPoint], tuple[Ring, ...]]:
    """The numbers and the edges of the parts, if a question speaks of one."""
    section, calls = (
        variant.section(name),
        (part for part in variant.model.asked_parts if isinstance(part, Call)),
    )
    parts = (
        parts_in(section, variant.index) if section and any(call.argument("part") for call in calls) else []
    )
    numbers = [
        NamedPoint(in_units(at, size), plain(f"({number})")) for number, (at, _) in enumerate(parts, 1)
    ]
    return numbers, tuple(tuple(in_units(point, size) for point in rings[0]) for _, rings in parts)


def _between(
    variant: Variant, corners: Sequence[_Corner], points: Sequence[complex], axes: int = 2
) -> Iterator[Gauge]:
    for axis, side in ((0, LEFT), (1, DOWN))[:axes]:
        forms = (variant.naming.form(part) if (part := corner[axis]) else Form() for corner in corners)
        entries = (
            ((at.imag, at.real)[axis], form, (at.real, at.imag, 0.0))
            for form, at in zip(forms, points, strict=True)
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
    box = bounds(profile.corners)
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
