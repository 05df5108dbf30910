"""What each word of grammar/units.txt is worth. pint works it out, and the user's cache keeps it.

Importing pint would add half to a command's start-up, so that happens only when the cache cannot serve.
"""

import hashlib
import json
from contextlib import suppress
from typing import Any

from platformdirs import user_cache_path

from strengthlang.diagnostics import InputError
from strengthlang.files import write_file
from strengthlang.resources import data_folder

_VERSION = 1

Table = dict[str, tuple[float, dict[str, int], bool]]
"""By word: its value in SI units, its power of each dimension, and whether it is an angle."""


def new_registry(more_definitions: str = "") -> Any:
    """A pint registry that has our units and no others."""
    import pint

    registry: Any = pint.UnitRegistry(None)
    registry.load_definitions((_definitions() + more_definitions).splitlines())
    return registry


def unit_table() -> Table:
    """The cached table if it is whole and of these definitions; or else a new one, cached if possible."""
    version = _digest(f"{_VERSION} {_definitions()}".encode())
    try:
        path = user_cache_path("strengthlang", appauthor=False) / f"units-{version.decode()}.cache"
    except (OSError, RuntimeError):
        return _built_table()
    with suppress(OSError):
        checksum, _, content = path.read_bytes().partition(b"\n")
        if checksum == _digest(version + content):
            return {word: tuple(entry) for word, entry in json.loads(content).items()}
    table = _built_table()
    content = json.dumps(table).encode()
    with suppress(InputError):
        write_file(path, _digest(version + content) + b"\n" + content)
    return table


def _built_table() -> Table:
    registry, table = new_registry(), Table()
    for word in list(registry):
        # By its name, since pint's parser would take `%` for an operator.
        root = registry.Quantity(1.0, registry.get_name(word)).to_root_units()
        powers = {name.strip("[]"): int(power) for name, power in root.dimensionality.items()}
        table[word] = float(root.magnitude), powers, "rad" in dict(root.unit_items())
    return table


def _definitions() -> str:
    return (data_folder("grammar") / "units.txt").read_text(encoding="utf-8")


def _digest(data: bytes) -> bytes:
    return hashlib.sha256(data).hexdigest()[:16].encode()
