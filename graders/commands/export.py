"""`strengthlang export`"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from strengthlang.console import PATH, say, warn
from strengthlang.diagnostics import InputError

if TYPE_CHECKING:
    from graders.exam import Exam


@click.command()
@click.argument("system", type=click.Choice(["moodle", "gradescope"], case_sensitive=False))
@click.argument("key", metavar="KEY.toml")
@click.option(
    "-o", "--output", metavar="FILE", type=PATH, required=True, help="Such as quiz.xml or autograder.zip."
)
@click.option("--no-solutions", is_flag=True, help="Leave the worked solutions out of Moodle's questions.")
def export(system: str, key: str, output: Path, no_solutions: bool) -> None:
    """Write an exam for Moodle or Gradescope."""
    exam = _exam(key, output)
    if system == "moodle":
        _moodle(exam, output, solutions=not no_solutions)
    else:
        _gradescope(exam, output)


def _exam(key: str, output: Path) -> "Exam":
    from graders.exam import key_file, load_exam

    if key_file(key) is None:
        hint = f"Make one first: strengthlang exam {key} -n 30 -o FOLDER"
        raise InputError(f"{key} is not the key of an exam", hint)
    if output.suffix.lower() in (".toml", ".sl"):
        hint = "Name the output quiz.xml for Moodle, or autograder.zip for Gradescope."
        raise InputError(f"{output} is the name of a key or a problem, which must not be overwritten", hint)
    exam = load_exam(key)
    if not exam.key.students:
        raise InputError(f"{key} has no variants to export")
    return exam


def _moodle(exam: "Exam", output: Path, solutions: bool) -> None:
    from graders.lms.moodle.advice import limits, setting_up
    from graders.lms.moodle.quiz import write_quiz
    from graders.lms.moodle.uploads import LARGEST_UPLOAD, parts_of

    count = write_quiz(exam, output, solutions)
    size = output.stat().st_size
    for limit in limits(exam):
        warn(f"note: {limit}")
    parts, most = parts_of(output), f"{LARGEST_UPLOAD / 1e6:g} MB"
    for path in parts or [output]:
        if path.stat().st_size > LARGEST_UPLOAD:
            warn(f"note: one question makes {path} larger than {most}; use a smaller picture if need be")
    questions = "1 question" if count == 1 else f"{count:,} questions"
    say(f"Wrote {questions} to {output} ({max(0.1, size / 1e6):.1f} MB). Keep it from students.")
    if parts:
        names = f"{parts[0].name} {'and' if len(parts) == 2 else 'to'} {parts[-1].name}"
        say(f"Many sites take no more than {most}. If yours refuses it, import {names} in its place.")
    say("\n".join(setting_up(exam)))


def _gradescope(exam: "Exam", output: Path) -> None:
    from graders.lms.gradescope.bundle import limits, write_autograder
    from graders.lms.totals import autograded_points

    write_autograder(exam, output)
    for limit in limits(exam):
        warn(f"note: {limit}")
    say(f"Wrote {output}. Keep it from students.")
    say(f"Upload it as the autograder of a programming assignment worth {autograded_points(exam):g} points.")
