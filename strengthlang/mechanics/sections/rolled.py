"""A rolled profile, worked as from a table: tabulated A, I, W, S and J, on the widths of its three plates."""

import math
from functools import cached_property

import numpy as np

from strengthlang.mechanics.arrays import ZERO, Array
from strengthlang.mechanics.sections.batch import entry
from strengthlang.mechanics.sections.built_up import plates_of
from strengthlang.mechanics.sections.outline import Outline, Point, Polygon
from strengthlang.mechanics.sections.plan import flanged_parts
from strengthlang.mechanics.sections.plated import PlatedSection
from strengthlang.mechanics.sections.plates import moment_above
from strengthlang.mechanics.sections.profiles import PROFILES, Profile
from strengthlang.mechanics.sections.thin_torsion import OpenWalls, Torsion

# Each figure of every profile, and after them a NaN for the variants that have none.
_COLUMNS = {
    name: np.array([*(getattr(profile, name) for profile in PROFILES), np.nan])
    for name in ("h", "b", "tw", "tf", "r", "A", "Iy", "Iz", "Wy", "Wz", "S", "J", "zc")
}
_IS_CHANNEL = np.array([*(profile.family == "UPN" for profile in PROFILES), False])


class RolledSection(PlatedSection):
    def __init__(self, profile: Array) -> None:
        listed = (profile >= 0) & (profile < len(PROFILES)) & (profile == np.round(profile))
        self._rows = np.where(listed, profile, len(PROFILES)).astype(np.intp)
        self._table = table = {name: column[self._rows] for name, column in _COLUMNS.items()}
        b, h, tf, tw = (table[name] for name in ("b", "h", "tf", "tw"))
        plates = plates_of(flanged_parts(b, h, tf, tw, np.where(_IS_CHANNEL[self._rows], 0.0, (b - tw) / 2)))
        unlisted = (~listed & ~np.isnan(profile), "there is no such profile")
        super().__init__("rolled", {"b": b, "h": h, "tf": tf, "tw": tw}, [unlisted], plates)
        # A channel's tapered flanges put its centroid nearer the web than that of the plates.
        self._plates_zc, self._plates_Iy, self._about_own_centroid = self.zc, self.Iy, self.mirrored
        self._place(plates, h / 2, table["zc"])
        self.A, self.Iy, self.Iz, self.Wy, self.Wz = (table[name] for name in ("A", "Iy", "Iz", "Wy", "Wz"))

    @cached_property
    def torsion(self) -> Torsion:
        return OpenWalls(self.plates, tabulated_J=self._table["J"])

    def outline(self, variant: int = 0) -> Outline:
        row = int(entry(self._rows.astype(np.float64), variant))
        return (Polygon(_edge(PROFILES[row])),) if row < len(PROFILES) else ()

    def flow_y(self, y: Array) -> Array:
        return self._first_moment(y) / self.Iz

    def flow_z(self, z: Array) -> Array:
        """Tables give no S about y, so this is the plates' own S/I, which adds up to the whole force."""
        return moment_above(self._about_own_centroid, z + (self.zc - self._plates_zc)) / self._plates_Iy

    def _levels_z(self) -> tuple[list[Array], list[Array]]:
        return super()._levels_z()[0], [self._plates_zc - self.zc]

    def _first_moment(self, y: Array) -> Array:
        """The flange's alone at the junction; the rest of the tabulated S comes in along the fillets."""
        of_fillets: Array = self._table["S"] - moment_above(self.plates, ZERO)
        depth: Array = np.clip((self.top - self._table["tf"] - np.abs(y)) / self._table["r"], 0.0, 1.0)
        return moment_above(self.plates, y) + of_fillets * (1 - (1 - depth) ** 3)

    # Tables round I and W separately. Stress follows W, so that the extreme fibre has exactly M/W.
    @property
    def _bending_Iy(self) -> Array:
        return self.Wy * self.right

    @property
    def _bending_Iz(self) -> Array:
        return self.Wz * self.top


def _edge(profile: Profile) -> tuple[Point, ...]:
    """Counted from y toward z, with the fillets; a channel's flanges are drawn at their mean thickness."""
    top, inner, r = profile.h / 2, profile.h / 2 - profile.tf, profile.r
    tip = profile.b - profile.zc
    web = profile.tw - profile.zc if profile.family == "UPN" else profile.tw / 2
    turns = (step * math.pi / 12 for step in range(7))
    fillet = [(inner - r + r * math.cos(turn), web + r - r * math.sin(turn)) for turn in turns]
    upper = [(top, tip), (inner, tip), *fillet]
    right = upper + [(-y, z) for y, z in reversed(upper)]
    if profile.family == "UPN":
        return (*right, (-top, -profile.zc), (top, -profile.zc))
    return (*right, *((-y, -z) for y, z in right))
