"""`strengthlang demo`"""

from collections import Counter
from pathlib import Path

import click

from strengthlang.console import PATH, say

_TO_OPEN = {
    "exam/exam.pdf": "a sheet for each student",
    "exam/solutions.pdf": "each student's worked solution",
    "handed-in.csv": "what the made-up students typed",
    "results/report.html": "your report, with links to each student's feedback",
    "results/grades.xlsx": "the marks",
}


@click.command()
@click.argument("folder", metavar="[DIR]", type=PATH, default="demo")
@click.option("--language", metavar="L", default="en", help="en, hr, sr, hu or cs.")
def demo(folder: Path, language: str) -> None:
    """Set and mark an exam for a made-up class.

    DIR is a new folder, by default `demo`.
    """
    from graders.demo import run_demo

    results = run_demo(folder, language.lower())
    statuses = Counter(mark.status for result in results.students for mark in result.marks.values())
    counts = ", ".join(f"{count} {status}" for status, count in statuses.most_common())
    say(f"Set an exam for {len(results.students)} made-up students and marked their answers:\n{counts}.\n")
    say("Open:")
    width = max(len(str(folder / name)) for name in _TO_OPEN)
    for name, what in _TO_OPEN.items():
        say(f"  {folder / name!s:{width}}   {what}")
    say("\nNext: `strengthlang bank` lists the problems, and `strengthlang new NAME` starts one of your own.")
