"""The drawings of a released structure, of a unit load, and of the diagrams that are multiplied."""

from strengthlang.algebra import Meaning, real_in
from strengthlang.algebra.polynomials import Piece
from strengthlang.dimensions import MOMENT
from strengthlang.hand.findings import Applied, States
from strengthlang.notation import Notation
from strengthlang.render import figure
from strengthlang.render.figure import Drawing, Show
from strengthlang.render.figure.canvas.labels import Label, plain, spelt
from strengthlang.render.figure.diagrams.released import Arrow, Release
from strengthlang.render.solution.equations import Equations


def state_figures(finding: States, equations: Equations) -> list[list[Drawing]]:
    """In rows. The diagrams under the loads are drawn beside the first unit load only."""
    notation, variant, script = equations.notation, equations.variant, equations.script
    unit_loads = (other for other in script.found(States) if not other.applied[0].what)
    is_first = finding is next((other for other in unit_loads if other.batch is finding.batch), None)
    plots = [
        (
            what.name,
            _label(notation, what),
            Show(script.units.statics.unit(MOMENT / per), notation.decimal_mark),
            [[_piece(piece, variant) for piece in own] for own in pieces],
        )
        for what, per, pieces in finding.diagrams
        if what.indices or what.of_unit_load or is_first
    ]
    arrows = [_arrow(notation, applied, variant) for applied in finding.applied]
    release = Release(*finding.removed, arrows, is_loaded=bool(finding.applied[0].what))
    drawings = figure.released_diagrams(finding.batch, variant, notation, release, plots)
    width = 2 if len(drawings) == 4 else 3
    return [drawings[at : at + width] for at in range(0, len(drawings), width)]


def _piece(piece: Piece, variant: int) -> Piece:
    start, end, *coefficients = (real_in(real, variant) for real in (*piece[:2], *piece.coefficients))
    return Piece(start, end, coefficients)


def _arrow(notation: Notation, applied: Applied, variant: int) -> Arrow:
    x, y, z = (real_in(real, variant) for real in applied.direction)
    share = None if applied.share is None else real_in(applied.share, variant)
    text = _label(notation, applied.what) if applied.what else plain("1")
    return Arrow(applied.on, share, (x, y, z), applied.is_couple, text)


def _label(notation: Notation, what: Meaning) -> Label:
    symbol = notation.symbol(what)
    letter, *rest = spelt(symbol)
    return letter._replace(text=letter.text + "\N{COMBINING OVERLINE}" * symbol.is_barred), *rest
