"""The shapes that a problem can name. `h` lies along y and `b` along z."""

from collections.abc import Callable
from typing import Any

from strengthlang.mechanics.sections import built_up, compound, round
from strengthlang.mechanics.sections import closed_forms as forms
from strengthlang.mechanics.sections.declaration import Parameter, Shape, planned
from strengthlang.mechanics.sections.plan import DimensionLine, Limit, Part, Plan, Side, Size, flanged_parts
from strengthlang.mechanics.sections.rectangle import Rectangle
from strengthlang.mechanics.sections.rolled import rolled
from strengthlang.mechanics.sections.stated import StatedSection
from strengthlang.mechanics.sections.vocabulary import PROPERTIES, RIGIDITIES

SHAPES: dict[str, Shape] = {}


def _declare(shape: Shape) -> Shape:
    SHAPES[shape.name] = shape
    return shape


def _shape(doc: str, **traits: Any) -> Callable[[Callable[..., Plan]], Shape]:
    return lambda plan: _declare(planned(plan, doc, **traits))


@_shape(
    "A solid round bar of diameter d.",
    constructor=round.circle,
    is_round=True,
    closed_forms=forms.CIRCLE,
    shear_peak=(4, 3),
)
def circle(d: Size) -> Plan:
    return Plan([_diameter("d", d, d)])


@_shape(
    "A round tube of outer diameter d, with its bore or its wall thickness t.",
    constructor=round.tube,
    is_round=True,
    closed_forms=forms.TUBE,
    alternatives=(("bore",), ("t",)),
)
def tube(d: Size, bore: Size = None, t: Size = None) -> Plan:
    if t is None:
        return Plan([_diameter("d", d, d), _diameter("bore", bore, d)])
    inside, outside = (d / 2 + radius * 0.5**0.5 for radius in (d / 2 - t, d / 2))
    return Plan([_diameter("d", d, d), DimensionLine("t", (inside, inside), (outside, outside))])


@_shape(
    "A solid rectangle, b wide and h high.",
    constructor=Rectangle,
    closed_forms=forms.RECTANGLE,
    shear_peak=(3, 2),
)
def rectangle(b: Size, h: Size) -> Plan:
    return Plan(_overall(b, h), [Part(0, 0, h, b)])


@_shape(
    "A rectangular tube, b by h outside, with walls t thick, or flanges tf and webs tw.",
    plated=built_up.Box,
    closed_forms=forms.BOX,
    alternatives=(("t",), ("tf", "tw")),
)
def box(b: Size, h: Size, t: Size = None, tf: Size = None, tw: Size = None) -> Plan:
    flange, web, tf, tw = ("tf", "tw", tf, tw) if t is None else ("t", "t", t, t)
    return Plan(
        [*_overall(b, h), _flange(flange, tf, h, b), _web(web, tw, h, b - tw)],
        [*flanged_parts(b, h, tf, tw, b - tw), Part(tf, 0, h - tf, tw)],
        [
            Limit(2 * tf, h, f"the two walls `{flange}` take up the whole height `h`"),
            Limit(2 * tw, b, f"the two walls `{web}` take up the whole width `b`"),
        ],
    )


@_shape("An I with equal flanges.", closed_forms=forms.I_SECTION)
def i_section(b: Size, h: Size, tf: Size, tw: Size) -> Plan:
    return _flanged(b, h, tf, tw, web_z=(b - tw) / 2)


@_shape("A T with its flange on top.", closed_forms=forms.TEE)
def tee(b: Size, h: Size, tf: Size, tw: Size) -> Plan:
    left, right = (b - tw) / 2, (b + tw) / 2
    lines = [
        DimensionLine("b", (h, 0), (h, b), Side.BELOW),
        DimensionLine("h", (0, left), (h, 0), Side.LEFT),
        _flange("tf", tf, h, b),
        DimensionLine("tw", (0, left), (0, right), Side.BELOW),
    ]
    no_web = Limit(tf, h, "the flange `tf` takes up the whole height `h`")
    return Plan(lines, [Part(h - tf, 0, h, b), Part(0, left, h - tf, right)], [no_web, _web_fits(b, tw)])


@_shape("A channel with its web at the lowest z.", closed_forms=forms.CHANNEL)
def channel(b: Size, h: Size, tf: Size, tw: Size) -> Plan:
    return _flanged(b, h, tf, tw, web_z=0)


@_shape("A Z with its top flange toward +z and its bottom flange toward −z, each b wide.", skew=True)
def z_section(b: Size, h: Size, tf: Size, tw: Size) -> Plan:
    web, tip = b - tw, 2 * b - tw
    lines = [
        DimensionLine("b", (0, 0), (0, b), Side.BELOW),
        DimensionLine("h", (0, 0), (h, web), Side.LEFT),
        _flange("tf", tf, h, tip),
        _web("tw", tw, h, web),
    ]
    parts = [Part(h - tf, web, h, tip), Part(0, 0, tf, b), Part(tf, web, h - tf, b)]
    return Plan(lines, parts, [_flanges_fit(h, tf), _web_fits(b, tw)])


@_shape("An L with its heel at the lowest y and z.", skew=True, closed_forms=forms.ANGLE)
def angle(b: Size, h: Size, t: Size) -> Plan:
    lines = [*_overall(b, h), DimensionLine("t", (0.85 * h, 0), (0.85 * h, t)), _flange("t", t, t, b)]
    no_leg = "the thickness `t` must be smaller than both legs, `b` and `h`"
    return Plan(lines, [Part(0, 0, t, b), Part(t, 0, h, t)], [Limit(t, b, no_leg), Limit(t, h, no_leg)])


_declare(
    Shape(
        "plates",
        (Parameter("plates"),),
        "Rectangles joined along their edges, each given by two corners as [y1, z1, y2, z2].",
        built_up.plates,
        given_by="plates",
        skew=True,
    )
)
_declare(
    Shape(
        "parts",
        (),
        "Any section, from parts and holes. Of several materials, it is transformed into the first.",
        compound.parts,
        given_by="parts",
        skew=True,
    )
)
_declare(
    Shape(
        "rolled",
        (Parameter("profile", 0),),
        'A profile by name, such as "IPE 200", "W12x26", "L 50x50x5" or "SHS 80x80x4", with its web along y.',
        rolled,
        given_by="profile",
        closed_forms=forms.ROLLED,
    )
)
_declare(
    Shape(
        "properties",
        (
            *(
                Parameter(name, PROPERTIES[name][0], False)
                for name in ("A", "Iy", "Iz", "J", "Wy", "Wz", "Wt")
            ),
            *(Parameter(name, power, False, force_power=1) for name, power in RIGIDITIES.items()),
        ),
        "A section known only by some of its properties, or by its rigidities.",
        StatedSection,
        given_by="properties",
    )
)


def _flanged(b: Size, h: Size, tf: Size, tw: Size, web_z: Size) -> Plan:
    lines = [*_overall(b, h), _flange("tf", tf, h, b), _web("tw", tw, h, web_z)]
    return Plan(lines, flanged_parts(b, h, tf, tw, web_z), [_flanges_fit(h, tf), _web_fits(b, tw)])


def _overall(b: Size, h: Size) -> list[DimensionLine]:
    return [DimensionLine("b", (0, 0), (0, b), Side.BELOW), DimensionLine("h", (0, 0), (h, 0), Side.LEFT)]


def _flange(parameter: str, thickness: Size, top: Size, tip: Size) -> DimensionLine:
    return DimensionLine(parameter, (top - thickness, tip), (top, tip), Side.RIGHT)


def _web(parameter: str, thickness: Size, h: Size, left: Size) -> DimensionLine:
    """Low enough to be clear of the z axis."""
    return DimensionLine(parameter, (0.27 * h, left), (0.27 * h, left + thickness))


def _diameter(parameter: str, size: Size, outer: Size) -> DimensionLine:
    first, second = ((outer / 2, (outer + sign * size) / 2) for sign in (-1, 1))
    return DimensionLine(parameter, first, second, Side.BELOW, is_diameter=True)


def _flanges_fit(h: Size, tf: Size) -> Limit:
    return Limit(2 * tf, h, "the two flanges `tf` take up the whole height `h`")


def _web_fits(b: Size, tw: Size) -> Limit:
    return Limit(tw, b, "the web `tw` is wider than the flange `b`", may_equal=True)
