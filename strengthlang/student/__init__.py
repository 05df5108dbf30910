"""The hand solution, evaluated as a student might: from their answers, with an approximation or a slip."""

from strengthlang.student.approximations import approximations, three_figures, to_figures
from strengthlang.student.graph import PRINTED, Graph, Graphs, Path
from strengthlang.student.routes import by_name, carried, refits, routes
from strengthlang.student.sheets import Sheets
from strengthlang.student.slips import Slip, slips
from strengthlang.student.words import details_of

__all__ = [
    "PRINTED",
    "Graph",
    "Graphs",
    "Path",
    "Sheets",
    "Slip",
    "approximations",
    "by_name",
    "carried",
    "details_of",
    "refits",
    "routes",
    "slips",
    "three_figures",
    "to_figures",
]
