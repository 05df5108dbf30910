"""The normal stresses at a point of a section."""

from strengthlang.algebra import ZERO, Term, close, largest, magnitude, total
from strengthlang.hand.sections.routes import if_thin
from strengthlang.hand.steps import because
from strengthlang.hand.stress.curved import curved_bending
from strengthlang.hand.stress.points import EDGES, Spot
from strengthlang.hand.ways import Way


def normal_stress(spot: Spot) -> Term:
    direct = spot.force("N") / spot.section.get("A") if spot.acts("N") else ZERO
    if not spot.acts("p"):
        sigma = spot.step("sigma", spot.ratio("E") * (direct + _bending(spot)), value=spot.tensor[0])
        if spot.is_curved:
            spot.work.offer(
                sigma, lambda: [Way(spot.ratio("E") * (direct + _straight(spot)), "straight_bar")]
            )
        return sigma
    formula = total((_of_pressure(spot, 4), direct, _bending(spot)))
    return spot.step("sigma_x", formula, value=spot.tensor[0], reason=because("point.lengthwise"))


def hoop_stress(spot: Spot) -> Term:
    return spot.step("hoop", _of_pressure(spot, 2), reason=because("point.hoop")) if spot.acts("p") else ZERO


def _of_pressure(spot: Spot, divisor: int) -> Term:
    section, bore = spot.section, spot.section.get("bore")
    spot.work.offer(bore, lambda: [Way(if_thin(section, bore + section.get("t")), "thin_tube", "pressure")])
    spot.work.offer(bore, lambda: [Way(bore * factor, "radius_for_diameter", factor) for factor in (2, 0.5)])
    return spot.force("p") * bore / (divisor * section.get("t"))


def _bending(spot: Spot) -> Term:
    section = spot.section
    if spot.is_curved:
        return curved_bending(spot) + _about(spot, ("My", "Wy", "Iy"), "z", 1)
    if spot.is_at_fibre:
        return (
            (1 if spot.stretching > 0 else -1)
            * spot.notched("Mz", spot.cut.resultant("M"))
            / section.get("Wz")
        )
    if section.is_skew and spot.acts("My", "Mz"):
        My, Mz, Iy, Iz, Iyz = spot.force("My"), spot.force("Mz"), *map(section.get, ("Iy", "Iz", "Iyz"))
        y, z, determinant = spot.coordinate("y"), spot.coordinate("z"), Iy * Iz - Iyz**2
        return (My * Iz + Mz * Iyz) / determinant * z - (Mz * Iy + My * Iyz) / determinant * y
    if section.is_round and not (spot.stated or spot.stretching):
        return ZERO
    return _straight(spot)


def _straight(spot: Spot) -> Term:
    return _about(spot, ("Mz", "Wz", "Iz"), "y", -1) + _about(spot, ("My", "Wy", "Iy"), "z", 1)


def _about(spot: Spot, names: tuple[str, str, str], across: str, sign: int) -> Term:
    """The stress from one moment, which the modulus gives at the farther edge."""
    section, position, (M, W, I) = spot.section, spot.position(across), names
    if not spot.acts(M) or not position:
        return ZERO
    moment = spot.force(M)
    is_farthest = not section.has_outline or close(abs(position), largest(map(section.value, EDGES[across])))
    if is_farthest and not spot.material:
        return (sign if moment.value * position > 0 else -sign) * magnitude(moment) / section.get(W)
    if section.shape.given_by == "profile":
        # Tables round I and W separately, and the stress follows W.
        return sign * moment * spot.coordinate(across) / (section.get(W) * section.get(EDGES[across][1]))
    return sign * moment * spot.coordinate(across) / section.get(I)
