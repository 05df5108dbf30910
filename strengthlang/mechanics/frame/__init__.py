"""The one solver of bars, shafts, beams, frames and trusses, over a batch of variants."""

from strengthlang.mechanics.frame.diagram import Diagram, Peak, peak_of_resultant
from strengthlang.mechanics.frame.forces import Forces
from strengthlang.mechanics.frame.member_forces import MemberForces
from strengthlang.mechanics.frame.model import (
    Fault,
    FaultKind,
    Frame,
    LineLoad,
    LineLoadKind,
    Load,
    Member,
    Mesh,
    NodeLoad,
    PointLoad,
    Properties,
    PropertyKey,
    Restraint,
    Vector,
)
from strengthlang.mechanics.frame.motion import Motion
from strengthlang.mechanics.frame.statics import Statics, analyse

__all__ = [
    "Diagram",
    "Fault",
    "FaultKind",
    "Forces",
    "Frame",
    "LineLoad",
    "LineLoadKind",
    "Load",
    "Member",
    "MemberForces",
    "Mesh",
    "Motion",
    "NodeLoad",
    "Peak",
    "PointLoad",
    "Properties",
    "PropertyKey",
    "Restraint",
    "Statics",
    "Vector",
    "analyse",
    "peak_of_resultant",
]
