"""`parts`, and the functions that make its pieces."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from strengthlang.diagnostics import error_at
from strengthlang.dimensions import LENGTH
from strengthlang.interpreter.arguments import words
from strengthlang.interpreter.builtin import Builtin
from strengthlang.interpreter.materials import MaterialOf
from strengthlang.interpreter.scope import Scope
from strengthlang.language import limits
from strengthlang.language.composites import material_in, materials_in, pieces_in
from strengthlang.language.signatures import Parameter
from strengthlang.language.syntax import Call, ListOf
from strengthlang.language.types import ANGLE, TEXT, Kind, Type, number
from strengthlang.mechanics.arrays import ONE, Array
from strengthlang.mechanics.sections import SHAPES, Section, Unsupported, pieces
from strengthlang.mechanics.sections.compound import Ratios, is_of_discs
from strengthlang.mechanics.sections.pieces import QUADRANTS, WAYS, Piece
from strengthlang.results.parameters import MATERIAL
from strengthlang.results.shapes import profile_in, refuse, unlisted

_PART, _LENGTH = Type(Kind.PART), number(LENGTH)
_ANCHORS = (("y", "top", "bottom"), ("z", "left", "right"))
(_SHAPE,) = (shape for shape in SHAPES.values() if shape.given_by == "parts")


def _piece(
    name: str,
    parameters: tuple[Parameter, ...],
    doc: str,
    make: Callable[[Scope, Call], Piece],
    objection: Callable[[Call, Mapping[str, Type]], str | None] | None = None,
) -> Builtin:
    def compute(scope: Scope, call: Call) -> Piece:
        try:
            piece = make(scope, call)
        except Unsupported as unsupported:
            raise error_at(call.span, str(unsupported)) from None
        refuse(scope, call, piece.faults)
        return piece

    return Builtin(name, (*parameters, MATERIAL), _PART, doc, None, objection, compute=compute)


def _lengths(*names: str, **traits: Any) -> tuple[Parameter, ...]:
    return tuple(Parameter(name, _LENGTH, **traits) for name in names)


def _numbers(scope: Scope, call: Call) -> dict[str, Array]:
    sizes = (item for item in call.arguments if item.name not in ("material", "toward", "profile"))
    return {str(item.name): scope.number(item.value) for item in sizes}


def _sector(name: str, doc: str, ways: Mapping[str, object]) -> Builtin:
    toward = (Parameter("toward", words=tuple(ways), only_words=True),) if ways else ()
    return _piece(
        name,
        (*_lengths("y", "z", "d"), *toward),
        doc,
        lambda scope, call: pieces.sector(toward="".join(words(call, "toward")), **_numbers(scope, call)),
    )


def _polygon(scope: Scope, call: Call) -> Piece:
    return pieces.polygon(
        [tuple(scope.evaluate(item.value)) for item in call.arguments if item.name == "corners"]
    )


def _odd_corners(call: Call, types: Mapping[str, Type]) -> str | None:
    corners = [item.value for item in call.arguments if item.name == "corners"]
    if not all(isinstance(corner, ListOf) and len(corner.items) == 2 for corner in corners):
        return "each corner is a list of its coordinates, `[y, z]`"
    if not 3 <= len(corners) <= limits.CORNERS:
        return f"a polygon has from 3 to {limits.CORNERS} corners"
    return None


def _placed_twice(call: Call, types: Mapping[str, Type]) -> str | None:
    twice = (names for names in _ANCHORS if len(types.keys() & names) > 1)
    return unlisted(call) or next((f"give only one of `{a}`, `{b}` and `{c}`" for a, b, c in twice), None)


def _parts(scope: Scope, call: Call) -> Section:
    unaliased, usual = scope.model.unaliased, material_in(call)
    parts, holes = (list(pieces_in(unaliased, call, kind)) for kind in ("parts", "holes"))
    materials = materials_in(unaliased, call)
    solid, hollow = ([scope.evaluate(piece) for piece in listed] for listed in (parts, holes))
    ratios = {}
    if materials[1:]:
        solid = [
            replace(piece, material=material_in(part) or usual)
            for piece, part in zip(solid, parts, strict=True)
        ]
        keys = "EG" if is_of_discs([*solid, *hollow]) else "E"
        ratios = {
            name: Ratios(*(_ratio(scope, name, materials[0], key) for key in keys)) for name in materials
        }
    section = _SHAPE.build(parts=solid, holes=hollow, ratios=ratios)
    refuse(scope, call, section.impossible)
    return section


def _ratio(scope: Scope, material: str, reference: str, key: str) -> Array:
    return (
        ONE
        if material == reference
        else MaterialOf(scope, material).get(key) / MaterialOf(scope, reference).get(key)
    )


FUNCTIONS = [
    Builtin(
        _SHAPE.name,
        (
            Parameter("parts", _PART, lists=True, repeats=True),
            Parameter("holes", _PART, lists=True, required=False, by_name=True),
            MATERIAL,
        ),
        Type(Kind.SECTION),
        _SHAPE.doc,
        compute=_parts,
        shape=_SHAPE,
    ),
    _piece(
        "plate",
        _lengths("y1", "z1", "y2", "z2"),
        "A part: a rectangle, by two opposite corners.",
        lambda scope, call: pieces.plate(**_numbers(scope, call)),
    ),
    _piece(
        "polygon",
        _lengths("corners", lists=True, repeats=True),
        "A part with straight sides, by its corners `[y, z]` in their order round it.",
        _polygon,
        _odd_corners,
    ),
    _sector("disc", "A part: a disc, by its centre and its diameter.", {}),
    _sector("half_disc", "A part: the half of a disc that lies toward one side of its centre.", WAYS),
    _sector("quarter_disc", "A part: the quarter of a disc that lies toward one corner.", QUADRANTS),
    _piece(
        "profile",
        (
            Parameter("profile", TEXT),
            *_lengths("y", "z", required=False),
            *_lengths(*WAYS, required=False, by_name=True),
            Parameter("roll", ANGLE, required=False, by_name=True),
        ),
        "A part: a rolled profile, placed by its centroid or by its edges, and turned by quarters.",
        lambda scope, call: pieces.placed(
            profile_in(scope, call), scope.model.catalogue, **_numbers(scope, call)
        ),
        _placed_twice,
    ),
]
