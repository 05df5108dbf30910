"""A TOML file of settings as a lecturer saves it: in any code page, with pasted quotes and Windows paths."""

import re
import tomllib
from pathlib import Path
from typing import Any

from strengthlang.diagnostics import InputError
from strengthlang.files import read_text

LARGEST_FILE = 1_000_000
_PASTED = str.maketrans("“”„‟\u00a0\u202f", '""""  ')


def read_settings(path: Path) -> dict[str, Any]:
    text = read_text(path, limit=LARGEST_FILE)
    # In a legacy code page, the file's own language tells č from è.
    if language := re.search(r"(?m)^\s*language\s*=\s*\W(\w+)", text):
        text = read_text(path, language=language[1].lower())
    # In a Windows path, "problems\beam.sl" would otherwise hold a backspace.
    text = re.sub(
        r'"[^"\n]*\.(?:sl|toml)"', lambda found: re.sub(r"\\(?!u[0-9a-fA-F]{4})\\?", "/", found[0]), text
    )
    line = ""
    for attempt in (text, text.translate(_PASTED)):
        try:
            return tomllib.loads(attempt)
        except (ValueError, RecursionError) as error:
            line = place[1] if (place := re.search(r"line (\d+)", str(error))) else ""
    shown = text.split("\n")[int(line) - 1].strip()[:100] if line else ""
    raise InputError(
        f"{path}, line {line} cannot be read: {shown}" if line else f"{path} ends inside quotes or brackets",
        hint='Give each setting once, as name = "value". Text with a backslash goes in single quotes.',
    )
