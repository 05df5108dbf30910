"""The solution that a student would write, as a graph of steps. Each is checked against the solver.

The names below are for `results`. Each is imported on first use, since a key needs no steps.
"""

from typing import TYPE_CHECKING

from strengthlang.lazy_imports import on_first_use

if TYPE_CHECKING:
    from strengthlang.hand.buckling import load_steps, slenderness_steps
    from strengthlang.hand.case import Case
    from strengthlang.hand.cuts.critical import cut_of
    from strengthlang.hand.cuts.location import Location, locate
    from strengthlang.hand.cuts.member_cuts import position
    from strengthlang.hand.deflection import exhibits, virtual_work
    from strengthlang.hand.deflection.displacements import moved, resultant_of
    from strengthlang.hand.deflection.elongations import elongation, twist
    from strengthlang.hand.deflection.movement import Movement
    from strengthlang.hand.deflection.true_state import true_state
    from strengthlang.hand.sections.first_moments import first_moment
    from strengthlang.hand.sections.materials import constant
    from strengthlang.hand.sections.properties import rigidity, section_for, section_of
    from strengthlang.hand.sizing.rounding import adopted
    from strengthlang.hand.statics import geometry
    from strengthlang.hand.statics.geometry import written
    from strengthlang.hand.statics.reactions import statics_in
    from strengthlang.hand.stress import theories
    from strengthlang.hand.stress.axes import core_point, neutral_axis
    from strengthlang.hand.stress.directions import direction_cosine
    from strengthlang.hand.stress.distribution import note_distribution
    from strengthlang.hand.stress.flows import shear_flow
    from strengthlang.hand.stress.normal import hoop_stress
    from strengthlang.hand.stress.points import section_at, spot_of
    from strengthlang.hand.stress.shear import shear_stress
    from strengthlang.hand.stress.stated import TermWorking, stated_at
    from strengthlang.hand.stress.states import component_of, state_at
    from strengthlang.hand.stress.strains import Strains
else:
    __getattr__ = on_first_use(__name__)
