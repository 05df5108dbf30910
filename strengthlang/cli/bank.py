"""`strengthlang bank`."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import click

from strengthlang import console

_HEADING_LINE = re.compile(r'^(?:title (?:\w\w )?".*"|topics \w+(?:, \w+)*)', re.MULTILINE)


@dataclass(frozen=True)
class _Entry:
    name: str
    folder: str
    title: str
    heading: str  # the name, topics and titles
    source: str


@click.command()
@click.argument("words", metavar="[WORD]...", nargs=-1)
def bank(words: tuple[str, ...]) -> None:
    """List or search the built-in problems."""
    entries = list(_entries())
    found = _matching(entries, words)
    if not found:
        folders = ", ".join(dict.fromkeys(entry.folder for entry in entries))
        console.warn(f"No problem matches `{' '.join(words)}`. The main topics are {folders}.")
        return
    console.say("\n".join(_listing(found)))
    count = f"{len(found)} of {len(entries)}" if words else len(entries)
    example = found[0].name
    console.say(f"{count} problems. To see one:  strengthlang solve bank:{example} -o {example}.pdf")
    console.say(f"To start your own from it:  strengthlang new my_problem --from bank:{example}")


def _entries() -> Iterator[_Entry]:
    from strengthlang.loading import bank_files, compile_problem, read_problem_text

    for name, path in bank_files().items():
        source, folder = read_problem_text(path), path.parent.name
        # Only the heading is compiled: whole problems would take seconds.
        model = compile_problem("\n".join(_HEADING_LINE.findall(source)), name)
        heading = " ".join((name, folder, *model.topics, *model.title.values()))
        yield _Entry(name, folder, model.in_language(model.title) or "", heading, source)


def _matching(entries: list[_Entry], words: tuple[str, ...]) -> list[_Entry]:
    """The whole file counts only where no heading matches: nearly every file says `neglect shear`."""
    wanted = _folded(" ".join(word.removeprefix("bank:").removesuffix(".sl") for word in words)).split()

    def has_all(text: str) -> bool:
        folded = _folded(text)
        return all(word in folded for word in wanted)

    in_heading = [entry for entry in entries if has_all(entry.heading)]
    return in_heading or [entry for entry in entries if has_all(f"{entry.heading} {entry.source}")]


def _folded(text: str) -> str:
    """Without case, accents or joining marks, so that `cvrstoce` finds `čvrstoće`."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("đ", "d"))
    return re.sub(r"[_\-–]", " ", "".join(letter for letter in letters if not unicodedata.combining(letter)))


def _listing(entries: list[_Entry]) -> Iterator[str]:
    width = max(len(entry.name) for entry in entries)
    for folder, group in groupby(entries, key=lambda entry: entry.folder):
        yield folder.replace("_", " ").capitalize()
        yield from (f"  {entry.name:<{width}}  {entry.title}" for entry in group)
        yield ""
