"""`strengthlang grade`"""

import sys
from pathlib import Path

import click

from strengthlang.console import PATH


def _pairs(_context: click.Context, _option: click.Parameter, values: tuple[str, ...]) -> dict[str, str]:
    pairs = [value.rpartition("=") for value in values]
    if not all(heading.strip() for heading, _, _ in pairs):
        raise click.BadParameter('write it as "HEADING=QUESTION", such as "Largest stress=sigma"')
    return {" ".join(heading.split()): question.strip() for heading, _, question in pairs}


@click.command()
@click.argument("key", metavar="KEY.toml|FILE.sl")
@click.argument("answers", metavar="ANSWERS...", type=PATH, nargs=-1, required=True)
@click.option("--json", "as_json", is_flag=True, help="Print every mark as JSON.")
@click.option("-o", "--output", metavar="DIR", type=PATH, help="Write grades, feedback and a report here.")
@click.option("--id-column", metavar="HEADING", help="The column that holds students' ids.")
@click.option(
    "--column",
    "columns",
    metavar="HEADING=QUESTION",
    multiple=True,
    callback=_pairs,
    help="The question that a column answers. HEADING may be a part of it, or the column's number.",
)
@click.option(
    "--corrected", metavar="FILE.sl", multiple=True, help="Regrade with this in place of the key's problem."
)
def grade(
    key: str,
    answers: tuple[Path, ...],
    as_json: bool,
    output: Path | None,
    id_column: str | None,
    columns: dict[str, str],
    corrected: tuple[str, ...],
) -> None:
    """Mark students' answers.

    Name an exam's key, or a problem at its nominal values, and then tables, students' files, folders or zips.
    """
    from graders import overrides
    from graders.corrections import grade_again
    from graders.exam import key_file, load_exam
    from graders.results import stored, terminal
    from strengthlang.files import is_file
    from strengthlang.staging import recover

    file = key_file(key)
    folders = list(dict.fromkeys(filter(None, [file and file.parent, output])))
    for folder in folders:
        recover(folder)
    exam = load_exam(key)
    decisions = [folder / overrides.FILE_NAME for folder in folders]
    last = output / stored.FILE_NAME if output and is_file(output / stored.FILE_NAME) else None
    exam, results = grade_again(
        exam, corrected, answers, id_column, [*filter(is_file, decisions)], last, columns
    )
    if output is not None:
        from graders.lms.gradebooks import with_gradebook_notes
        from graders.results.folder import write_results

        results = with_gradebook_notes(exam, results)
        write_results(exam, results, output, answers)
    for line in terminal.warnings(results):
        print(line, file=sys.stderr)
    if as_json:
        sys.stdout.writelines(stored.json_pieces(exam, results))
    else:
        print(*terminal.marks_table(results), sep="\n")
    messages = sys.stderr if as_json else sys.stdout
    for line in (*terminal.comparisons(results), *terminal.changes(results)):
        print(line, file=messages)
    if output is not None:
        print(f"Results are in {output}; start with {output / 'report.html'}.", file=messages)
