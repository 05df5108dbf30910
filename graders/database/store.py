"""The SQLite file of an exam folder: links, sheets and every version that was handed in."""

import json
import sqlite3
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any

from graders.database.records import Givens, HandIn, Sheet, Standing
from graders.database.write_batches import GroupWriter
from strengthlang.diagnostics import InputError
from strengthlang.web.passes import new_secret

APPLICATION_ID = int.from_bytes(b"StrL")
VERSION = 1

# Times are ISO 8601 with their offset; `givens` and `answers` are JSON.
_TABLES = (
    "settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
    "students (id TEXT PRIMARY KEY, token TEXT NOT NULL UNIQUE, released INTEGER NOT NULL DEFAULT 0)",
    "sheets (number INTEGER PRIMARY KEY, student TEXT NOT NULL, givens TEXT NOT NULL)",
    "hand_ins (number INTEGER PRIMARY KEY, sheet INTEGER, time TEXT NOT NULL, answers TEXT NOT NULL)",
    "decisions (student TEXT, question TEXT, typed TEXT NOT NULL, PRIMARY KEY (student, question))",
)
_HAND_INS = (
    "SELECT h.number, h.time, h.answers, s.number, s.student, s.givens "
    "FROM hand_ins h JOIN sheets s ON s.number = h.sheet"
)
_STANDING = """
    SELECT h.number, h.time, h.answers, s.number, s.givens,
        (SELECT count(*) FROM hand_ins WHERE sheet = s.number),
        (SELECT released FROM students WHERE id = s.student),
        (SELECT value FROM settings WHERE name = 'deadline')
    FROM sheets s LEFT JOIN hand_ins h ON h.sheet = s.number
    WHERE s.student = ? ORDER BY s.number DESC, h.number DESC LIMIT 1
"""


class Database:
    """Safe to share between threads. A method that writes returns once the disk has it."""

    def __init__(self, connection: sqlite3.Connection, name: str) -> None:
        self._connection, self._name = connection, name
        self._lock = threading.RLock()
        insert = "INSERT INTO hand_ins (sheet, time, answers) VALUES (?, ?, ?)"
        self._hand_ins_due = GroupWriter(partial(self._write, insert))

    @classmethod
    def open(cls, path: Path, mode: str | None = None) -> "Database":
        """With a `mode`, the file is made if there is none."""
        with _explaining(str(path)):
            if mode and not path.exists():
                path.touch(0o600)
            database = cls(sqlite3.connect(path, timeout=20, check_same_thread=False), str(path))
        return database._prepared(mode)

    @classmethod
    def of_bytes(cls, data: bytes, name: str) -> "Database":
        connection = sqlite3.connect(":memory:")
        with _explaining(name):
            connection.deserialize(data)
        return cls(connection, name)._prepared(None)

    def _prepared(self, mode: str | None) -> "Database":
        try:
            # A rollback journal, not a log: so the one file is complete, and can be copied, after a crash.
            self._rows("PRAGMA synchronous = EXTRA")
            self._rows("PRAGMA fullfsync = ON")
            if mode and not self._rows("SELECT 1 FROM sqlite_master"):
                self._create(mode)
            self._check_format(mode)
        except InputError:
            self.close()
            raise
        return self

    def _create(self, mode: str) -> None:
        with self._writing() as connection:
            connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")
            connection.execute(f"PRAGMA user_version = {VERSION}")
            for table in _TABLES:
                connection.execute(f"CREATE TABLE {table}")
            connection.execute("CREATE INDEX sheets_of_student ON sheets (student)")
            connection.execute("CREATE INDEX hand_ins_of_sheet ON hand_ins (sheet)")
            settings = {"mode": mode, "secret": new_secret()}
            connection.executemany("INSERT INTO settings VALUES (?, ?)", settings.items())

    def _check_format(self, mode: str | None) -> None:
        if self._rows("PRAGMA application_id")[0][0] != APPLICATION_ID:
            raise InputError(f"{self._name} is a database, but not one that `strengthlang serve` wrote")
        if (version := self._rows("PRAGMA user_version")[0][0]) > VERSION:
            versions = f"database version {version}; this one reads {VERSION}"
            raise InputError(
                f"{self._name} was written by a newer Strengthlang ({versions})", "Upgrade Strengthlang."
            )
        if mode and self.setting("mode") != mode:
            raise InputError(f"{self._name} is not from {mode} mode", "Give the file its own name back.")

    def close(self) -> None:
        with self._lock:
            self._connection.close()

    def copy(self) -> bytes:
        with self._lock, _explaining(self._name):
            return self._connection.serialize()

    def setting(self, name: str) -> str:
        return next(
            (str(row[0]) for row in self._rows("SELECT value FROM settings WHERE name = ?", name)), ""
        )

    def change_setting(self, name: str, value: str) -> None:
        self._write("REPLACE INTO settings VALUES (?, ?)", [(name, value)])

    def enrol(self, ids: Iterable[str]) -> dict[str, str]:
        """The token of each id. Those who have one keep it."""
        rows = ((id, new_secret()) for id in ids)
        self._write("INSERT OR IGNORE INTO students (id, token) VALUES (?, ?)", rows)
        return dict(self._rows("SELECT id, token FROM students"))

    def released(self) -> set[str]:
        return {id for (id,) in self._rows("SELECT id FROM students WHERE released")}

    def set_released(self, ids: Iterable[str], released: bool) -> None:
        self._write("UPDATE students SET released = ? WHERE id = ?", ((released, id) for id in ids))

    def add_sheets(self, givens: Mapping[str, Givens]) -> None:
        rows = ((student, json.dumps(values)) for student, values in givens.items())
        self._write("INSERT INTO sheets (student, givens) VALUES (?, ?)", rows)

    def sheets(self, student: str, most: int = -1) -> list[Sheet]:
        """The newest first."""
        query = "SELECT number, givens FROM sheets WHERE student = ? ORDER BY number DESC LIMIT ?"
        rows = self._rows(query, student, most)
        with _explaining(self._name):
            return [Sheet(number, student, _table(givens, dict)) for number, givens in rows]

    def standing(self, student: str) -> Standing | None:
        """In one query, since in a rush each one queues behind a write. None before their first sheet."""
        if not (rows := self._rows(_STANDING, student)):
            return None
        number, time, answers, on, givens, versions, is_released, deadline = rows[0]
        with _explaining(self._name):
            sheet = Sheet(on, student, _table(givens, dict))
            last = _hand_in(number, time, answers, on, student, givens) if number else None
            closes = datetime.fromisoformat(deadline) if deadline else None
            return Standing(sheet, last, versions, bool(is_released), closes)

    def hand_in(self, sheet: Sheet, time: datetime, answers: Mapping[str, str]) -> None:
        self._hand_ins_due.write((sheet.number, time.isoformat(timespec="milliseconds"), json.dumps(answers)))

    def versions(self, student: str, most: int = -1) -> list[HandIn]:
        """The newest first."""
        return self._hand_ins("WHERE s.student = ? ORDER BY h.number DESC LIMIT ?", student, most)

    def last_versions(self) -> list[HandIn]:
        newest = "SELECT max(h.number) FROM hand_ins h JOIN sheets s ON s.number = h.sheet GROUP BY s.student"
        return self._hand_ins(f"WHERE h.number IN ({newest}) ORDER BY h.number")

    def version_counts(self) -> dict[str, int]:
        joined = "hand_ins h JOIN sheets s ON s.number = h.sheet"
        return dict(self._rows(f"SELECT s.student, count(*) FROM {joined} GROUP BY s.student"))

    def last_number(self) -> int:
        return int(self._rows("SELECT coalesce(max(number), 0) FROM hand_ins")[0][0])

    def decisions(self) -> dict[tuple[str, str], str]:
        """The typed text that the teacher saw when deciding, by student and question."""
        rows = self._rows("SELECT student, question, typed FROM decisions")
        return {(student, question): typed for student, question, typed in rows}

    def note_decision(self, student: str, question: str, typed: str | None) -> None:
        if typed is None:
            self._write("DELETE FROM decisions WHERE student = ? AND question = ?", [(student, question)])
        else:
            self._write("REPLACE INTO decisions VALUES (?, ?, ?)", [(student, question, typed)])

    def _hand_ins(self, condition: str, *values: object) -> list[HandIn]:
        rows = self._rows(f"{_HAND_INS} {condition}", *values)
        with _explaining(self._name):
            return [_hand_in(*row) for row in rows]

    def _rows(self, query: str, *values: object) -> list[Any]:
        with self._lock, _explaining(self._name):
            return self._connection.execute(query, values).fetchall()

    def _write(self, statement: str, rows: Iterable[tuple[object, ...]]) -> None:
        with self._writing() as connection:
            connection.executemany(statement, rows)

    @contextmanager
    def _writing(self) -> Iterator[sqlite3.Connection]:
        with self._lock, _explaining(self._name):
            try:
                self._connection.execute("BEGIN IMMEDIATE")
                yield self._connection
                self._connection.commit()
            except BaseException:
                with suppress(sqlite3.Error):
                    self._connection.rollback()
                raise


def _hand_in(number: int, time: str, answers: str, sheet: int, student: str, givens: str) -> HandIn:
    on = Sheet(sheet, student, _table(givens, dict))
    return HandIn(number, on, datetime.fromisoformat(time), _table(answers, str))


def _table(text: str, kind: type) -> dict[str, Any]:
    table = json.loads(text)
    if not isinstance(table, dict) or not all(isinstance(value, kind) for value in table.values()):
        raise ValueError
    return table


@contextmanager
def _explaining(name: str) -> Iterator[None]:
    try:
        yield
    except (sqlite3.Error, OSError, ValueError) as error:
        code = getattr(error, "sqlite_errorname", "SQLITE_IOERR" if isinstance(error, OSError) else "")
        if code.startswith(("SQLITE_BUSY", "SQLITE_LOCKED")):
            raise InputError(f"{name} is held by another program", "Close that program.") from None
        if code.startswith(("SQLITE_FULL", "SQLITE_IOERR", "SQLITE_READONLY", "SQLITE_CANTOPEN")):
            hint = "See that the disk has room and that you may write in the folder."
            raise InputError(f"{name} cannot be opened or written", hint) from None
        raise InputError(f"{name} is damaged, or is not a database", "Restore it from a copy.") from None
