"""Textbook solutions in plain Python, in newtons and millimetres. They share no code with the grader."""

from textbook import bars, beams, shafts, stresses
from textbook.paper import Paper

__all__ = ["SOLUTIONS", "Paper"]

SOLUTIONS = {
    solution.__name__: solution for topic in (bars, beams, shafts, stresses) for solution in topic.SOLUTIONS
}
