"""A picture of each kind. Open the files in figures/ with a browser to see them."""

import pytest

from strengthlang.interpreter import Batch
from strengthlang.loading import load_model
from strengthlang.mechanics.arrays import SectionForces, constant
from strengthlang.mechanics.theories import THEORIES
from strengthlang.render import figure
from strengthlang.wording import load_wording
from tests.drawing.helpers import DEG, ENGLISH, KN, KNM, MM, MPA, PROBLEMS, batch_of, example, figure_of
from tests.snapshots.forms import normalised, same_picture
from tests.solution.helpers import PROBLEMS as SOLVED

SECTIONS = {
    "circle": "circle(d = 50 mm)",
    "tube": "tube(d = 50 mm, t = 5 mm)",
    "tube_by_bore": "tube(d = 50 mm, bore = 30 mm)",
    "rectangle": "rectangle(b = 40 mm, h = 60 mm)",
    "box": "box(b = 60 mm, h = 100 mm, t = 6 mm)",
    "box_of_two_walls": "box(b = 60 mm, h = 100 mm, tf = 8 mm, tw = 5 mm)",
    "i_section": "i_section(b = 80 mm, h = 120 mm, tf = 10 mm, tw = 6 mm)",
    "tee": "tee(b = 50 mm, h = 60 mm, tf = 12 mm, tw = 10 mm)",
    "channel": "channel(b = 50 mm, h = 100 mm, tf = 8 mm, tw = 6 mm)",
    "z_section": "z_section(b = 50 mm, h = 100 mm, tf = 8 mm, tw = 6 mm)",
    "angle": "angle(b = 60 mm, h = 90 mm, t = 8 mm)",
    "plates": "plates([0 mm, 0 mm, 20 mm, 100 mm], [20 mm, 40 mm, 120 mm, 55 mm])",
    "rolled_i": 'rolled("IPE 200")',
    "rolled_channel": 'rolled("UPN 160")',
}
PLANE, SPACE = (80e6, -20e6, 0, 40e6, 0, 0), (80e6, -20e6, 30e6, 40e6, -15e6, 25e6)


@pytest.fixture
def picture(snapshot):
    def compare(name, drawing):
        snapshot(f"figures/{name}.svg", normalised(drawing.svg), same_picture)

    return compare


@pytest.mark.parametrize("name", sorted(path.stem for path in PROBLEMS.glob("*.sl")))
def test_problem(picture, name):
    picture(f"problem.{name}", figure_of(example(name)))


@pytest.mark.parametrize(
    "name",
    [
        "bent_bar",
        "bolt_in_sleeve",
        "drill_pipe",
        "inclined_seam",
        "pulley_shaft",
        "tee_point",
        "z_section",
        "balcony_arc",
        "gear_pair",
        "parabolic_load",
        "proving_ring",
    ],
)
def test_solved_problem(picture, name):
    picture(f"problem.{name}", figure.problem_figure(Batch(load_model(SOLVED[name])), 0, ENGLISH))


@pytest.mark.parametrize("name", SECTIONS)
def test_section_and_its_stresses(picture, name):
    text = f"section bar: {SECTIONS[name]}\nask A [mm^2] = bar.A"
    picture(f"section.{name}", figure_of(text))
    forces = SectionForces(N=constant(5e3), Vy=constant(8e3), T=constant(300), Mz=constant(1200))
    section = batch_of(text).scope.value("bar")
    picture(f"stresses.{name}", figure.section_stresses(section, forces, 0, [figure.Marked(0.02j, "K")], MPA))


@pytest.mark.parametrize(
    ("name", "language"),
    [
        ("overhanging_beam", "en"),
        ("overhanging_beam", "hr"),
        ("fixed_portal", "en"),
        ("warren_truss", "en"),
        ("crank_sizing", "en"),
    ],
)
def test_reactions_and_diagrams(picture, name, language):
    variant = Batch(load_model(SOLVED[name])), 0, load_wording(language)
    picture(f"reactions.{name}.{language}", figure.reactions_figure(*variant, KN, KNM))
    for number, diagram in enumerate(figure.force_diagrams(*variant, KN, KNM), 1):
        picture(f"diagram.{name}.{language}.{number}", diagram)


@pytest.mark.parametrize("name", ["balcony_cantilever", "davit", "two_bar_truss"])
def test_deflected_shape(picture, name):
    picture(f"deflected.{name}", figure.deflected_shape(Batch(load_model(SOLVED[name])), 0, ENGLISH, MM))


def test_shaft(picture):
    picture("shaft", figure.shaft_diagrams(Batch(load_model("bank:stepped_shaft")), 0, ENGLISH, MPA, DEG))


def test_states_of_stress(picture):
    picture("element.plane", figure.stress_element(PLANE, MPA))
    picture("element.space", figure.stress_element(SPACE, MPA))
    picture("mohr.plane", figure.mohr_circles(PLANE, MPA, (30e6, -64e6)))
    picture("mohr.space", figure.mohr_circles(SPACE, MPA))


def test_envelopes(picture):
    names = {theory.name: theory.name for theory in THEORIES}
    picture("envelopes", figure.failure_envelopes(PLANE, names, 150e6, MPA, mu=0.4, nu=0.3))


def test_signs(picture):
    picture("signs", figure.signs_figure())


@pytest.mark.parametrize("name", ["rosette", "confined_block", "vessels", "vessel_heads", "loosening_fit"])
def test_a_stated_stress(name, picture):
    picture(f"state_{name}", figure.problem_figure(Batch(load_model(SOLVED[name])), 0, ENGLISH))
