"""`strengthlang serve`"""

from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

import click

from strengthlang import console
from strengthlang.console import PATH

if TYPE_CHECKING:
    from graders.web.classroom import Classroom


@click.command()
@click.argument("folder", metavar="DIR", type=PATH)
@click.option(
    "--host", metavar="ADDRESS", default="127.0.0.1", help="Where to listen; 0.0.0.0 lets other computers in."
)
@click.option(
    "--port", metavar="N", type=click.IntRange(0, 65535), default=8000, help="0 takes any free port."
)
@click.option("--url", metavar="https://...", help="Where students reach the server, for their links.")
@click.option("--deadline", metavar="TIME", help='When hand-in closes: "2027-01-20 14:30", or 14:30.')
@click.option("--practice", is_flag=True, help="Mark at once, then offer the solution and a new variant.")
@click.option("--reuse-variants", is_flag=True, help="Let practice deal the variants that are in the key.")
@click.option(
    "--corrected", metavar="FILE.sl", multiple=True, help="Mark with this in place of the key's problem."
)
def serve(
    folder: Path,
    host: str,
    port: int,
    url: str | None,
    deadline: str | None,
    practice: bool,
    reuse_variants: bool,
    corrected: tuple[str, ...],
) -> None:
    """Let students answer in a browser.

    DIR is a folder that `exam` wrote.
    """
    from graders.web.classroom import Classroom, Options
    from graders.web.deadlines import read_deadline
    from graders.web.site import exam_site, keeping_ready
    from strengthlang.web import listener

    if reuse_variants and not practice:
        raise click.UsageError("--reuse-variants needs --practice")
    if deadline is not None:
        read_deadline(deadline)  # Refused before anything is written.
    public = None if url is None else listener.public_address(url)
    with listener.listen(host, port) as socket:
        address = public or listener.address_of(socket)
        room = Classroom(folder, Options(address, practice, reuse_variants, corrected))
        with closing(room.database):
            if deadline is not None:
                _take_deadline(room, deadline)
            _warn_of_changes(room)
            if listener.is_private(socket) and not public:
                console.warn("note: only this computer can open the links; for a class, see --url and --host")
            elif address.startswith("http:"):
                console.warn("warning: without HTTPS, others on the network can read links and answers")
            _announce(room)
            with keeping_ready(room):
                listener.run(exam_site(room), socket, address)


def _take_deadline(room: "Classroom", typed: str) -> None:
    """Once only: the same command run again must neither undo an extension nor reopen a closed exam."""
    from graders.web.deadlines import read_deadline

    if room.database.setting("typed_deadline") != typed:
        room.set_deadline(read_deadline(typed))
        room.database.change_setting("typed_deadline", typed)
    elif room.deadline != read_deadline(typed):
        console.warn(f"note: --deadline {typed} was taken at an earlier start; move it on the teacher's page")


def _warn_of_changes(room: "Classroom") -> None:
    address, corrected = room.options.address, ", ".join(room.options.corrected)
    if (earlier := room.database.setting("address")) not in ("", address):
        console.warn(f"warning: the links began with {earlier}, and now begin with {address}")
    if (earlier := room.database.setting("corrected")) and not corrected:
        console.warn(f"warning: marks were by --corrected {earlier}, and are now by the uncorrected key")
    for answers in room.course.exam.outdated:
        console.warn(f"warning: {answers}; {answers.remedy}")
    room.database.change_setting("address", address)
    room.database.change_setting("corrected", corrected)


def _announce(room: "Classroom") -> None:
    from graders.web.deadlines import deadline_text, now
    from strengthlang.engine import counted

    key, deadline = room.course.exam.key, room.deadline
    state = "open, with no deadline"
    if deadline:
        state = f"{'open until' if room.is_open(now()) else 'CLOSED since'} {deadline_text(deadline)}"
    mode = "practice" if room.options.practice else "exam"
    console.say(f"{key.title}: {counted(len(key.students), 'student')}, {mode} mode, {state}")
    console.say(f"Students' links: {room.links_path}")
    console.say(f"Teacher's page:  {room.options.address}/t/{room.secret}")
    console.say("Stop with Ctrl+C. The same command takes the exam up again, with the same links.")
