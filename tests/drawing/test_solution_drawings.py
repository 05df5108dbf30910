"""The values on the drawings of a worked solution, against closed forms."""

import numpy as np
import pytest

from strengthlang.mechanics.arrays import SectionForces, constant
from strengthlang.mechanics.sections import SHAPES
from strengthlang.render import figure
from strengthlang.render.figure.canvas.pens import BLUE
from strengthlang.wording import load_wording
from tests.drawing.helpers import DEG, ENGLISH, KN, KNM, MM, MPA, batch_of, collisions, example, read

BEAM = """
node A (0)
node B (6 m)
member A-B
support A: pin
support B: roller
ask R [kN] = reaction(A)
"""
STIFF = "material steel: E = 200 GPa\nsection beam: properties(Iz = 5000 cm^4)\n"


def numbers(one: figure.Drawing | None) -> list[float]:
    texts = (text.replace("−", "-") for text in read(one).texts)
    return sorted(float(text) for text in texts if text.lstrip("-").replace(".", "").isdigit())


def test_a_triangular_load_peaks_between_the_ends():
    """V = qL/6 and −qL/3; M = qL²/(9√3) at L/√3."""
    (stacked,) = figure.force_diagrams(batch_of(BEAM + "load AB: qy = [0, -9 kN/m]"), 0, ENGLISH, KN, KNM)
    assert numbers(stacked) == [-18, 9, 20.78]
    page = read(stacked)
    left, peak, right = (page.place_of(text).real for text in ("9", "20.78", "−18"))
    assert (peak - left) / (right - left) == pytest.approx(3**-0.5, abs=0.02)


def test_both_sides_of_a_jump_are_written():
    """A couple M at a third of the span: M/3 and −2M/3."""
    batch = batch_of(BEAM + "load AB at 2 m: Mz = 12 kN*m")
    assert numbers(*figure.force_diagrams(batch, 0, ENGLISH, KN, KNM, only=["Mz"])) == [-8, 4]


@pytest.mark.parametrize(("language", "is_below"), [("en", False), ("hr", True)])
def test_a_sagging_moment_is_drawn_on_the_side_that_the_country_uses(language, is_below):
    batch = batch_of(BEAM + "load AB: qy = -4 kN/m")
    page = read(*figure.force_diagrams(batch, 0, load_wording(language), KN, KNM, only=["Mz"]))
    assert (page.place_of("18").imag > page.place_of("Mz [kN·m]").imag) == is_below


def test_reactions_point_the_way_they_act():
    """A load F on an overhang of L/3 lifts the far support by F/3."""
    batch = batch_of(BEAM + "node C (8 m)\nmember B-C\nload C: Fy = -9 kN")
    page = read(figure.reactions_figure(batch, 0, ENGLISH, KN, KNM))
    assert [way for _, way in sorted(page.arrowheads(BLUE), key=lambda head: head[0].real)] == [-1j, 1j]
    assert page.place_of("3 kN").real < page.place_of("12 kN").real


def test_truss_forces_are_written_on_the_bars():
    """Three equal bars: F / (1 + 2 cos³β) in the middle one, and cos²β of that in the others."""
    (truss,) = figure.force_diagrams(batch_of(example("three_bars")), 0, ENGLISH, KN, KNM)
    cos = np.cos(np.radians(35))
    middle = 50 / (1 + 2 * cos**3)
    assert numbers(truss) == pytest.approx([middle * cos**2] * 2 + [middle], abs=0.005)


def test_a_space_frame_gets_one_drawing_for_each_force_that_acts():
    text = "node A (0)\nnode B (2 m)\nnode C (2 m, 0, 1.5 m)\nmember A-B-C\n"
    text += "support A: fixed\nload C: Fy = -4 kN\n"
    drawings = figure.force_diagrams(batch_of(text + "ask T [kN*m] = torque(A)"), 0, ENGLISH, KN, KNM)
    assert [numbers(one) for one in drawings] == [[4, 4], [6], [-8, -6]]


@pytest.mark.parametrize("members", ["A-B-C", "C-B-A"])
def test_stress_and_twist_along_a_shaft(members):
    """τ = 16T/(πd³) and φ = 32TL/(Gπd⁴), whichever way the members run."""
    text = (
        "material steel: G = 80 GPa\nsection bar: circle(d = 40 mm)\n"
        "node A (0)\nnode B (1 m)\nnode C (3 m)\n"
        f"member {members}\nsupport A: fixed\nload C: Mx = 500 N*m\nask t [MPa] = tau()"
    )
    assert numbers(figure.shaft_diagrams(batch_of(text), 0, ENGLISH, MPA, DEG)) == [1.425, 4.274, 39.79]


def test_the_largest_deflection_is_exact():
    """F at b from the far end: F·b·(L² − b²)^1.5 / (9√3·L·EI)."""
    shape = figure.deflected_shape(batch_of(BEAM + STIFF + "load AB at 5 m: Fy = -20 kN"), 0, ENGLISH, MM)
    assert "uy = −4.428 mm" in read(shape).texts


def test_nothing_is_drawn_from_a_stiffness_that_the_file_leaves_out():
    batch = batch_of(BEAM + "load AB: qy = -4 kN/m")
    assert figure.deflected_shape(batch, 0, ENGLISH, MM) is None
    assert figure.shaft_diagrams(batch, 0, ENGLISH, MPA, DEG) is None


def stresses(shape: str, sizes: dict[str, float], **forces: float) -> figure.Drawing | None:
    """The second of two variants, so that a wrong index shows."""
    section = SHAPES[shape].build(**{name: np.array([2 * size, size]) for name, size in sizes.items()})
    acting = SectionForces(**{name: constant(value) for name, value in forces.items()})
    return figure.section_stresses(section, acting, 1, [figure.Marked(0j, "K")], MPA)


@pytest.mark.parametrize(
    ("shape", "sizes", "forces", "expected"),
    [
        # N/A ± M/W, and 1.5 V/A
        ("rectangle", {"b": 0.04, "h": 0.06}, {"N": 24e3, "Mz": 1200, "Vy": 8e3}, [-40, 5, 60]),
        ("rectangle", {"b": 0.04, "h": 0.06}, {"Mz": 1200, "My": 320, "Vz": 8e3}, [-70, 5, 70]),
        # 32M/(πd³) of the resultant, 4V/(3A), and 16T/(πd³) at both ends of a diameter
        (
            "circle",
            {"d": 0.05},
            {"Mz": 300, "My": 400, "Vy": 6e3, "T": 800},
            [-40.74, 4.074, 32.59, 32.59, 40.74],
        ),
        # I = 333 333 mm⁴; S = 7500 mm³ under the flange and 8000 mm³ at the centroid
        (
            "tee",
            {"b": 0.05, "h": 0.06, "tf": 0.01, "tw": 0.01},
            {"Mz": -2e3, "Vy": 1e4},
            [-240, 4.5, 22.5, 24, 120],
        ),
    ],
)
def test_distributions_across_a_section(shape, sizes, forces, expected):
    one = stresses(shape, sizes, **forces)
    assert numbers(one) == expected
    assert list(collisions(one)) == []


def test_a_section_without_a_shape_has_no_drawing():
    assert stresses("properties", {"A": 1e-3}, N=1e3) is None


def test_mohrs_circles_give_the_principal_stresses():
    """σx = 80, σy = 20 and τxy = 40 give a 3-4-5 triangle."""
    tensor = (80e6, 20e6, 0, 40e6, 0, 0)
    assert {"σ1 = 100 MPa", "σ3 = 0 MPa", "τmax = 50 MPa"} <= set(
        read(figure.mohr_circles(tensor, MPA)).texts
    )


@pytest.mark.parametrize("sign", [1, -1])
def test_positive_shear_points_up_on_the_right_face(sign):
    heads = read(figure.stress_element((0, 0, 0, sign * 1e6, 0, 0), MPA)).arrowheads(BLUE)
    assert max(heads, key=lambda head: head[0].real)[1] == sign * 1j


@pytest.mark.parametrize(
    ("theory", "tensor"),
    [
        ("tresca", (0, 0, 0, 50e6, 0, 0)),
        ("hmh", (0, 0, 0, 100e6 / 3**0.5, 0, 0)),
        ("rankine", (100e6, 40e6, 0, 0, 0, 0)),
        ("tresca", (120e6, 70e6, 20e6, 0, 0, 0)),
    ],
)
def test_a_state_at_the_limit_lies_on_its_envelope(theory, tensor):
    page = read(figure.failure_envelopes(tensor, {theory: "name"}, 100e6, MPA))
    envelope = np.array(next(points for colour, points in page.lines if colour == BLUE))
    along = envelope[:-1] + np.linspace(0, 1, 400)[:, np.newaxis] * np.diff(envelope)
    assert abs(along - page.dots[0]).min() < 0.5


def test_names_stay_text():
    name = '</text><script>alert("&")</script>\x00'
    texts = read(figure.failure_envelopes((1e6, 0, 0, 0, 0, 0), {"hmh": name}, 2e6, MPA)).texts
    assert name.replace("\x00", " ") in texts


def test_a_reaction_that_the_file_leaves_open_shows_as_a_symbol():
    text = "node A (0)\nnode B (2 m)\nmember A-B\nsupport A: fixed\nsupport B: ky = 9 kN/m\n"
    batch = batch_of(text + "load B: Fx = 3 kN, Fy = -1 kN\nask N [kN] = axial(A)")
    assert {"3 kN", "RAy", "MAz", "RBy"} <= set(
        read(figure.reactions_figure(batch, 0, ENGLISH, KN, KNM)).texts
    )


def test_at_a_corner_each_value_stands_by_its_own_member():
    """At the ridge of a three-hinged frame, whose hinge passes the forces H and V."""
    nodes = "node A (0, 0)\nnode E (4 m, 2 m)\nnode B (8 m, 0)\nmember A-E-B\nhinge E\n"
    rest = "support A: pin\nsupport B: pin\nload AE: qy = -5 kN / (sqrt(20) * 1 m)\nload EB: qy = -1 kN/m\n"
    batch = batch_of(nodes + rest + "ask R [kN] = reaction(A)")
    page = read(*figure.force_diagrams(batch, 0, ENGLISH, KN, KNM, only=["N"]))
    # Moments about A and B give H = (5 + √20)/2 and V = (5 − √20)/4; N = −(2H ∓ V)/√5.
    H, V = (5 + 20**0.5) / 2, (5 - 20**0.5) / 4
    left, right = (page.place_of(f"−{(2 * H + sign * V) / 5**0.5:.3f}").real for sign in (-1, 1))
    assert left < page.place_of("E").real < right
