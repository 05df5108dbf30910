"""The `strengthlang` command. More are added through the entry points `strengthlang.commands`."""

import atexit
import gc
import sys
from importlib import import_module
from typing import TYPE_CHECKING

import click

import strengthlang
from strengthlang import console
from strengthlang.diagnostics import InputError

if TYPE_CHECKING:
    from importlib.metadata import EntryPoints

# Each is the command of that name in the module of that name.
_COMMANDS = ("solve", "check", "variants", "exam", "bank", "new", "edit")


def _added() -> "EntryPoints":
    from importlib.metadata import entry_points

    return entry_points(group="strengthlang.commands")


class _Commands(click.Group):
    """Imports only the command that is run."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*_COMMANDS, *sorted(_added().names.difference(_COMMANDS))]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        command: click.Command | None = None
        if cmd_name in _COMMANDS:
            command = getattr(import_module(f"strengthlang.cli.{cmd_name}"), cmd_name)
        elif cmd_name in (added := _added()).names:
            command = added[cmd_name].load()
        return command


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110}
)
@click.version_option(strengthlang.__version__, message="%(prog)s %(version)s")
def _strengthlang() -> None:
    """Set, solve and mark strength-of-materials problems from one short text file."""


def main(arguments: list[str] | None = None) -> None:
    """Exit status: 0 done, 1 the input has errors or an `expect` failed, 2 wrong usage."""
    # Imports and marks make many small objects that live on, so frequent collections only cost time,
    # and so does the last one.
    gc.set_threshold(200_000, 50)
    atexit.register(gc.freeze)
    console.prepare_streams()
    try:
        _strengthlang(arguments, prog_name="strengthlang")
    except InputError as error:
        console.warn("\n\n".join(map(str, error.diagnostics)))
        sys.exit(1)
    except OSError as error:
        # What the system refuses, such as too long a name or a full disk, is no fault of the program.
        console.warn(f"error: {error.filename or 'a file'} cannot be used: {error.strerror or error}")
        sys.exit(1)
