"""The parameters that many functions share."""

from dataclasses import replace

from strengthlang.language.heading import NEGLECTED_FORCES
from strengthlang.language.signatures import Parameter
from strengthlang.language.types import THEORY, Kind, Type

ON_STRUCTURE = (Kind.NODE, Kind.MEMBER, Kind.CUT, Kind.POINT)
STRUCTURE_PLACE = Parameter("place", places=ON_STRUCTURE, required=False)
LOADED_PLACE = replace(STRUCTURE_PLACE, places=(*ON_STRUCTURE, Kind.LOADED_SECTION))
STRESSED_PLACE = replace(STRUCTURE_PLACE, places=(*LOADED_PLACE.places, Kind.STATE))
ONE_POINT = Parameter("place", places=(Kind.POINT, Kind.STATE))
EXTREME = Parameter("extreme", words=("max", "min"), only_words=True, required=False, by_name=True)
LARGEST_ONLY = replace(EXTREME, words=("max",))
NEGLECT = Parameter(
    "neglect",
    words=(*NEGLECTED_FORCES, "curvature"),
    only_words=True,
    lists=True,
    required=False,
    by_name=True,
)
THEORY_PARAMETER = Parameter("theory", THEORY)
MEMBER = Parameter("member", places=(Kind.MEMBER,))
MATERIAL = Parameter("material", Type(Kind.MATERIAL), required=False, by_name=True)
SECTION = Parameter("section", Type(Kind.SECTION))
