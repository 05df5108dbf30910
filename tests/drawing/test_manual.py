"""The manual's pictures are the program's own. After a change to the drawings, write them again with

python -m tests.drawing.test_manual
"""

import re
from pathlib import Path

import pytest

from strengthlang.interpreter.analysis import statics_of
from strengthlang.render.figure import Drawing, signs_figure
from strengthlang.render.figure.canvas.space import AXES, local_axes, scaled
from tests.drawing.helpers import batch_of, collisions, figure_of, read

DOCS = Path(__file__).parents[2] / "docs"


def pictures() -> dict[str, Drawing]:
    crank = re.findall(
        r"```sl file=crank.sl\n(.*?)```", (DOCS / "figures.md").read_text(encoding="utf-8"), re.S
    )
    return {"signs.svg": signs_figure(), "crank.svg": figure_of(crank[0])}


@pytest.mark.parametrize("name", ["signs.svg", "crank.svg"])
def test_a_picture_is_up_to_date(name):
    """By its labels and their places, since the last digit of a coordinate may differ between platforms."""
    drawing, stored = pictures()[name], (DOCS / "images" / name).read_text(encoding="utf-8")
    now, then = read(drawing), read(Drawing(stored, 0, 0))
    assert now.texts == then.texts
    assert [box.centre for _, box in now.labels] == pytest.approx(
        [box.centre for _, box in then.labels], abs=3
    )
    assert list(collisions(drawing)) == []


def test_the_table_of_member_axes_is_that_of_the_solver_and_of_the_drawings():
    def vector(name: str) -> tuple[float, float, float]:
        return scaled(AXES["xyz".index(name[1])], 1 if name[0] == "+" else -1)

    rows = re.findall(
        r"\| (.[xyz]) \| (.[xyz]) \| (.[xyz]) \|", (DOCS / "signs.md").read_text(encoding="utf-8")
    )
    assert len(rows) == 6
    for row in rows:
        axes = tuple(map(vector, row))
        end = ", ".join(f"{part:.0f} m" for part in axes[0])
        batch = batch_of(f"node A (0)\nnode B ({end})\nmember A-B\nsupport A: fixed\nask N [N] = axial(A)")
        (solved,) = batch.inspect(statics_of).axes
        assert tuple(tuple(part[0] for part in axis) for axis in solved) == axes == local_axes(axes[0])


if __name__ == "__main__":
    for file, picture in pictures().items():
        (DOCS / "images" / file).write_text(picture.svg + "\n", encoding="utf-8")
