"""The loads along a member that are not stated per its length: its own weight, and a load per projection."""

from dataclasses import replace
from decimal import Decimal

from strengthlang.diagnostics import error_at
from strengthlang.language.checker import Checker
from strengthlang.language.structure import LineLoad, Member
from strengthlang.language.syntax import Attribute, Binary, Item, Name, Number, Unary
from strengthlang.language.types import number, type_of_unit
from strengthlang.units import parse_unit


def own_weight(checker: Checker, stretch: LineLoad, member: Member, weight: Item) -> LineLoad:
    """qy = −γ·A, from a specific weight or a density."""
    span, (specific, found) = weight.span, checker.check(weight.value)
    if member.section is None:
        raise error_at(span, f"`{member.name}` has no section to weigh", "give it one, or write `qy = …`")
    if found.fits(type_of_unit(parse_unit("kg/m^3"))):
        specific = Binary(span, "*", specific, Number(span, Decimal("9.81"), parse_unit("m/s^2")))
    elif not found.fits(number(parse_unit("N/m^3").dimension)):
        hint = "write `weight = 77 kN/m^3` or `weight = 7850 kg/m^3`"
        raise error_at(span, f"this is {found}, but `weight` needs a specific weight or a density", hint)
    area, _ = checker.check(Attribute(span, Name(span, member.section), "A"))
    q = Unary(span, "-", Binary(span, "*", specific, area))
    return replace(stretch, components={"qy": (q, q)}, middles={}, is_weight=True)


def projected(load: LineLoad, per: Item) -> LineLoad:
    if per.value.span.text != "projection" or not load.components.keys() & {"qx", "qy", "qz"}:
        hint = f"write `load {load.member}: qy = -q, per = projection`"
        raise error_at(per.span, "`per` says that a distributed force is per length of a projection", hint)
    return replace(load, is_projected=True)
