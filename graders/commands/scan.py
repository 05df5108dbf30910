"""`strengthlang scan`"""

import sys
from pathlib import Path

import click

from strengthlang.console import PATH, say, warn


@click.command()
@click.argument("folder", metavar="EXAM_DIR", type=PATH)
@click.argument("files", metavar="[FILES]...", type=PATH, nargs=-1)
@click.option(
    "--review/--no-review", default=None, help="Open the page of unclear boxes. The default in a terminal."
)
@click.option("--port", metavar="N", type=click.IntRange(0, 65535), default=0, help="0 takes any free port.")
@click.option("--no-browser", is_flag=True, help="Print the page's address, and do not open it.")
def scan(folder: Path, files: tuple[Path, ...], review: bool | None, port: int, no_browser: bool) -> None:
    """Read answer slips into scanned.csv, and confirm what is unclear.

    Name an exam's folder, and then PDFs, photos or folders of them. Without files, go on confirming.
    """
    from strengthlang.extras import require_scan_extra

    require_scan_extra()

    from graders.exam import load_exam
    from graders.scans.pile import scan_files
    from graders.scans.review import entries_of, review_site
    from graders.scans.table import FILE_NAME
    from strengthlang.diagnostics import InputError
    from strengthlang.engine import counted
    from strengthlang.files import is_file
    from strengthlang.staging import recover
    from strengthlang.web import listener
    from strengthlang.web.passes import new_secret

    folder = folder.parent if folder.name == "key.toml" else folder
    recover(folder)
    if not is_file(folder / "key.toml"):
        raise InputError(f"{folder} is not an exam's folder", "Name the folder with key.toml first.")
    exam = load_exam(folder)
    summary = scan_files(exam, folder, files)
    for fault in summary.faults:
        warn(fault)
    if summary.missing:
        warn(f"missing: {', '.join(summary.missing)}")
    entries = entries_of(exam, folder)
    if not entries:
        raise InputError("no slip of this exam has been read", "Scan the pages of its slips.pdf.")
    waiting = sum(entry.waits for entry in entries)
    if files:
        say(f"{counted(summary.pages, 'page')}, {counted(summary.added, 'new slip')}")
    say(f"Boxes that wait for you: {waiting:,} of {len(entries):,}")
    say(f'To mark: strengthlang grade "{folder}" "{folder / FILE_NAME}" -o results')
    if review or (review is None and sys.stdout.isatty() and (waiting or not files)):
        with listener.listen("127.0.0.1", port) as socket:
            address, secret = listener.address_of(socket), new_secret()
            say(f"Confirm them at {address}/{secret}\nEach is saved at once. Stop with Ctrl+C.")
            if not no_browser:
                listener.open_in_browser(f"{address}/{secret}")
            listener.run(review_site(exam, folder, secret), socket, address)
    elif waiting:
        say(f'They stay unclear until you confirm them: strengthlang scan "{folder}" --review')
