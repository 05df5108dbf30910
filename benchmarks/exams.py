"""Times `strengthlang exam` for a class with two problems each, and measures its memory.

    python benchmarks/exams.py [STUDENTS ...] [--against REVISION] [--output NAME] [--runs N]

With `--against`, that git revision runs by turns with the working tree. Each row is the fastest of its runs.
Memory is the largest sum over all of the command's processes at one moment.
"""

import argparse
import compileall
import io
import subprocess
import tempfile
import zipfile
from pathlib import Path

from measuring import Cost, measure

ROOT = Path(__file__).resolve().parents[1]
PROBLEMS = ("bank:bent_bar", "bank:stepped_shaft")
OUTPUTS = {"tables": ["--no-pdf"], "sheets": ["--no-solutions"], "solutions": []}
"""Each includes those before it."""


def run_exam(code: Path, students: int, output: str) -> tuple[Cost, float]:
    """Returns the cost with the source in the folder `code`, and the megabytes written."""
    with tempfile.TemporaryDirectory() as work:
        roster, folder = Path(work, "roster.csv"), Path(work, "exam")
        rows = "".join(f"{number:05d},Student {number}\n" for number in range(1, students + 1))
        roster.write_text(f"id,name\n{rows}", encoding="utf-8")
        options = ["--roster", roster, "--seed", "winter", "-o", folder, *OUTPUTS[output]]
        # `python -m` takes the package from its working directory.
        cost = measure("exam", *PROBLEMS, *options, folder=code)
        return cost, sum(path.stat().st_size for path in folder.iterdir()) / 1e6


def unpack(revision: str, folder: Path) -> Path:
    archive = subprocess.run(
        ["git", "archive", "--format=zip", revision], cwd=ROOT, stdout=subprocess.PIPE, check=True
    )
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)
    return folder


def compare(versions: dict[str, Path], students: int, output: str, runs: int) -> None:
    """Prints a row for each version, with how many times faster it is than the first."""
    rounds = [[run_exam(code, students, output) for code in versions.values()] for _ in range(runs)]
    best = [min(results, key=lambda result: result[0].seconds) for results in zip(*rounds, strict=True)]
    first = best[0][0]
    for name, (cost, written) in zip(versions, best, strict=True):
        clock, cpu = f"{cost.seconds:.1f}", f"{cost.cpu_seconds:.1f}"
        if cost is not first:
            clock += f" ({first.seconds / cost.seconds:.1f}×)"
            cpu += f" ({first.cpu_seconds / cost.cpu_seconds:.1f}×)"
        print(
            f"| {students} | {output} | {name} | {clock} | {cpu} | {cost.megabytes:.0f} | {written:.1f} |",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("students", nargs="*", type=int, default=[300, 3000])
    parser.add_argument("--against", metavar="REVISION")
    parser.add_argument("--output", choices=OUTPUTS, action="append")
    parser.add_argument("--runs", type=int, default=1)
    options = parser.parse_args()
    print("| Students | Output | Code | Seconds | CPU seconds | Memory, MB | Written, MB |")
    print("|--:|---|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as work:
        older = {options.against: unpack(options.against, Path(work))} if options.against else {}
        versions = older | {"working tree": ROOT}
        for code in versions.values():  # as installing does
            compileall.compile_dir(code / "strengthlang", quiet=1)
        for students in options.students:
            for output in options.output or OUTPUTS:
                compare(versions, students, output, options.runs)


if __name__ == "__main__":
    main()
