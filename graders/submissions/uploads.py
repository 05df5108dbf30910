"""The files in what a teacher names: a file, a folder or a zip. Nothing is unpacked onto the disk."""

import io
import os
import unicodedata
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from strengthlang.diagnostics import InputError
from strengthlang.files import decode_text, read_bytes
from strengthlang.tables import MAX_TABLE_BYTES
from strengthlang.tables.workbooks import DAMAGED_ZIP

MAX_FILES = 50_000
MAX_UNPACKED_BYTES = 300_000_000
MAX_INNER_ZIP_BYTES = 20_000_000
UTF8_NAMES_FLAG = 0x800
CLUTTER = frozenset(("__macosx", "thumbs.db", "desktop.ini"))
# What this program writes beside the answers. key.csv would give everyone full marks.
OUR_FILES = (
    {"key.toml", "key.csv", "key.xlsx", "exam.toml", "exam.pdf", "solutions.pdf"}
    | {"overrides.toml", "results.toml", "report.html", "feedback"}
    | {"gradebook-moodle.csv", "gradebook-canvas.csv", "links.csv", "practice_links.csv"}
    | {"slips.pdf", "key.pdf", "attendance.pdf", "scans.sqlite", "scans.sqlite-journal"}
    | {"practice.sqlite", "practice.sqlite-journal", "submissions.sqlite-journal"}
)
# These are ours only beside a results.toml: teachers give their own tables such names too.
OUR_GRADES = frozenset(("grades.csv", "grades.xlsx"))

Refuse = Callable[[InputError], None]


@dataclass(frozen=True)
class Upload:
    source: str
    """Its whole name, for messages."""
    parts: tuple[str, ...]
    """The folders that it lies in, then its own name. One of them may name the student."""
    load: Callable[[], bytes] = field(repr=False)
    path: Path | None = None
    """Where it is on the disk, unless it is in a zip."""
    data: bytes = field(default=b"", repr=False)
    """Its content, once it is `opened`."""

    @property
    def suffix(self) -> str:
        return Path(self.parts[-1]).suffix.lower()

    def opened(self) -> "Upload":
        return replace(self, data=self.load())


def uploads_in(path: Path, refuse: Refuse) -> Iterator[Upload]:
    """Raises if there is no such path. What cannot be used inside it goes to `refuse`."""
    if not os.path.exists(path):  # noqa: PTH110 (Path.exists raises for a name that is too long)
        raise InputError(f"there is no file or folder {path}")
    for file in files_in(path) if path.is_dir() else [path]:
        parts = file.relative_to(path).parts if path.is_dir() else (file.name,)
        load = partial(read_bytes, file, MAX_TABLE_BYTES)
        upload = Upload(_printable(str(file)), tuple(map(_printable, parts)), load, file)
        try:
            yield from _unzipped(upload, file, refuse) if upload.suffix == ".zip" else [upload]
        except InputError as error:
            refuse(error)


def _printable(name: str) -> str:
    return unicodedata.normalize("NFC", name.encode("utf-8", "replace").decode("utf-8"))


def _is_wanted(name: str) -> bool:
    return not name.startswith((".", "~$")) and name.lower() not in CLUTTER and name.lower() not in OUR_FILES


def files_in(folder: Path) -> list[Path]:
    files: list[Path] = []
    for parent, folders, names in os.walk(folder):
        folders[:] = filter(_is_wanted, folders)
        ours = OUR_GRADES if "results.toml" in names else ()
        paths = (Path(parent, name) for name in filter(_is_wanted, names) if name not in ours)
        files += [path for path in paths if path.is_file()]
        if len(files) > MAX_FILES:
            raise InputError(f"{folder} holds more than the limit of {MAX_FILES:,} files")
    return sorted(files, key=lambda path: (path.parent.parts, path.stem, path.name))


def _unzipped(zipped: Upload, file: Path, refuse: Refuse) -> list[Upload]:
    """Course systems wrap the zips that students hand in in one of their own, so two levels are opened."""
    uploads, sizes = _members(zipped, file)
    count, size, found = len(uploads), sum(sizes), list[Upload]()
    for upload, own_size in zip(uploads, sizes, strict=True):
        _check_limits(zipped, count, size)
        try:
            if upload.suffix == ".zip" and own_size <= MAX_INNER_ZIP_BYTES:
                inner, inner_sizes = _members(upload, io.BytesIO(upload.load()))
                count, size, found = count + len(inner), size + sum(inner_sizes), found + inner
            else:
                found.append(upload)
        except InputError as error:
            refuse(error)
    _check_limits(zipped, count, size)
    return found


def _check_limits(zipped: Upload, count: int, size: int) -> None:
    if count > MAX_FILES:
        raise InputError(f"{zipped.source} holds more than the limit of {MAX_FILES:,} files")
    if size > MAX_UNPACKED_BYTES:
        raise InputError(f"{zipped.source} unpacks to more than the limit of {MAX_UNPACKED_BYTES / 1e6:g} MB")


def _members(zipped: Upload, file: Path | io.BytesIO) -> tuple[list[Upload], list[int]]:
    try:
        archive = zipfile.ZipFile(file)
    except DAMAGED_ZIP:
        raise InputError(f"{zipped.source} is damaged, or is not a zip file") from None
    uploads, sizes = [], []
    results = (
        name.removesuffix("results.toml") for name in archive.namelist() if name.endswith("results.toml")
    )
    ours = {folder + name for folder in results for name in OUR_GRADES}
    for member in sorted(archive.infolist(), key=lambda member: member.filename.rsplit(".", 1)):
        parts = tuple(part for part in _name_of(member).replace("\\", "/").split("/") if part.strip("."))
        if parts and not member.is_dir() and member.filename not in ours and all(map(_is_wanted, parts)):
            source = "/".join((zipped.source, *parts))
            uploads.append(Upload(source, zipped.parts + parts, partial(_unpack, archive, member, source)))
            sizes.append(member.file_size)
    _check_limits(zipped, len(uploads), sum(sizes))
    return uploads, sizes


def _name_of(member: zipfile.ZipInfo) -> str:
    """Windows and macOS write names in their own encodings without saying so."""
    if not member.flag_bits & UTF8_NAMES_FLAG:
        try:
            return decode_text(member.filename.encode("cp437"))
        except (UnicodeError, InputError):
            pass
    return _printable(member.filename)


def _unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo, source: str) -> bytes:
    if member.file_size > MAX_TABLE_BYTES:
        raise InputError(f"{source} is larger than the limit of {MAX_TABLE_BYTES / 1e6:g} MB")
    # The other methods unpack without a bound, whatever size the zip states.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(
            f"{source} is compressed in an unusual way", hint="Unpack the zip, and grade the folder."
        )
    try:
        with archive.open(member) as file:
            return file.read(member.file_size + 1)
    except DAMAGED_ZIP:
        raise InputError(f"{source} is damaged, or has a password") from None
