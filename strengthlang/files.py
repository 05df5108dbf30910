"""Reading text as people save it, and writing files whole or not at all."""

import codecs
import itertools
import os
import re
import time
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from strengthlang.code_pages import decode_legacy
from strengthlang.diagnostics import InputError

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
RESERVED_ON_WINDOWS = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
DRAFTS = f".{'[0-9a-f]' * 16}.part"
"""The pattern of the names that files have until they are whole."""
RETRY_SECONDS = (0.02, 0.05, 0.1, 0.2, 0.4, 0.8, 1.5)


def decode_text(data: bytes, language: str | None = None) -> str:
    """The text in `data`, with plain line ends. `language` settles a tie between Windows code pages."""
    text = _decode(data, language).rstrip("\0\x1a")
    if "\0" in text or len(re.findall("[\x01-\x08\x0e-\x1a]", text[:2000])) > 8:
        raise InputError("this is not a text file", hint="Save it as plain text or CSV, in UTF-8.")
    # Byte-order marks also turn up in the middle, where files were joined.
    text = text.replace("\ufeff", "").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", text)


def _decode(data: bytes, language: str | None) -> str:
    if encoding := _wide_encoding(data):
        return data.decode(encoding, errors="replace")
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return decode_legacy(data, language)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, the zero bytes of digits, spaces and Latin letters all fall on one side.
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if b"\0\0\0" not in data and max(even, odd) > max(len(data) / 40, 3 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def is_file(path: Path) -> bool:
    """Unlike `Path.is_file`, this does not raise for a name that is too long or a place that is barred."""
    return os.path.isfile(path)  # noqa: PTH113


def is_folder(path: Path) -> bool:
    return os.path.isdir(path)  # noqa: PTH112


def read_bytes(path: str | Path, limit: int | None = None) -> bytes:
    """The content of a file of at most `limit` bytes."""
    path = Path(path)
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder, but a file is needed")
        with path.open("rb") as file:
            data = file.read() if limit is None else file.read(limit + 1)
    except FileNotFoundError:
        saved = Path(f"{path}.txt")
        hint = f"There is {saved.name}: Notepad adds .txt, and Windows hides it. Rename that file."
        raise InputError(f"there is no file {path}", hint if saved.is_file() else None) from None
    except PermissionError:
        raise InputError(f"{path} cannot be read", hint="Close it if another program has it open.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}") from None
    if limit is not None and len(data) > limit:
        raise InputError(f"{path} is larger than the limit of {limit / 1e6:g} MB")
    return data


def read_text(path: str | Path, language: str | None = None, limit: int | None = None) -> str:
    """The text of a file in any usual encoding."""
    data = read_bytes(path, limit)
    try:
        return decode_text(data, language)
    except InputError as error:
        raise InputError(f"{path} is not a text file", hint=error.hint) from None


def safe_file_names(ids: Iterable[str]) -> dict[str, str]:
    """A file name for each id, without a suffix, that every system allows and tells from the others."""
    names: dict[str, str] = {}
    taken: set[str] = set()
    for id in ids:
        stem = re.sub(r"[^\w@.-]+", "_", id)[:60].strip(".-") or "_"
        name = stem = "_" + stem if RESERVED_ON_WINDOWS.match(stem) else stem
        numbers = itertools.count(2)
        while name.casefold() in taken:
            name = f"{stem}_{next(numbers)}"
        names[id] = name
        taken.add(name.casefold())
    return names


def write_file(path: str | Path, content: str | bytes) -> None:
    """Write one file, text as UTF-8, making its folder if need be."""
    write_files({Path(path): content})


def write_files(contents: Mapping[Path, str | bytes]) -> None:
    """Write several files. None is replaced until all are ready and none is locked by another program."""
    with ExitStack() as stack:
        drafts = {path: stack.enter_context(_draft_of(path)) for path in contents}
        for path, content in contents.items():
            with _explaining(path):
                drafts[path].write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
        for path, draft in drafts.items():
            with _explaining(path):
                move(draft, path)


@contextmanager
def writing(path: str | Path) -> Iterator[BinaryIO]:
    """A binary file that becomes `path` only if the block ends without an error."""
    path = Path(path)
    with _draft_of(path) as draft, _explaining(path):
        with draft.open("wb") as file:
            yield file
        move(draft, path)


def move(source: Path, target: Path) -> None:
    """Rename a file or a folder, replacing a file at `target`."""
    _patiently(lambda: source.replace(target))


def check_unlocked(path: Path) -> None:
    """Raise PermissionError if Excel or a PDF viewer holds the file, before anything is replaced."""
    _patiently(lambda: path.open("r+b").close())


def _patiently(action: Callable[[], object]) -> None:
    """Try again for a while: on Windows, a virus scanner or an indexer holds each new file for a moment."""
    for seconds in RETRY_SECONDS:
        with suppress(PermissionError):
            action()
            return
        time.sleep(seconds)
    action()


@contextmanager
def _draft_of(path: Path) -> Iterator[Path]:
    """A name beside `path` to write to first. Whatever is left under it is removed."""
    with _explaining(path):
        if path.is_dir():
            raise InputError(f"{path} is a folder, so a file of that name cannot be written")
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists():
            check_unlocked(path)
    draft = path.with_name(f".{os.urandom(8).hex()}.part")
    try:
        yield draft
    finally:
        with suppress(OSError):
            draft.unlink()


@contextmanager
def _explaining(path: Path) -> Iterator[None]:
    try:
        yield
    except PermissionError:
        hint = "Close it if another program has it open, or choose another place."
        raise InputError(f"{path} cannot be written", hint=hint) from None
    except (FileExistsError, NotADirectoryError):
        raise InputError(f"{path} cannot be written, because {path.parent} is not a folder") from None
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}") from None
