"""The one file that the workbench may write, which another editor may be writing too."""

import codecs
import hashlib
import re
import threading
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from strengthlang.diagnostics import InputError
from strengthlang.files import decode_text, read_bytes, write_file
from strengthlang.language import limits
from strengthlang.loading import BANK_PREFIX, read_problem_text
from strengthlang.web.application import Refusal

LARGEST_FILE = 4 * limits.FILE_CHARACTERS


@dataclass(frozen=True)
class Snapshot:
    text: str
    version: str

    @classmethod
    def of(cls, text: str) -> "Snapshot":
        return cls(text, hashlib.sha256(text.encode("utf-8")).hexdigest())


def as_read(text: str) -> str:
    """What the text would be once saved and read again. Raises if it could not be read."""
    if "\0" in text:
        raise InputError("the text holds a zero byte, which a text file cannot", "Type the pasted part anew.")
    return decode_text(text.encode("utf-8"))


class SourceFile:
    def __init__(self, name: str) -> None:
        if name.startswith(BANK_PREFIX):
            hint = f"Edit a copy: `strengthlang new NAME --from {name}` makes one."
            raise InputError("the bank's problems cannot be changed", hint)
        self.named, self._lock = Path(name), threading.Lock()
        if not self.named.exists():
            raise InputError(f"there is no file {name}", "`strengthlang new NAME` starts a problem.")
        # Through a link, the file behind it is meant.
        self.path = self.named.resolve()
        read_problem_text(self.named)

    def read(self) -> Snapshot | None:
        """None while there is no such file, as when another editor saves by renaming."""
        return Snapshot.of(read_problem_text(self.path)) if self.path.exists() else None

    def save(self, text: str, based_on: str) -> Snapshot:
        """Refuses if the file is no longer the version that the text was `based_on`."""
        with self._lock:
            if (current := self.read()) is None:
                write_file(self.path, text)
            elif current.version != based_on:
                raise Refusal(409, "conflict")
            elif current.text != text:
                self._replace(text)
            return Snapshot.of(read_problem_text(self.path))

    def _replace(self, text: str) -> None:
        """Always in UTF-8, with the file's own line ends and permissions."""
        old, mode = read_bytes(self.path, LARGEST_FILE), self.path.stat().st_mode
        # In UTF-16 zeros stand between the two, and a lone CR byte may be half of a letter such as č.
        data = (text.replace("\n", "\r\n") if re.search(rb"\r\0*\n", old) else text).encode("utf-8")
        write_file(self.path, codecs.BOM_UTF8 + data if old.startswith(codecs.BOM_UTF8) else data)
        with suppress(OSError):
            self.path.chmod(mode)
