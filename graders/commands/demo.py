"""`strengthlang demo`"""

from collections import Counter
from pathlib import Path

import click

from strengthlang.console import COURSE, PATH, say

_TO_OPEN = {
    "exam/exam.pdf": "a sheet for each student",
    "exam/solutions.pdf": "each student's worked solution",
    "handed-in.csv": "what the made-up students typed",
    "results/report.html": "your report, with links to each student's feedback",
    "results/grades.xlsx": "the marks",
}


@click.command()
@click.argument("folder", metavar="[DIR]", type=PATH, default="demo")
@click.option("--language", metavar="L", help="en, hr, sr, hu or cs.")
@COURSE
def demo(folder: Path, language: str | None, course: str | None) -> None:
    """Set and mark an exam for a made-up class.

    DIR is a new folder, by default `demo`.
    """
    from graders.demo import run_demo
    from strengthlang.engine import load_course

    results = run_demo(folder, language and language.lower(), load_course(course) if course else None)
    statuses = Counter(mark.status for result in results.students for mark in result.marks.values())
    counts = ", ".join(f"{count} {status}" for status, count in statuses.most_common())
    say(f"Set an exam for {len(results.students)} made-up students and marked their answers:\n{counts}.\n")
    say("Open:")
    width = max(len(str(folder / name)) for name in _TO_OPEN)
    for name, what in _TO_OPEN.items():
        say(f"  {folder / name!s:{width}}   {what}")
    say("\nNext: `strengthlang bank` lists the problems, and `strengthlang new NAME` starts one of your own.")
