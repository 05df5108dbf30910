"""The area, the centroid and the own second moments of each piece of `parts`, by its textbook formula."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations
from typing import Any, NamedTuple

from strengthlang.algebra import (
    ONE,
    PI,
    ZERO,
    Length,
    Quantity,
    Real,
    Term,
    apply,
    close,
    fixed,
    linear,
    literal,
    meaning,
    nonzero,
    root,
    total,
)
from strengthlang.algebra.reals import values_of
from strengthlang.hand.sections.materials import constant, table_unit
from strengthlang.hand.sections.routes import look_up
from strengthlang.hand.sections.section import WorkedSection
from strengthlang.hand.steps import Reason, Unexplained, because
from strengthlang.hand.ways import own as own_way
from strengthlang.hand.worksheet import remembered
from strengthlang.language import syntax as s
from strengthlang.mechanics.sections.closed_forms import RECTANGLE
from strengthlang.mechanics.sections.compound import CompoundSection
from strengthlang.mechanics.sections.pieces import WAYS, Piece
from strengthlang.mechanics.sections.regions import Sector, corner_sums, cross_products
from strengthlang.units import NO_UNIT

Corner = tuple[Term, Term]


class Summand(NamedTuple):
    """One piece of a section. Its place and its own second moments get steps only when they are asked for."""

    A: Term
    at: dict[str, Real]  # its centroid, by axis
    centre: Callable[[str], Term]
    own: Callable[[str], Term]
    weight: Callable[[], Term] = lambda: ONE  # a hole counts negatively, and another material by its ratio


@remembered
def ratio(section: WorkedSection, material: str | None, modulus: str) -> Term:
    """Of a material's E or G to that of the one which the section is transformed into."""
    materials = section.materials
    if material not in materials[1:]:
        return ONE
    formula = constant(section.case, material, modulus) / constant(section.case, materials[0], modulus)
    what = meaning("modular_ratio" if modulus == "E" else "shear_ratio", material.replace("_", " "))
    reason = because("section.transformed", material=materials[0].replace("_", " "))
    return section.step(what, NO_UNIT, formula, reason=reason)


def weight(section: WorkedSection, index: int, modulus: str = "E") -> Term:
    shares = compound(section).shares[index].items()
    return total(fixed(section.case.real(share)) * ratio(section, name, modulus) for name, share in shares)


def compound(section: WorkedSection) -> CompoundSection:
    if not isinstance(section.solved, CompoundSection):
        raise Unexplained
    return section.solved


@remembered
def summands(section: WorkedSection) -> list[Summand]:
    return [sheet.summand() for sheet in _workings(section)]


@remembered
def _workings(section: WorkedSection) -> list["_Working"]:
    pairs = zip(section.pieces, compound(section).pieces, strict=True)
    return [_Working(section, index, call, piece) for index, (call, piece) in enumerate(pairs)]


def coordinates(section: WorkedSection, axis: str) -> Iterator[Term]:
    """Those at which an edge of the section may lie."""
    return (place for working in _workings(section) for place in working.extremes(axis))


def over_radius(section: WorkedSection, radius: Callable[[Term], Term]) -> Term | None:
    """∫ dA/r in a curved bar, given the radius at each y. None unless every piece has a closed form."""
    shares = [working.over_radius(radius) for working in _workings(section)]
    known = [weight(section, index) * share for index, share in enumerate(shares) if share]
    return total(known) if len(known) == len(shares) else None


class _Working:
    def __init__(self, section: WorkedSection, index: int, call: s.Call, piece: Piece) -> None:
        self.section, self.index, self.call, self.piece = section, index, call, piece
        self.number = str(index + 1) if section.pieces[1:] else ""
        self.real, self.unit = section.case.real, section.work.units.size()
        self.at = {"y": self.real(piece.moments.y), "z": self.real(piece.moments.z)}

    def summand(self) -> Summand:
        region = self.piece.regions[0]
        if self.call.argument("profile"):
            A, centre, own = self._profile()
        elif isinstance(region, Sector):
            A, centre, own = self._sector(region)
        else:
            A, centre, own = self._straight(self._corners())

        def placed(axis: str) -> Term:
            term = centre(axis) if abs(self.at[axis]) > 1e-12 * A.value**0.5 else ZERO
            return (
                term
                if term is ZERO or isinstance(term, Quantity) or not self.number
                else self._step(axis, 1, term)
            )

        return Summand(A, self.at, placed, own, lambda: weight(self.section, self.index))

    def extremes(self, axis: str) -> list[Term]:
        if self.call.argument("profile"):
            box, centre = self.piece.box, self._profile()[1](axis)
            edges = (box.y1, box.y2) if axis == "y" else (box.z1, box.z2)
            return [self._sum(linear(centre) + self._fixed(self.real(edge) - centre.value)) for edge in edges]
        if isinstance(self.piece.regions[0], Sector):
            middle, d = linear(self._given(axis)), linear(self._given("d"))
            return [self._sum(middle + d * share) for share in (-0.5, 0, 0.5)]
        return [corner[axis == "z"] for corner in self._corners()]

    def over_radius(self, radius: Callable[[Term], Term]) -> Term | None:
        region = self.piece.regions[0]
        if self.call.argument("profile") or (isinstance(region, Sector) and region.up):
            return None
        if isinstance(region, Sector):
            r, d = radius(self._given("y")), self._size("d", linear(self._given("d")))
            return (2 - abs(region.right)) * PI * (r - root(r**2 - d**2 / 4))
        if (found := _parallels(self._corners(), 0)) is None:
            return None
        (inner, outer), sides = (
            (radius(self._sum(level)) for level in found[0]),
            [end[-1] - end[0] for end in found[1]],
        )
        b, logarithm = self._size("b", sides[0] if sides[0].value else sides[1]), apply("ln", outer / inner)
        if close(abs(sides[0].value), abs(sides[1].value)):
            return b * logarithm
        a = self._size("short_side", sides[1]) if sides[0].value and sides[1].value else ZERO
        first, last = (b, a) if sides[0].value else (a, b)
        return (first * outer - last * inner) / (outer - inner) * logarithm - first + last

    def _given(self, name: str) -> Term:
        expression = self.call.argument(name)
        return ZERO if expression is None else self.section.case.term(expression)

    def _step(self, name: str, power: int, formula: Term, **how: Any) -> Term:
        unit = self.section.work.units.size(power)
        return self.section.step(meaning(name, self.number), unit, formula, **how)

    def _sum(self, length: Length) -> Term:
        return length.term(self.unit)

    def _fixed(self, value: Real) -> Length:
        return Length(value, value)

    def _size(self, name: str, length: Length) -> Term:
        term = self._sum(length * (-1 if length.value < 0 else 1))
        return term if isinstance(term, Quantity) else self._step(name, 1, term)

    def _corners(self) -> list[Corner]:
        if self.piece.plate:
            y1, z1, y2, z2 = map(self._given, ("y1", "z1", "y2", "z2"))
            return [(y1, z1), (y2, z1), (y2, z2), (y1, z2)]
        lists = (item.value for item in self.call.arguments if isinstance(item.value, s.ListOf))
        corners = [
            (self.section.case.term(y), self.section.case.term(z)) for y, z in (c.items for c in lists)
        ]
        # A polygon may be closed by its first corner again.
        is_closed = all(close(a.value, b.value) for a, b in zip(corners[0], corners[-1], strict=True))
        return corners[:-1] if is_closed else corners

    def _straight(self, corners: Sequence[Corner]) -> "_Forms":
        """A rectangle, a triangle or a trapezoid on a side along an axis; else by Gauss's formulas."""
        for axis in (0, 1):
            if found := _parallels(corners, axis):
                return self._between_parallels(corners, axis, *found)
        return self._by_corners(corners)

    def _between_parallels(
        self, corners: Sequence[Corner], axis: int, levels: tuple[Length, Length], ends: list[list[Length]]
    ) -> "_Forms":
        along, across, (wide, high) = "yz"[axis], "zy"[axis], ("bh", "hb")[axis]
        h, sides = self._size(high, levels[1] - levels[0]), [end[-1] - end[0] for end in ends]
        shift = ((ends[1][0] + ends[1][-1]) - (ends[0][0] + ends[0][-1])).value
        is_triangle, about = len(corners) == 3, f"I{across}"

        def mean(name: str) -> Term:
            return self._sum(sum((linear(c[name == "z"]) for c in corners), Length()) * (1 / len(corners)))

        if is_triangle:
            b = self._size(wide, sides[len(ends[1]) - 1])
            A = self._step("A", 2, b * h / 2)

            def own(name: str) -> Term:
                if name == about:
                    return b * h**3 / 36
                if not shift:
                    return ZERO if name == "Iyz" else h * b**3 / 48
                if close(abs(shift), b.value):
                    sign = 1 if self.real(self.piece.moments.Iyz) > 0 else -1
                    return sign * b**2 * h**2 / 72 if name == "Iyz" else h * b**3 / 36
                return self._of_triangle(corners, A, name)

            return A, mean, own
        if not shift and close(abs(sides[0].value), abs(sides[1].value)):
            b = self._size(wide, sides[0])
            return (
                self._step("A", 2, b * h),
                mean,
                lambda name: RECTANGLE[name](b, h) if name != "Iyz" else ZERO,
            )
        b, a = self._size(wide, sides[0]), self._size("short_side", sides[1])
        A = self._step("A", 2, (a + b) * h / 2)

        def centre(name: str) -> Term:
            if name == along:
                return self._sum(levels[0]) + h * (2 * a + b) / (3 * (a + b))
            return self._by_corners(corners, A)[1](name) if shift else mean(name)

        def of_trapezoid(name: str) -> Term:
            if name == about:
                return h**3 * (a**2 + 4 * a * b + b**2) / (36 * (a + b))
            if shift:
                return self._by_corners(corners, A)[2](name)
            return ZERO if name == "Iyz" else h * (a + b) * (a**2 + b**2) / 48

        return A, centre, of_trapezoid

    def _of_triangle(self, corners: Sequence[Corner], A: Term, name: str) -> Term:
        sides = [
            [self._sum(linear(a) - linear(b)) for a, b in zip(*pair, strict=True)]
            for pair in combinations(corners, 2)
        ]
        return A * total(y * z if name == "Iyz" else (y if name == "Iz" else z) ** 2 for y, z in sides) / 36

    def _by_corners(self, corners: Sequence[Corner], area: Term | None = None) -> "_Forms":
        corners = [(nonzero(y), nonzero(z)) for y, z in corners]
        corners = corners if total(cross_products(corners)).value > 0 else corners[::-1]
        section, unit = self.section, self.section.work.units.size(2)
        crosses = [
            nonzero(section.step(meaning("swept", self.number, str(side)), unit, cross, reason=_GAUSS))
            for side, cross in enumerate(cross_products(corners), 1)
        ]
        A = area or self._step("A", 2, total(crosses) / 2)

        def centre(axis: str) -> Term:
            formula = corner_sums(corners, crosses, axis) / (6 * A)
            return self._step(axis if self.number else f"{axis}c", 1, formula)

        def own(name: str) -> Term:
            if name == "Iyz":
                formula = corner_sums(corners, crosses, "yz") / 24 - A * centre("y") * centre("z")
            else:
                axis = "y" if name == "Iz" else "z"
                formula = corner_sums(corners, crosses, 2 * axis) / 12 - A * centre(axis) ** 2
            return nonzero(
                section.step(
                    meaning(name, self.number, "C" * bool(self.number)), section.work.units.size(4), formula
                )
            )

        return A, centre, own

    def _sector(self, region: Sector) -> "_Forms":
        d, ways = self._size("d", linear(self._given("d"))), {"y": region.up, "z": region.right}
        cuts: int = 2 ** sum(map(abs, ways.values()))
        A = self._step("A", 2, PI * d**2 / (4 * cuts))

        def own(name: str) -> Term:
            if name == "Iyz":
                return region.up * region.right * (ONE / 128 - 1 / (36 * PI)) * d**4
            if ways["y" if name == "Iz" else "z"]:
                return (PI / (64 * cuts) - 1 / (9 * cuts * PI)) * d**4
            return PI * d**4 / (64 * cuts)

        return A, lambda axis: nonzero(self._given(axis)) + ways[axis] * 2 * d / (3 * PI), own

    def _profile(self) -> "_Forms":
        section, code = self.section, self._given("profile")
        reason = because(
            "piece.tabulated", profile=Quantity(code.value, NO_UNIT, words=section.case.model.texts)
        )

        def tabulated(name: str, power: int, *indices: str) -> Term:
            what, value = (
                meaning(name, self.number, *indices),
                getattr(self.piece.moments, name),
            )
            unit = table_unit(section.case, code, power)
            step = section.step(what, unit, value=self.real(value), reason=reason, needs=code.quantities)
            # A profile that lies on its side has the table's other second moment.
            columns = section.case.model.catalogue.columns
            for column in (columns[key] for key in (("Iz", "Iy") if name in ("Iz", "Iy") else (name,))):
                if close(section.case.real(look_up(column, values_of(code.value))), step.value):
                    section.work.offer(step, partial(own_way, partial(look_up, column), code))
                    break
            return nonzero(step)

        def centre(axis: str) -> Term:
            names = [axis, *(edge for edge, way in WAYS.items() if way[axis == "z"])]
            anchor = total(nonzero(self._given(name)) for name in names)
            return (
                anchor
                if close(anchor.value, self.at[axis])
                else anchor + literal(self.at[axis] - anchor.value, self.unit)
            )

        return tabulated("A", 2), centre, lambda name: tabulated(name, 4, "C")


def _parallels(
    corners: Sequence[Corner], axis: int
) -> tuple[tuple[Length, Length], list[list[Length]]] | None:
    """Of a triangle or a trapezoid between two levels of an axis: those, and the corners along each."""
    lengths = [(linear(corner[axis]), linear(corner[1 - axis])) for corner in corners]
    low, high = (pick((level for level, _ in lengths), key=lambda level: level.value) for pick in (min, max))
    ends = [[place for level, place in lengths if not (level - end).value] for end in (low, high)]
    fits = sorted(map(len, ends)) in ([1, 2], [2, 2]) and sum(map(len, ends)) == len(corners)
    return ((low, high), ends) if fits else None


_Forms = tuple[Term, Callable[[str], Term], Callable[[str], Term]]
"""A piece's area, what gives a coordinate of its centroid, and what gives a second moment about that."""
_GAUSS: Reason = because("section.gauss")
