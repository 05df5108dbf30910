"""`strengthlang edit`"""

import click

from strengthlang import console


@click.command()
@click.argument("file", metavar="FILE.sl")
@click.option("--host", metavar="ADDRESS", default="127.0.0.1", help="Where to listen.")
@click.option("--port", metavar="N", type=click.IntRange(0, 65535), default=0, help="0 takes any free port.")
@click.option("--no-browser", is_flag=True, help="Print the address, and do not open it.")
@console.COURSE
def edit(file: str, host: str, port: int, no_browser: bool, course: str | None) -> None:
    """Write a problem beside its live preview, in a browser."""
    from strengthlang.course import NO_COURSE, load_course
    from strengthlang.web import listener
    from strengthlang.web.passes import new_secret
    from strengthlang.workbench.site import workbench_site
    from strengthlang.workbench.source_file import SourceFile

    source, secret = SourceFile(file), new_secret()
    chosen = load_course(course) if course else NO_COURSE
    with listener.listen(host, port) as socket:
        address, is_private = listener.address_of(socket), listener.is_private(socket)
        site = workbench_site(source, secret, socket.getsockname()[0] if is_private else None, chosen)
        if not is_private:
            console.warn("warning: anyone on the network who learns the address can read and change the file")
        console.say(f"Editing {file} at {address}/{secret}")
        console.say("Stop with Ctrl+C.")
        if not no_browser:
            listener.open_in_browser(f"{address}/{secret}")
        listener.run(site, socket, address)
