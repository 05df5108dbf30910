"""sectionproperties, a finite-element program, as a peer. Its x is our z."""

import numpy as np
import pytest
from pytest import approx
from sectionproperties.analysis import Section as PeerSection
from sectionproperties.pre import Geometry, library
from shapely import affinity, box, union_all

from strengthlang.mechanics.sections import PROFILES, find_profile
from tests.sections.helpers import SAMPLES, sample, stress


def geometry(name):
    """Drawn by the peer's own library, from the same sizes."""
    shape, s = SAMPLES[name]
    flanged = {"d": s.get("h"), "b": s.get("b"), "t_f": s.get("tf"), "t_w": s.get("tw"), "r": 0, "n_r": 1}
    match shape:
        case "circle":
            return library.circular_section_by_area(np.pi * s["d"] ** 2 / 4, n=96)
        case "tube":
            outer, inner = (library.circular_section_by_area(np.pi * d**2 / 4, n=96) for d in s.values())
            return outer - inner
        case "rectangle":
            return library.rectangular_section(d=s["h"], b=s["b"])
        case "box":
            hole = box(s["tw"], s["tf"], s["b"] - s["tw"], s["h"] - s["tf"])
            return Geometry(box(0, 0, s["b"], s["h"]) - hole)
        case "angle":
            return library.angle_section(d=s["h"], b=s["b"], t=s["t"], r_r=0, r_t=0, n_r=1)
        case "z_section":
            # From the middle of the web, unlike ours.
            top = box(-s["tw"] / 2, s["h"] / 2 - s["tf"], s["b"] - s["tw"] / 2, s["h"] / 2)
            web = box(-s["tw"] / 2, -s["h"] / 2, s["tw"] / 2, s["h"] / 2)
            return Geometry(union_all([top, web, affinity.scale(top, -1, -1, origin=(0, 0))]))
        case "plates":
            return Geometry(union_all([box(z1, y1, z2, y2) for y1, z1, y2, z2 in s["plates"]]))
    drawers = {"i_section": library.i_section, "tee": library.tee_section, "channel": library.channel_section}
    return drawers[shape](**flanged)


def analysed(outline, elements=0):
    outline.create_mesh(
        mesh_sizes=outline.calculate_area() / elements if elements else 0, coarse=not elements
    )
    peer = PeerSection(outline)
    peer.calculate_geometric_properties()
    if elements:
        peer.calculate_warping_properties()
    return peer


def disagreement(name):
    """The largest relative difference among the properties that need no warping analysis."""
    section, peer = sample(name), analysed(geometry(name))
    (Iz, Iy, Iyz), (I1, I2), moduli = peer.get_ic(), peer.get_ip(), peer.get_z()
    theirs = {"A": peer.get_area(), "Iy": Iy, "Iz": Iz, "I1": I1, "I2": I2}
    if not section.round:
        theirs |= {"Wz": min(moduli[:2]), "Wy": min(moduli[2:])}
    gaps = [abs(section.get(key).item() / value - 1) for key, value in theirs.items()]
    return max(*gaps, abs(section.get("Iyz").item() - Iyz) / I2)


@pytest.mark.parametrize("name", SAMPLES)
def test_area_properties(name):
    # Both integrate polygons exactly, but the peer's circles are polygons of 96 sides.
    assert disagreement(name) < (1e-6 if sample(name).round else 1e-11)


@pytest.mark.parametrize(
    ("name", "tolerance"),
    [
        # Exact here; the tolerance is the peer's coarse mesh.
        ("tall rectangle", 1e-3),
        # Bredt leaves out the walls' own stiffness, and so is a little low.
        ("box", 0.04),
        # Σbt³/3 leaves out the losses at free ends and the gains at junctions.
        ("i_section", 0.04),
        ("angle", 0.04),
        ("z_section", 0.04),
    ],
)
def test_torsion_constant(name, tolerance):
    assert sample(name).get("J") == approx(analysed(geometry(name), 100).get_j(), rel=tolerance)


def test_the_stress_field_of_a_twisted_and_bent_rectangle():
    y, z = np.array([0, 20, -30, 34, 10]), np.array([14, 10, -5, 3, -13])
    peer = analysed(geometry("tall rectangle"), 250)
    points = list(zip(z + 15.0, y + 35.0, strict=True))
    # Its axes (x, y, z) are our (z, y, −x), so its torque and its Mxx have the other sign.
    sigma, txz, txy = np.array(peer.get_stress_at_points(points, n=500, mxx=-2e4, myy=-1e4, mzz=-1e4)).T
    ours = stress(sample("tall rectangle"), y, z, N=500, Mz=2e4, My=1e4, T=1e4)
    assert ours.sx == approx(sigma)
    # The peer's stresses are a derivative of its solution, good to about 1 % of the peak.
    assert np.array([ours.txy, ours.txz]) == approx(np.array([txy, txz]), abs=0.01 * ours.shear.max())


def test_the_tabulated_torsion_constant_of_a_rolled_beam():
    p = PROFILES[find_profile("HEB 200")]
    outline = library.i_section(d=200, b=200, t_f=15, t_w=9, r=18, n_r=8)
    # The tables' formula is itself a fit to such calculations.
    assert approx(analysed(outline, 100).get_j(), rel=0.03) == p.J * 1e12
