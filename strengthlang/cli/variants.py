"""`strengthlang variants`."""

import shutil
import sys
import tempfile
from pathlib import Path
from typing import IO

import click

from strengthlang import console
from strengthlang.console import PATH


@click.command()
@click.argument("file")
@click.option("-n", "count", metavar="N", type=click.IntRange(1), default=10, help="How many; by default 10.")
@click.option("--seed", metavar="S", default="0", help="Any word. The same seed gives the same variants.")
@click.option("-o", "--output", metavar="FILE", type=PATH, help="Write to this file.")
def variants(file: str, count: int, seed: str, output: Path | None) -> None:
    """Print distinct, valid variants with their answers, as CSV.

    FILE is a problem file, or bank:NAME.
    """
    from strengthlang.files import writing

    if output:
        with writing(output) as target:
            _write_table(file, count, seed, target)
        return
    # Held back until all are drawn, so that an error never follows half a table.
    with tempfile.SpooledTemporaryFile(max_size=2**25) as held:
        _write_table(file, count, seed, held)
        held.seek(0)
        sys.stdout.flush()
        shutil.copyfileobj(held, sys.stdout.buffer)
        sys.stdout.buffer.flush()


def _write_table(file: str, count: int, seed: str, target: IO[bytes]) -> None:
    from strengthlang.loading import load_model
    from strengthlang.progress import progress
    from strengthlang.variants import table
    from strengthlang.variants.samples import Draw

    model, written = load_model(file), 0
    draw = Draw(model, count, seed)
    target.write(table.header(model).encode())
    with progress("Solving variants", count) as advance:
        for drawn in draw:
            target.write(table.rows(drawn, written + 1).encode())
            written += drawn.size
            advance(drawn.size)
    if draw.first_failure:
        console.warn(
            f"warning: left out {draw.skipped:,} that cannot be solved: {draw.first_failure.message}"
        )
