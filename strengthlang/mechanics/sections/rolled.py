"""A rolled profile, worked as from a table: tabulated A, I, W, S and J, on the widths of its plates."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from strengthlang.mechanics.arrays import ZERO, Array, Mask
from strengthlang.mechanics.sections.batch import Fault, entry
from strengthlang.mechanics.sections.built_up import plates_of
from strengthlang.mechanics.sections.outline import Outline, Point, Polygon
from strengthlang.mechanics.sections.plan import Part, flanged_parts
from strengthlang.mechanics.sections.plated import PlatedSection
from strengthlang.mechanics.sections.plates import Plate, moment_above
from strengthlang.mechanics.sections.profiles import USUAL, Catalogue, Form, Profile
from strengthlang.mechanics.sections.round import tube
from strengthlang.mechanics.sections.section import Section
from strengthlang.mechanics.sections.thin_torsion import ClosedCell, OpenWalls, Torsion
from strengthlang.mechanics.sections.vocabulary import MissingProperty, Unsupported
from strengthlang.mechanics.sections.walls import shear_centre

_OF_ANY = ("b", "h", "A", "Iy", "Iz", "Wy", "Wz", "J", "zc")
# The properties that are read from a table. A round tube is worked out from its sizes.
TABULATED: dict[Form, tuple[str, ...]] = {
    **dict.fromkeys(("i", "channel"), (*_OF_ANY, "tf", "tw")),
    "angle": (*_OF_ANY, "t", "tf", "tw", "yc", "bottom", "I2", "Iyz"),
    "box": (*_OF_ANY, "t", "tf", "tw", "Wt"),
    "tube": (),
}


class Rows:
    """The row of a catalogue that each variant has. I-sections and channels may be mixed, but no others."""

    def __init__(self, profile: Array, catalogue: Catalogue) -> None:
        self.profiles, count = catalogue.profiles, len(catalogue.profiles)
        listed = (profile >= 0) & (profile < count) & (profile == np.round(profile))
        self.codes = np.where(listed, profile, count).astype(np.intp)
        self.unlisted: Fault = ~listed & ~np.isnan(profile), "there is no such profile"
        self.table = table = {name: column[self.codes] for name, column in catalogue.columns.items()}
        forms = {self.profiles[code].form for code in np.unique(self.codes[listed])}
        if len(forms) > 1 and forms != {"i", "channel"}:
            raise Unsupported(
                "one section cannot be an angle or a hollow section in some variants, and of another form in "
                "others; make a problem for each form"
            )
        self.form: Form = next(iter(forms)) if len(forms) == 1 else "i"
        table["yc"] = table["zc"] if self.form == "angle" else table["h"] / 2

    @cached_property
    def plates(self) -> list[Plate]:
        """Without the fillets, from the bottom left."""
        b, h, tf, tw, zc = (self.table[name] for name in ("b", "h", "tf", "tw", "zc"))
        if self.form == "angle":
            return plates_of([Part(0, 0, tf, b), Part(tf, 0, h, tw)])
        if self.form == "box":
            return plates_of([*flanged_parts(b, h, tf, tw, b - tw), Part(tf, 0, h - tf, tw)])
        return plates_of(flanged_parts(b, h, tf, tw, np.where(zc < 0.49 * b, 0.0, (b - tw) / 2)))

    def of_fillets(self, y: Array) -> Array:
        """The share of the fillets that lies between a height and the nearer flange."""
        table = self.table
        depth: Array = np.clip((table["h"] / 2 - table["tf"] - np.abs(y)) / table["r"], 0.0, 1.0)
        return 1 - (1 - depth) ** 3


def rolled(profile: Array, catalogue: Catalogue = USUAL) -> Section:
    rows = Rows(profile, catalogue)
    if rows.form == "tube":
        return tube(rows.table["h"], t=rows.table["tw"])
    return RolledAngle(rows) if rows.form == "angle" else RolledSection(rows)


class RolledSection(PlatedSection):
    def __init__(self, rows: Rows) -> None:
        self.rows, table = rows, rows.table
        sizes = {name: table[name] for name in ("b", "h", "tf", "tw")}
        sizes |= {"t": table["tw"]} if "t" in TABULATED[rows.form] else {}
        super().__init__("rolled", sizes, [rows.unlisted], rows.plates)
        self._place(rows.plates, table["yc"], table["zc"])
        self.A, self.Iy, self.Iz, self.Wy, self.Wz = (table[name] for name in ("A", "Iy", "Iz", "Wy", "Wz"))

    @cached_property
    def plain(self) -> PlatedSection:
        """The plates alone. Fillets and tapered flanges put the true centroid a little aside from theirs."""
        return PlatedSection("plates", {}, [], self.rows.plates)

    @cached_property
    def torsion(self) -> Torsion:
        if self.rows.form != "box":
            return OpenWalls(self.plates, tabulated_J=self.rows.table["J"])
        top, bottom, right, left = self.plates
        cell = ClosedCell.between(bottom, top, left, right)
        return _TabulatedCell(cell, self.rows.table["J"], self.rows.table["Wt"], np.zeros(1, np.bool_))

    @cached_property
    def zs(self) -> Array:
        if self.rows.form != "angle" and (self.left < 0.99 * self.right).any():
            raise MissingProperty("zs")
        return shear_centre(self.plates, self.tolerance)

    def outline(self, variant: int = 0) -> Outline:
        code, profiles = int(entry(self.rows.codes.astype(np.float64), variant)), self.rows.profiles
        return _edges(profiles[code]) if code < len(profiles) else ()

    def flow_y(self, y: Array) -> Array:
        return self._first_moment(y) / self.Iz

    def flow_z(self, z: Array) -> Array:
        """Tables give no S about y, so this is the plates' own S/I, which adds up to the whole force."""
        return self.plain.flow_z(z + (self.zc - self.plain.zc))

    def _levels_z(self) -> tuple[list[Array], list[Array]]:
        return super()._levels_z()[0], [z + (self.plain.zc - self.zc) for z in self.plain._levels_z()[1]]

    def _first_moment(self, y: Array) -> Array:
        """The flange's alone at the junction; the rest of the tabulated S comes in along the fillets."""
        rest: Array = self.rows.table["S"] - moment_above(self.plates, ZERO)
        return moment_above(self.plates, y) + rest * self.rows.of_fillets(y)

    # Tables round I and W separately. Stress follows W, so that the extreme fibre has exactly M/W.
    @property
    def _bending_Iy(self) -> Array:
        return self.Wy * self.right

    @property
    def _bending_Iz(self) -> Array:
        return self.Wz * self.top


class RolledAngle(RolledSection):
    """Its table has no first moments, so shear is spread as in its plates along both axes."""

    def __init__(self, rows: Rows) -> None:
        super().__init__(rows)
        self.Iyz = rows.table["Iyz"]

    def flow_y(self, y: Array) -> Array:
        return self.plain.flow_y(y + (self.yc - self.plain.yc))

    def _levels_y(self) -> tuple[list[Array], list[Array]]:
        return super()._levels_y()[0], [y + (self.plain.yc - self.yc) for y in self.plain._levels_y()[1]]

    def _first_moment(self, y: Array) -> Array:
        return moment_above(self.plain.plates, y + (self.yc - self.plain.yc))


@dataclass(frozen=True)
class _TabulatedCell:
    cell: ClosedCell
    J: Array
    Wt: Array
    is_stocky: Mask

    def stress(self, y: Array, z: Array, inner_y: Array, inner_z: Array) -> tuple[Array, Array]:
        txy, txz = self.cell.stress(y, z, inner_y, inner_z)
        return txy * (self.cell.Wt / self.Wt), txz * (self.cell.Wt / self.Wt)


def _edges(profile: Profile) -> Outline:
    """Counted from y toward z, with the fillets; tapered flanges are drawn at their mean thickness."""
    top, inner, r = profile.h / 2, profile.h / 2 - profile.tf, profile.r
    tip, t = profile.b - profile.zc, profile.tw
    if profile.form == "box":
        rings = []
        for depth, radius in ((0.0, 1.5 * t), (t, t)):
            right = _and_below(_quarter(top - depth - radius, tip - depth - radius, radius, radius))
            rings.append((*right, *((-y, -z) for y, z in right)))
        return Polygon(rings[0]), Polygon(rings[1][::-1], hole=True)
    if profile.form == "angle":
        heel, face = -profile.zc, t - profile.zc
        fillet = _quarter(face + r, face + r, -r, -r)[::-1]
        return (Polygon(((heel, heel), (tip, heel), (tip, face), *fillet, (face, tip), (heel, tip))),)
    web = t - profile.zc if profile.form == "channel" else t / 2
    right = _and_below([(top, tip), (inner, tip), *_quarter(inner - r, web + r, r, -r)])
    if profile.form == "channel":
        return (Polygon((*right, (-top, -profile.zc), (top, -profile.zc))),)
    return (Polygon((*right, *((-y, -z) for y, z in right))),)


def _quarter(y: float, z: float, along_y: float, along_z: float) -> list[Point]:
    turns = (step * math.pi / 12 for step in range(7))
    return [(y + along_y * math.cos(turn), z + along_z * math.sin(turn)) for turn in turns]


def _and_below(upper: list[Point]) -> list[Point]:
    return upper + [(-y, z) for y, z in reversed(upper)]
