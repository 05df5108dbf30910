"""`strengthlang exam`."""

from dataclasses import replace
from pathlib import Path

import click

from strengthlang.console import COURSE, PATH, say, warn

MOST_SHEETS = 100_000


@click.command()
@click.argument("files", metavar="FILE.sl... | EXAM.toml", nargs=-1, required=True)
@click.option("-o", "--output", metavar="DIR", type=PATH, required=True, help="The exam's folder.")
@click.option("--roster", metavar="TABLE", type=PATH, help="A CSV, xlsx or ods file of ids and names.")
@click.option("-n", "count", metavar="N", type=click.IntRange(1, MOST_SHEETS), help="N sheets without names.")
@click.option("--seed", metavar="S", help="Any word. The same seed gives the same variants.")
@click.option("--language", metavar="L", help="en, hr, sr, hu, cs, or one of your own.")
@COURSE
@click.option("--id-column", metavar="HEADING", help="The roster's column of ids.")
@click.option("--split", is_flag=True, help="Also write a PDF for each student.")
@click.option("--slips", is_flag=True, help="Also write answer slips, which `scan` reads.")
@click.option("--lists", is_flag=True, help="Also write a key to print and an attendance list.")
@click.option("--compact", is_flag=True, help="Let a problem run over to the next page, to save paper.")
@click.option("--no-solutions", is_flag=True, help="Leave out the worked solutions.")
@click.option("--no-pdf", is_flag=True, help="Write only the key and the tables.")
def exam(
    files: tuple[str, ...],
    output: Path,
    roster: Path | None,
    count: int | None,
    seed: str | None,
    language: str | None,
    course: str | None,
    id_column: str | None,
    split: bool,
    slips: bool,
    lists: bool,
    compact: bool,
    no_solutions: bool,
    no_pdf: bool,
) -> None:
    """Write each student's sheet and worked solution, and the key.

    Name the problems (files, or bank:NAME), or one exam file. Run it again to add late students.
    """
    if (roster is None) == (count is None):
        raise click.UsageError("give either --roster TABLE or -n N")
    if split and no_pdf:
        raise click.UsageError("--split writes PDFs, so it cannot go with --no-pdf")

    from strengthlang.course import load_course
    from strengthlang.exam.assignment import counted
    from strengthlang.exam.folder import RosterFile, write_exam
    from strengthlang.exam.plan import clean_seed, plan_of

    plan = plan_of(files)
    plan = replace(
        plan,
        seed=clean_seed(seed) or plan.seed,
        language=(language or "").lower() or plan.language,
        course=load_course(course) if course else plan.course,
    )
    students = RosterFile(roster, id_column) if roster else count or 0
    pdfs = () if no_pdf else ("exam",) if no_solutions else ("exam", "solutions")
    written = write_exam(
        plan,
        students,
        output,
        pdfs=pdfs,
        split=split,
        slips=slips,
        lists=lists,
        compact=compact,
        warn=lambda one: warn(str(one)),
    )

    key = written.key
    late = f" ({written.newcomers:,} new, at the end)" if 0 < written.newcomers < len(key.students) else ""
    say(f"{key.title}: {counted(len(key.students), 'student')}{late}, seed {key.seed}")
    for note in written.notes:
        say(note)
    say(f"Wrote to {output}: {', '.join(written.files)}")
    if written.doubts:
        warn("\nThe key may be wrong. Look at this again before you hand the sheets out:")
        warn("\n".join(map(str, written.doubts)))
