"""A question worked out as a student might: from their own earlier answers, or with a typical slip."""

from strengthlang.student.carrying import carried
from strengthlang.student.slips import Slip, rounding_slips, slips

__all__ = ["Slip", "carried", "rounding_slips", "slips"]
