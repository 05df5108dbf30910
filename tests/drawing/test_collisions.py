"""No label touches another label or a line, over the bank and its extreme variants."""

import json
import random
from pathlib import Path

import numpy as np
import pytest
import typst

from strengthlang.interpreter import Batch
from strengthlang.loading import bank_files, load_model
from strengthlang.render import figure
from strengthlang.render.figure.canvas.drawing import PAGE_WIDTH
from strengthlang.render.figure.canvas.labels import Run, measure, plain
from strengthlang.render.figure.canvas.page import Canvas, around
from strengthlang.variants.samples import unsolvable
from strengthlang.wording import load_wording
from tests.drawing.helpers import DEG, KN, KNM, MM, MPA, PROBLEMS, collisions, read

FILES = [*bank_files().values(), *sorted(PROBLEMS.glob("*.sl"))]


def extreme_variants(path: Path, count: int) -> tuple[Batch, list[int]]:
    """The nominal variant, and seeded ones with every given at an end of its range."""
    model, chance = load_model(path), random.Random(path.stem)
    nominal, ends = (
        Batch(model),
        {name: [chance.choice((0, -1)) for _ in range(count)] for name in model.varied},
    )
    inputs = {}
    for name, given in model.varied.items():
        choices = given.choices.take(np.array(ends[given.leader or name]) % given.choices.count)
        inputs[name] = np.append(nominal.value(name), choices * given.unit.factor)
    batch = Batch(model, inputs)
    return batch, np.flatnonzero(~unsolvable(batch)).tolist()


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_labels_of_a_problem_are_clear(path):
    batch, variants = extreme_variants(path, 2)
    assert 0 in variants
    for index in variants:
        wording = load_wording("hr" if index else "en")
        drawings = [figure.problem_figure(batch, index, wording)]
        if batch.model.structure.members:
            drawings += [
                figure.reactions_figure(batch, index, wording, KN, KNM),
                *figure.force_diagrams(batch, index, wording, KN, KNM),
                figure.shaft_diagrams(batch, index, wording, MPA, DEG),
                figure.deflected_shape(batch, index, wording, MM),
            ]
        for one in filter(None, drawings):
            assert list(collisions(one)) == []
            assert one.width < PAGE_WIDTH * 1.1
            assert "?" not in one.svg and "nan" not in one.svg


@pytest.mark.parametrize("seed", range(12))
def test_labels_of_stress_drawings_are_clear(seed):
    chance = random.Random(seed)
    tensor = [chance.choice((0, 1e5, 1e8, 1e8)) * chance.uniform(-1, 1) for _ in range(6)]
    if seed % 3:
        tensor[2] = tensor[4] = tensor[5] = 0.0
    theories = {name: name for name in ("rankine", "saint_venant", "tresca", "hmh", "modified_mohr")}
    for one in (
        figure.stress_element(tensor, MPA),
        figure.mohr_circles(tensor, MPA),
        figure.failure_envelopes(tensor, theories, 9e7, MPA, mu=chance.choice((1, 0.3))),
    ):
        assert list(collisions(one)) == []


def test_a_crowd_of_labels_at_one_point_all_find_room():
    canvas = Canvas()
    canvas.line([-60 - 20j, 60 + 20j])
    for number in range(40):
        canvas.label(plain(f"label {number}"), around(0))
    finished = canvas.finish()
    assert len(read(finished).labels) == 40
    assert list(collisions(finished)) == []


def test_the_check_sees_a_collision():
    elements = '<path d="M0 10 60 10"/><text x="20" y="14">one</text><text x="25" y="16">two</text>'
    assert "one overlaps two" in (found := list(collisions(figure.Drawing(elements, 60, 30))))
    assert "a line runs through one" in found


def test_measured_boxes_hold_the_type_that_typst_sets(tmp_path):
    texts = [
        "−1234,5 kN·m",
        "Ø160 mm",
        "WWW",
        "mmm",
        "σταφψ",
        "ΔT = 40 K",
        "čelik őű",
        "ЖШЩ жшщ",
        "√(a + b)",
        "cm⁴",
    ]
    source = tmp_path / "widths.typ"
    source.write_text(
        """#for t in json(bytes(sys.inputs.texts)) { for style in ("normal", "italic") {
            let typeset = text(10pt, font: "Libertinus Serif", style: style, t)
            context [#metadata(measure(typeset).width.pt()) <w>]
        } }""",
        encoding="utf-8",
    )
    widths = json.loads(typst.query(source, "<w>", field="value", sys_inputs={"texts": json.dumps(texts)}))
    for text, upright, italic in zip(texts, widths[::2], widths[1::2], strict=True):
        assert max(upright, italic) <= measure((Run(text),), 10).width + 0.2, text
