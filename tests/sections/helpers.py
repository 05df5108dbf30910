"""Sections and forces from plain numbers. Any consistent units will do; most tests use N and mm."""

import numpy as np

from strengthlang.mechanics.arrays import SectionForces, constant
from strengthlang.mechanics.sections import SHAPES, find_profile
from strengthlang.mechanics.theories import THEORIES

ZED = [(-6, -1, 6, 1), (4, 1, 6, 5), (-6, -5, -4, -1)]
BOX_GIRDER = [(90, -60, 100, 60), (0, -40, 8, 40), (8, -40, 90, -35), (8, 35, 90, 40)]

SAMPLES = {
    "circle": ("circle", {"d": 40}),
    "tube": ("tube", {"d": 60, "bore": 45}),
    "tall rectangle": ("rectangle", {"b": 30, "h": 70}),
    "wide rectangle": ("rectangle", {"b": 50, "h": 20}),
    "box": ("box", {"b": 60, "h": 100, "tf": 6, "tw": 4}),
    "i_section": ("i_section", {"b": 80, "h": 160, "tf": 8, "tw": 5}),
    "tee": ("tee", {"b": 80, "h": 100, "tf": 8, "tw": 6}),
    "channel": ("channel", {"b": 60, "h": 140, "tf": 8, "tw": 6}),
    "z_section": ("z_section", {"b": 60, "h": 140, "tf": 8, "tw": 6}),
    "angle": ("angle", {"b": 70, "h": 110, "t": 7}),
    "zed": ("plates", {"plates": [(-60, -3, 60, 3), (54, 3, 60, 50), (-60, -50, -54, -3)]}),
    "box girder": ("plates", {"plates": BOX_GIRDER}),
}


def array(value):
    return np.atleast_1d(np.asarray(value, dtype=float))


def build(shape, **sizes):
    if shape == "plates":
        return SHAPES[shape].build(plates=[tuple(map(array, corners)) for corners in sizes["plates"]])
    return SHAPES[shape].build(**{name: array(size) for name, size in sizes.items()})


def sample(name):
    if name in SAMPLES:
        shape, sizes = SAMPLES[name]
        return build(shape, **sizes)
    return build("rolled", profile=find_profile(name))


def forces(**values):
    return SectionForces(**{name: array(value) for name, value in values.items()})


def stress(section, y, z=None, side=0, **values):
    y, side = array(y), array(side)
    z, _ = section.locate(y, None if z is None else array(z), side)
    return section.stress_at(forces(**values), y, z, side)


def equivalent(name, nu=0.3, mu=1.0):
    theory = next(theory for theory in THEORIES if theory.name == name)
    return lambda state: theory.equivalent(*state.principal, constant(nu), constant(mu))


def shear(state):
    return state.shear


def normal(state):
    return np.abs(state.sx)


def random_forces(section, rng, count):
    """Each force is absent a third of the time; otherwise its stress is of the same order as the others'."""
    A = section.get("A")
    scales = {"N": A, "Vy": A / 4, "Vz": A / 4, "T": section.get("Wt") / 2}
    scales |= {"My": section.get("Wy"), "Mz": section.get("Wz")}
    return {
        name: scale * rng.uniform(-1, 1, count) * (rng.random(count) > 1 / 3)
        for name, scale in scales.items()
    }


def mesh(section, cells):
    """Midpoints and areas of a grid on each plate, or of rings, or on the whole rectangle."""
    middles = (np.arange(cells) + 0.5) / cells
    u, v = (grid.ravel() for grid in np.meshgrid(middles, middles))
    if section.round:
        inner, outer = section.get("bore") / 2, section.get("top")
        radius = inner + u * (outer - inner)
        area = 2 * np.pi * radius * (outer - inner) / cells**2
        return radius * np.cos(2 * np.pi * v), radius * np.sin(2 * np.pi * v), area
    parts = [
        (y1 + u * (y2 - y1), z1 + v * (z2 - z1), np.full(u.size, (y2 - y1) * (z2 - z1) / u.size))
        for y1, z1, y2, z2 in rectangles(section)
    ]
    return tuple(np.concatenate(column) for column in zip(*parts, strict=True))


def rectangles(section):
    if section.shape == "rectangle":
        y, z = section.get("top").item(), section.get("right").item()
        return [(-y, -z, y, z)]
    return [tuple(corner.item() for corner in plate.corners) for plate in section.plates]
