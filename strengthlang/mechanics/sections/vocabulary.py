"""What can be asked of a section, what its theory may assume, and the two ways in which it can refuse."""

from collections.abc import Container

# Name: (power of length, meaning). Seen along +x, y points up and z to the right.
PROPERTIES: dict[str, tuple[int, str]] = {
    "A": (2, "area"),
    "Iy": (4, "second moment of area about y, ∫z² dA"),
    "Iz": (4, "second moment of area about z, ∫y² dA"),
    "Iyz": (4, "product of area, ∫yz dA"),
    "I1": (4, "larger principal second moment"),
    "I2": (4, "smaller principal second moment"),
    "Ip": (4, "polar second moment, Iy + Iz"),
    "principal_angle": (0, "turn about x that carries the z axis onto the axis of I1"),
    "J": (4, "torsion constant"),
    "Wy": (3, "section modulus about y, the smaller of the two"),
    "Wz": (3, "section modulus about z, the smaller of the two"),
    "Wt": (3, "torsional section modulus: torque over the largest shear stress"),
    "top": (1, "distance from the centroid to the highest y"),
    "bottom": (1, "distance from the centroid to the lowest y"),
    "left": (1, "distance from the centroid to the lowest z"),
    "right": (1, "distance from the centroid to the highest z"),
    "yc": (1, "y of the centroid, in the coordinates of its parts or else from the bottom"),
    "zc": (1, "z of the centroid, in the coordinates of its parts or else from the left"),
    "ys": (1, "y of the shear centre, from the centroid"),
    "zs": (1, "z of the shear centre, from the centroid"),
    "iy": (1, "radius of gyration about y"),
    "iz": (1, "radius of gyration about z"),
    "i_min": (1, "least radius of gyration"),
    "h": (1, "overall height, along y"),
    "b": (1, "overall width, along z"),
    "d": (1, "outer diameter"),
    "bore": (1, "inner diameter"),
    "t": (1, "wall thickness"),
    "tf": (1, "flange thickness"),
    "tw": (1, "web thickness"),
}
# What `properties` can state in place of a modulus and a property, with its power of length.
RIGIDITIES = {"EA": 0, "EI": 2, "EIy": 2, "EIz": 2, "GJ": 2}
THICKNESSES = ("t", "tf", "tw")

ASSUMPTIONS: dict[str, str] = {
    "shear_across_width": "Transverse shear stress is uniform across the width and parallel to the force.",
    "through_shear_centre": "The transverse force passes through the shear centre, so it does not twist.",
    "free_warping": "The section is free to warp, so torsion causes no normal stress.",
    "bonded": "The materials are bonded, so the section stays plane.",
    "thin_wall": "The walls are thin compared with the section.",
    "no_stress_concentration": "Stress concentration at inner corners is left out.",
    "closed_ends": "The tube is closed at its ends, and the radial stress is neglected.",
    "peaks_coincide": "The largest stresses from each force act at one point, on either side alike.",
}


def rigidity_among(stated: Container[str], product: str) -> str | None:
    """The name under which a rigidity such as `EIz` is stated, if it is. `EI` holds about every axis."""
    names = (product, "EI") if product in ("EIy", "EIz", "EI1", "EI2") else (product,)
    return next((name for name in names if name in stated), None)


class MissingProperty(Exception):
    """An answer depends on something that the section does not state: a property, or its "outline"."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.name = name


class Unsupported(Exception):
    """The section cannot take one of the forces; the message is in a lecturer's words."""
