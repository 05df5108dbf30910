"""Every declared shape is fully dimensioned in its figure, with no code of its own in the drawing."""

import math
from itertools import pairwise

import pytest

from strengthlang.mechanics.arrays import constant
from strengthlang.mechanics.sections import SHAPES, Circle
from strengthlang.mechanics.sections.declaration import planned
from strengthlang.mechanics.sections.plan import DimensionLine, Part, Plan, Side
from strengthlang.render.figure.canvas.geometry import distance_to_segment
from strengthlang.render.figure.canvas.pens import GREY
from strengthlang.results import BUILTINS, shapes
from strengthlang.wording import load_wording
from tests.drawing.helpers import batch_of, collisions, figure_of, read

# In mm. A parameter that is not here gets a size that suits a wall.
SIZES = {"b": 60, "h": 100, "d": 70, "bore": 44, "tf": 12, "tw": 7}
WAYS_TO_GIVE = [
    (shape.name, [size.name for size in shape.parameters if size.required or size.name in group])
    for shape in SHAPES.values()
    if shape.given_by == "sizes"
    for group in shape.alternatives or [()]
]


def sizes_of(names):
    return {name: SIZES.get(name, 9 + rank) for rank, name in enumerate(names)}


def problem(shape, sizes):
    arguments = ", ".join(f"{name} = {size} mm" for name, size in sizes.items())
    return f"section bar: {shape}({arguments})\nask A [mm^2] = bar.A"


def distance_to_edge(point, outline):
    distances = []
    for edge in outline:
        if isinstance(edge, Circle):
            distances.append(abs(abs(point) - edge.radius))
        else:
            corners = [complex(z, y) for y, z in (*edge.points, edge.points[0])]
            distances += [distance_to_segment(point, *ends) for ends in pairwise(corners)]
    return min(distances)


@pytest.mark.parametrize(("shape", "names"), WAYS_TO_GIVE)
def test_every_size_stands_in_the_figure(shape, names):
    sizes = sizes_of(names)
    figure = figure_of(problem(shape, sizes))
    assert {text.lstrip("Ø") for text in read(figure).texts} - {"y", "z"} == {
        f"{size} mm" for size in sizes.values()
    }
    assert list(collisions(figure)) == []


@pytest.mark.parametrize(("shape", "names"), WAYS_TO_GIVE)
def test_a_dimension_line_is_as_long_as_it_says_and_ends_on_edges(shape, names):
    sizes = sizes_of(names)
    section = SHAPES[shape].build(**{name: constant(size) for name, size in sizes.items()})
    centroid = complex(section.left.item(), section.bottom.item())
    for line in SHAPES[shape].plan(**sizes).lines:
        first, second = (complex(z, y) - centroid for y, z in (line.first, line.second))
        length = abs(((second - first) / line.side.value).imag) if line.side.value else abs(second - first)
        assert length == pytest.approx(sizes[line.parameter])
        assert all(distance_to_edge(end, section.outline()) < 1e-9 for end in (first, second))


@pytest.mark.parametrize("shape", sorted({shape for shape, _ in WAYS_TO_GIVE}))
def test_every_shape_has_words(shape):
    assert load_wording("en").has(f"sheet.shape.{shape}")


def cross(b, h, t):
    low, left = (h - t) / 2, (b - t) / 2
    lines = [
        DimensionLine("b", (low, 0), (low, b), Side.BELOW),
        DimensionLine("h", (0, left), (h, left), Side.LEFT),
        DimensionLine("t", (low, b), (low + t, b), Side.RIGHT),
        DimensionLine("t", (0, left), (0, left + t), Side.BELOW),
    ]
    upright = [Part(0, left, low, left + t), Part(low + t, left, h, left + t)]
    return Plan(lines, [Part(low, 0, low + t, b), *upright])


def test_a_new_shape_needs_only_its_plan(monkeypatch):
    shape = planned(cross, "A cross.")
    monkeypatch.setitem(SHAPES, "cross", shape)
    monkeypatch.setitem(BUILTINS, "cross", shapes._shape(shape))
    text = problem("cross", {"b": 80, "h": 100, "t": 25})
    assert batch_of(text).value("A") == pytest.approx([(80 + 100 - 25) * 25e-6])
    page = read(figure_of(text))
    assert sorted(page.texts) == ["100 mm", "25 mm", "25 mm", "80 mm", "y", "z"]
    # 100 mm is drawn 66 pt long; the lines with a head at each end are to that scale.
    lengths = [abs(points[1] - points[0]) for ink, points in page.lines if ink == GREY and len(points) == 2]
    assert [
        sum(math.isclose(found, 0.66 * size, abs_tol=0.15) for found in lengths) for size in (100, 80, 25)
    ] == [1, 1, 2]


def test_a_file_may_use_the_name_of_a_shape_for_its_own_things():
    text = "section z_section: rectangle(b = 2 mm, h = 3 mm)\nask A [mm^2] = z_section.A"
    assert batch_of(text).value("A") == pytest.approx([6e-6])
    assert "3 mm" in read(figure_of(text)).texts
    assert batch_of("given z_section = 2 m\nask l [m] = 2 * z_section").value("l") == [4]
