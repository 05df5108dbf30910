"""Rolled profiles by name."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, fields
from functools import cache, cached_property
from importlib.resources import files
from typing import Literal

import numpy as np

from strengthlang.mechanics.arrays import Array
from strengthlang.mechanics.sections.profile_table import TABLE

Form = Literal["i", "channel", "angle", "box", "tube"]
_FORMS: dict[str, Form] = {"UPN": "channel", "L": "angle", "SHS": "box", "RHS": "box", "CHS": "tube"}
# Each has a file in tables/: a row of headings, one of the columns' units in SI, then the profiles by mass.
FURTHER_FAMILIES = ("IPN", "W", "W_metric", "L", "SHS", "RHS", "CHS")


@dataclass(frozen=True)
class Profile:
    """In SI units, mass in kg/m. z is the strong axis; S is the first moment of half the section about it."""

    name: str
    family: str
    mass: float
    h: float
    b: float
    tw: float
    tf: float
    r: float
    A: float
    Iz: float
    Wz: float
    S: float
    Iy: float
    Wy: float
    J: float
    zc: float
    Iyz: float = 0.0  # of an angle
    Wt: float = np.nan  # of a hollow section

    @property
    def form(self) -> Form:
        return _FORMS.get(self.family, "i")


def _read_row(row: str) -> Profile:
    family, size, *figures = row.split()
    exponents = (0, -3, -3, -3, -3, -3, -4, -8, -6, -6, -8, -6, -8, -3)
    mass, h, b, tw, tf, r, A, Iz, Wz, Wpl, Iy, Wy, J, zc = (
        float(f"{figure}e{exponent}") for figure, exponent in zip(figures, exponents, strict=True)
    )
    return Profile(f"{family} {size}", family, mass, h, b, tw, tf, r, A, Iz, Wz, Wpl / 2, Iy, Wy, J, zc)


PROFILES = tuple(_read_row(row) for row in TABLE.splitlines()[1:])


def family_name(family: str) -> str:
    """As it is printed."""
    return family.partition("_")[0]


@cache
def _further(family: str) -> tuple[Profile, ...]:
    text = files(__package__).joinpath("tables", f"{family}.txt").read_text(encoding="utf-8")
    (_, *headings), (_, *units), *rows = map(str.split, text.splitlines())
    prefix = "W" if family_name(family) == "W" else f"{family} "
    return tuple(
        _completed(
            prefix + size,
            family,
            {name: float(n) * float(unit) for name, n, unit in zip(headings, figures, units, strict=True)},
        )
        for size, *figures in rows
    )


def _completed(name: str, family: str, row: dict[str, float]) -> Profile:
    """With what a table leaves out since it follows from the symmetry."""
    row = {"b": row["h"], "Iy": row["Iz"], "Wy": row["Wz"]} | row
    if t := row.pop("t", None):
        row = {"tw": t, "tf": t, "r": t} | row
    if least := row.pop("I2", None):
        row["Iyz"] = least - row["Iz"]
    S, zc = row.pop("Wpl", np.nan) / 2, row.pop("zc", row["b"] / 2)
    return Profile(name, family, S=S, zc=zc, **row)


@dataclass(frozen=True, eq=False)
class Catalogue:
    """The profiles that a problem knows: the usual ones, then each further family that it names.

    A profile's index is its code.
    """

    profiles: tuple[Profile, ...]

    @cached_property
    def families(self) -> dict[str, tuple[int, ...]]:
        """The codes of each family, lightest first. Of equal masses, the shallowest comes first."""
        return {
            family: tuple(code for code, profile in enumerate(self.profiles) if profile.family == family)
            for family in dict.fromkeys(profile.family for profile in self.profiles)
        }

    @cached_property
    def columns(self) -> dict[str, Array]:
        """Each figure of every profile, and after them a NaN for the variants that have none."""
        names = [field.name for field in fields(Profile)[2:]]
        return {name: np.array([*(getattr(row, name) for row in self.profiles), np.nan]) for name in names}

    def find(self, text: str) -> int | None:
        """The code of the profile that a person means by "IPE 200", "HE 200 A", "W12×26" or "L 50x5"."""
        return next((self._codes[key] for key in _keys(text) if key in self._codes), None)

    @cached_property
    def _codes(self) -> dict[tuple[str | float, ...], int]:
        return {_keys(profile.name)[0]: code for code, profile in enumerate(self.profiles)}


USUAL = Catalogue(PROFILES)
FAMILIES, find_profile = USUAL.families, USUAL.find


def catalogue_for(texts: Iterable[str], families: Iterable[str] = ()) -> Catalogue:
    """With the further families that are named, or that a text is a profile of."""
    keys = {key for text in texts for key in _keys(text)}
    letters, named = {key[0] for key in keys}, set(families)
    named |= {
        family
        for family in FURTHER_FAMILIES
        if family_name(family) in letters
        and not keys.isdisjoint(_with((family,))._codes.keys() - USUAL._codes)
    }
    return _with(tuple(family for family in FURTHER_FAMILIES if family in named))


@cache
def _with(families: tuple[str, ...]) -> Catalogue:
    further = tuple(profile for family in families for profile in _further(family))
    return Catalogue(PROFILES + further) if further else USUAL


_OTHER_NAMES = {"UNP": "UPN", "U": "UPN", "NPU": "UPN", "IPB": "HEB", "IPBL": "HEA"}
_OTHER_NAMES |= {"INP": "IPN", "NPI": "IPN", "I": "IPN"}
# Serbian Cyrillic, letter for letter; Н is also typed for the H that it looks like, and В for B.
_CYRILLIC = str.maketrans("ИПЕХАБУНЛ", "IPEHABUNL")
_LOOK_ALIKES = str.maketrans("НЕАВРІС", "HEABPIC")
_SEPARATORS = r"[\s_.\-‐-―−]"
_TIMES = r"\s*[X×Х*/·]\s*"
_NAME = re.compile(r"([A-Z]+)([1-9][0-9]*)([AB]?)")
_SIZE = r"[0-9]+(?:[.,][0-9]+)?"
_BY_SIZES = re.compile(rf"([^\W\d_]+)[\s_\-‐-―−]*({_SIZE}){_TIMES}({_SIZE})(?:{_TIMES}({_SIZE}))?\.?")


def _keys(text: str) -> list[tuple[str | float, ...]]:
    """The family and the sizes that a text may stand for. Two equal sides count once."""
    if match := _BY_SIZES.fullmatch(text := text.strip().upper()):
        sizes = [float(size.replace(",", ".")) for size in match.groups()[1:] if size]
        is_square = len(sizes) == 3 and sizes[0] == sizes[1]
        return [(match[1].translate(letters), *sizes[is_square:]) for letters in (_CYRILLIC, _LOOK_ALIKES)]
    # Dropping a separator between digits would make "IPE 20.0" into IPE 200.
    if re.search(rf"[0-9]{_SEPARATORS}+[0-9]", text):
        return []
    plain = (re.sub(_SEPARATORS, "", text.translate(letters)) for letters in (_CYRILLIC, _LOOK_ALIKES))
    names = ((match[1] + match[3], match[2]) for match in map(_NAME.fullmatch, plain) if match)
    return [(_OTHER_NAMES.get(family, family), float(size)) for family, size in names]
