"""Set, solve and mark strength-of-materials problems from one short text file.

The names below are the public API. Every module inside the package is private and may change.
"""

from typing import TYPE_CHECKING

from strengthlang.diagnostics import InputError, ProblemError
from strengthlang.lazy_imports import on_first_use

if TYPE_CHECKING:
    from strengthlang.api import Check, Problem, Solution, load, loads
else:
    # So that `--help` and worker processes do not pay for numpy and the parser.
    __getattr__ = on_first_use(__name__)

__all__ = ["Check", "InputError", "Problem", "ProblemError", "Solution", "load", "loads"]
__version__ = "0.1.0"
