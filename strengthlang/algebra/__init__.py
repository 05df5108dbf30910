"""One formula tree: it is built, tidied, rearranged, evaluated on arrays and printed. No mechanics."""

from strengthlang.algebra.lengths import Length, Position, linear
from strengthlang.algebra.normal_form import coefficients, length_of, simplified
from strengthlang.algebra.reals import Group, Real, close, fixed, largest, rank, real_in
from strengthlang.algebra.rearrangement import one_fraction, solved_for, substituted, tidied
from strengthlang.algebra.sizes import dimension_of, gives, size_of
from strengthlang.algebra.terms import (
    NAMELESS,
    ONE,
    PI,
    ZERO,
    Meaning,
    Number,
    Operation,
    Quantity,
    Term,
    apply,
    as_term,
    authored,
    evaluate,
    is_named,
    is_number,
    literal,
    magnitude,
    meaning,
    nonzero,
    operands,
    parts,
    placeholder,
    resultant,
    root,
    signature,
    signed,
    total,
)

__all__ = [
    "NAMELESS", "ONE", "PI", "ZERO", "Group", "Length", "Meaning", "Number", "Operation", "Position",
    "Quantity", "Real", "Term", "apply", "as_term", "authored", "close", "dimension_of", "evaluate", "fixed",
    "gives", "is_named", "is_number", "largest", "linear", "literal", "magnitude", "meaning", "nonzero",
    "one_fraction", "operands", "parts", "placeholder", "rank", "real_in", "resultant", "root", "signature",
    "signed", "size_of", "solved_for", "substituted", "tidied", "total",
    "coefficients", "length_of", "simplified",
]  # fmt: skip
