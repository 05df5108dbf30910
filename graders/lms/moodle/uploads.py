"""The files of a quiz: the whole, and beside a large one, parts that a site with PHP's defaults accepts."""

import itertools
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path

from strengthlang.diagnostics import InputError
from strengthlang.files import is_file, read_bytes, writing

LARGEST_UPLOAD = 2_000_000

_HEAD = b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n'
_PART_HEAD = _HEAD + b"<!-- A part of a quiz, written by strengthlang export -->\n"
_FOOT = b"</quiz>\n"


def write_uploads(path: Path, questions: Iterable[tuple[bytes, bytes]]) -> None:
    """Write questions, each given with its category's element. Parts of an earlier export are removed."""
    count, part, current = 0, bytearray(), b""
    with ExitStack() as stack:
        whole = stack.enter_context(writing(path))

        def write_part() -> None:
            nonlocal count
            count += 1
            stack.enter_context(writing(_part_path(path, count))).write(_PART_HEAD + part + _FOOT)
            part.clear()

        whole.write(_HEAD)
        for category, question in questions:
            if part and len(part) + sum(map(len, (_PART_HEAD, category, question, _FOOT))) > LARGEST_UPLOAD:
                write_part()
            whole.write(question if category == current else category + question)
            part += question if part and category == current else category + question
            current = category
        whole.write(_FOOT)
        if count:
            write_part()
    for stale in parts_of(path)[count:]:
        try:
            stale.unlink()
        except OSError:
            raise InputError(
                f"{stale} is of an earlier export, and cannot be removed", "Delete it."
            ) from None


def parts_of(path: Path) -> list[Path]:
    """The parts that were written beside a quiz, in order."""
    paths = (_part_path(path, number) for number in itertools.count(1))
    return list(
        itertools.takewhile(lambda part: is_file(part) and read_bytes(part).startswith(_PART_HEAD), paths)
    )


def _part_path(path: Path, number: int) -> Path:
    return path.with_name(f"{path.stem}-part{number}{path.suffix}")
