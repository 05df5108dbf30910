"""Where in an arc a result governs."""

from contextlib import suppress

import numpy as np

from strengthlang.algebra import Length, Meaning, Real, apply, fixed, linear
from strengthlang.hand.statics.arcs import QUARTER, circle_of
from strengthlang.hand.statics.reactions import Statics
from strengthlang.hand.statics.waves import COSINE, SINE, STEADY, force_in_arc
from strengthlang.hand.steps import Chapter, Unexplained, because
from strengthlang.hand.units import DEGREE
from strengthlang.language.structure import Member
from strengthlang.mechanics.arrays import NOISE


def peak_in_arc(statics: Statics, member: Member, x: Real, marks: list[Length]) -> Length:
    """At a plain share of the arc or of a turn; or where a·cos φ + b·sin φ peaks; or else as computed."""
    circle, work = circle_of(statics.case, member), statics.work
    angle, topic = x / circle.radius.value, statics.topic_after(Chapter.CUTS)
    plain = circle.whole * 0.5, *(QUARTER * k - circle.start * circle.sense for k in range(-3, 7))
    if found := next((option for option in plain if abs(option.value - angle) <= NOISE), None):
        return circle.distance(found)
    start = max((mark for mark in marks if mark.value < x), key=lambda mark: mark.value)
    end = min((mark for mark in marks if mark.value > x), key=lambda mark: mark.value)
    formula, reason = None, because("cut.peak", member=member.name, node=member.start)
    for name in ("Mz", "My", "T", "Vy"):
        with suppress(Unexplained):
            terms = force_in_arc(statics, member, start, end, name, member.start).terms
            if terms.keys() - {STEADY} == {COSINE, SINE}:
                slope = apply("atan", terms[SINE] / terms[COSINE])
                halves = (angle - slope.value) / np.pi
                if abs(halves - np.rint(halves)) < 1e-7:
                    formula = slope + (QUARTER * (2 * fixed(np.rint(halves)))).term(DEGREE)
                    reason = because("arc.peak", member=member.name, node=member.start, force=Meaning(name))
                    break
    step = work.step(
        topic, "peak_sweep", DEGREE, formula, value=angle, qualifiers=(member.name,), reason=reason
    )
    return circle.distance(linear(step))
