"""scans.sqlite: the pages that were read, each box's picture and reading, and what the teacher confirmed."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import astuple, dataclass
from pathlib import Path

from strengthlang.diagnostics import InputError

FILE_NAME = "scans.sqlite"
VERSION = 1
_TABLES = (
    "CREATE TABLE pages (digest TEXT PRIMARY KEY, code TEXT NOT NULL, source TEXT NOT NULL)",
    "CREATE TABLE boxes (variant TEXT, label TEXT, reading TEXT NOT NULL, doubt TEXT NOT NULL,"
    " confirmed TEXT, PRIMARY KEY (variant, label))",
    "CREATE TABLE pictures (variant TEXT NOT NULL, label TEXT NOT NULL, jpeg BLOB NOT NULL)",
    "CREATE INDEX pictures_of_box ON pictures (variant, label)",
    f"PRAGMA user_version = {VERSION}",
)


@dataclass(frozen=True)
class Box:
    """`label` is a question's, or `name` or `id`. With neither a reading nor a doubt, it is clearly empty."""

    label: str
    reading: str
    doubt: str
    confirmed: str | None = None
    picture: bytes = b""
    """Only as it comes from the page. Stored ones are fetched with `Store.pictures`."""

    @property
    def text(self) -> str:
        return self.reading if self.confirmed is None else self.confirmed


Boxes = dict[str, dict[str, Box]]
"""By variant and label."""


@dataclass(frozen=True)
class Store:
    connection: sqlite3.Connection

    def pages(self) -> list[tuple[str, str, str]]:
        """The digest of each one's pixels, its code, and where it came from."""
        return self.connection.execute("SELECT digest, code, source FROM pages ORDER BY rowid").fetchall()

    def add_page(self, digest: str, code: str, source: str) -> None:
        self.connection.execute("INSERT OR IGNORE INTO pages VALUES (?, ?, ?)", (digest, code, source))

    def boxes(self) -> Boxes:
        boxes: Boxes = defaultdict(dict)
        for variant, label, *rest in self.connection.execute("SELECT * FROM boxes"):
            boxes[variant][label] = Box(label, *rest)
        return boxes

    def put(self, variant: str, box: Box) -> None:
        """Replace a box. Its picture joins those that it had."""
        self.connection.execute("REPLACE INTO boxes VALUES (?, ?, ?, ?, ?)", (variant, *astuple(box)[:4]))
        if box.picture:
            self.connection.execute(
                "INSERT INTO pictures VALUES (?, ?, ?)", (variant, box.label, box.picture)
            )

    def pictures(self, variant: str, label: str) -> list[bytes]:
        query = "SELECT jpeg FROM pictures WHERE variant = ? AND label = ? ORDER BY rowid"
        return [jpeg for (jpeg,) in self.connection.execute(query, (variant, label))]


@contextmanager
def open_store(folder: Path, writes: bool = False) -> Iterator[Store]:
    """One transaction, which an error undoes. A folder without scans reads as an empty store."""
    path = folder / FILE_NAME
    is_on_disk = writes or (path.is_file() and path.stat().st_size > 0)
    try:
        with closing(sqlite3.connect(path if is_on_disk else ":memory:", 30)) as connection, connection:
            connection.execute("BEGIN IMMEDIATE" if writes else "BEGIN")
            (version,) = connection.execute("PRAGMA user_version").fetchone()
            if version > VERSION:
                raise InputError(f"{path} was written by a newer Strengthlang", "Upgrade Strengthlang.")
            for statement in () if version else _TABLES:
                connection.execute(statement)
            yield Store(connection)
    except sqlite3.Error as error:
        raise InputError(f"{path} cannot be used: {error}", "If it is damaged, restore a copy.") from None
