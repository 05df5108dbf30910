"""`strengthlang edit`"""

import sys

import click

from strengthlang.cli import console


@click.command()
@click.argument("file", metavar="FILE.sl")
@click.option("--host", metavar="ADDRESS", default="127.0.0.1", help="Where to listen.")
@click.option("--port", metavar="N", type=click.IntRange(0, 65535), default=0, help="0 takes any free port.")
@click.option("--no-browser", is_flag=True, help="Print the address, and do not open it.")
def edit(file: str, host: str, port: int, no_browser: bool) -> None:
    """Write a problem beside its live preview, in a browser."""
    import threading
    import webbrowser

    from graders.web import listener
    from graders.web.editing.site import workbench_site
    from graders.web.editing.source_file import SourceFile
    from graders.web.passes import new_secret

    source, secret = SourceFile(file), new_secret()
    with listener.listen(host, port) as listener:
        address, is_private = listener.address_of(listener), listener.is_private(listener)
        site = workbench_site(source, secret, listener.getsockname()[0] if is_private else None)
        if not is_private:
            console.warn("warning: anyone on the network who learns the address can read and change the file")
        console.say(f"Editing {file} at {address}/{secret}")
        console.say("Stop with Ctrl+C.")
        if not no_browser and sys.stdout.isatty():
            # Some browsers do not return until they have the page.
            threading.Thread(target=webbrowser.open, args=(f"{address}/{secret}",), daemon=True).start()
        listener.run(site, listener, address)
