"""A course: how a lecturer writes mechanics, and what their marking allows."""

from strengthlang.course.fit import fitted, misfit, printed_sign
from strengthlang.course.record import NO_COURSE, Course
from strengthlang.course.settings import MARKING, course_of, load_course

__all__ = ["MARKING", "NO_COURSE", "Course", "course_of", "fitted", "load_course", "misfit", "printed_sign"]
