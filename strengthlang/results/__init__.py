"""The built-in functions. Each is declared once: signature, value, symbol, sign, prompt and steps."""

from strengthlang.interpreter.builtin import Builtin
from strengthlang.results import (
    axes,
    buckling,
    deformation,
    directions,
    energy,
    flows,
    forces,
    gears,
    joints,
    mathematics,
    pieces,
    places,
    shapes,
    states,
    strains,
    stresses,
    vessels,
)

GROUPS: dict[str, list[Builtin]] = {
    "Mathematics": mathematics.FUNCTIONS,
    "Sections": [*shapes.FUNCTIONS, *pieces.FUNCTIONS],
    "Places": places.FUNCTIONS,
    "Stated stresses": states.FUNCTIONS,
    "Reactions and internal forces": [*forces.FUNCTIONS, gears.TOOTH_FORCE],
    "Deformation and buckling": [*deformation.FUNCTIONS, energy.STRAIN_ENERGY, *buckling.FUNCTIONS],
    "Stress and strength": [*stresses.FUNCTIONS, *directions.FUNCTIONS, flows.SHEAR_FLOW, *axes.FUNCTIONS],
    "Strain": [*strains.FUNCTIONS],
    "Vessels, discs and fits": [*vessels.FUNCTIONS],
    "Joints": joints.FUNCTIONS,
}
BUILTINS = {builtin.name: builtin for group in GROUPS.values() for builtin in group}
