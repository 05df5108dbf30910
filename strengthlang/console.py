"""Output that survives any console: results on standard output, the rest on standard error."""

import codecs
import io
import json
import sys
import unicodedata
from pathlib import Path
from typing import Any

import click

# Whether it can be read or written is found out, and explained, where it is used.
PATH = click.Path(path_type=Path, readable=False)
COURSE = click.option("--course", metavar="C", help="A course file, or hr, sr, hu, cs, us or eurocode.")

_PLAIN = {
    "→": "->",
    "…": "...",
    "·": "*",
    "−": "-",
    "–": "-",
    "—": "-",
    "≤": "<=",
    "≥": ">=",
    "≈": "~",
    "°": " deg",
}


def prepare_streams() -> None:
    """A console that cannot show σ gets `sigma`."""
    codecs.register_error("strengthlang.spell", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="strengthlang.spell")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


def _in_ascii(character: str) -> str:
    name = unicodedata.name(character, "")
    if name.startswith("GREEK") and "LETTER" in name:
        letter = name.partition("LETTER ")[2].split()[0].replace("LAMDA", "LAMBDA")
        return letter.capitalize() if "CAPITAL" in name else letter.lower()
    return (
        _PLAIN.get(character)
        or unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
        or "?"
    )


def say(text: str) -> None:
    print(text, flush=True)


def warn(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def print_json(data: Any) -> None:
    """In ASCII with escapes, which reads the same through any console."""
    say(json.dumps(data, indent=2, allow_nan=False))
