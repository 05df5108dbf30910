"""The whole site of one exam folder."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from flask import Flask
from flask.typing import ResponseReturnValue

from graders.results.pages import reason
from graders.submissions.hand_ins import givens_of
from graders.web import deadlines, limits
from graders.web.classroom import Classroom
from graders.web.students import StudentPages
from graders.web.teacher import TeacherPages
from strengthlang.engine import Student, points_text
from strengthlang.web.application import message_response, new_application

DRAWN_AHEAD = 1000
_WATCH_SECONDS = 1


def exam_site(classroom: Classroom) -> Flask:
    app = new_application("graders.web", lambda: classroom.course.exam.wording, limits.REQUEST_BYTES)
    app.before_request(classroom.follow_key)
    rates = limits.RateLimits()
    app.register_blueprint(StudentPages(classroom, rates).blueprint())
    app.register_blueprint(TeacherPages(classroom, rates).blueprint())
    app.jinja_env.filters |= {
        "reason": reason,
        "time": deadlines.time_text,
        "deadline": deadlines.deadline_text,
        "points": lambda points: points_text(points, classroom.course.exam.wording),
    }
    app.jinja_env.globals |= {"is_practice": classroom.options.practice, "limits": limits}
    app.context_processor(lambda: {"title": classroom.course.exam.key.title})

    @app.get("/")
    def front() -> ResponseReturnValue:
        return message_response(classroom.course.exam.wording.say("web.front"), 200)

    return app


@contextmanager
def keeping_ready(classroom: Classroom) -> Iterator[None]:
    """In the background, late students get their links, and sheets are drawn before a class comes at once."""
    stopped = threading.Event()

    def work() -> None:
        known, undrawn = None, list[Student]()
        while not stopped.wait(0 if undrawn or known is None else _WATCH_SECONDS):
            classroom.follow_key()
            if (course := classroom.course) is not known:
                ahead = () if classroom.options.practice else course.exam.key.students[:DRAWN_AHEAD]
                known, undrawn = course, list(reversed(ahead))
            if undrawn:
                # A sheet that cannot be drawn is reported when it is asked for.
                with suppress(Exception):
                    student = undrawn.pop()
                    course.sheets.parts(givens_of(student.tasks), student.variant)

    threading.Thread(target=work, daemon=True).start()
    try:
        yield
    finally:
        stopped.set()
