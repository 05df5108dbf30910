"""Modules that offer names without importing them, so that a command pays only for what it uses."""

import ast
import sys
from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any


def on_first_use(name: str) -> Callable[[str], Any]:
    """The `__getattr__` of a module, for what it imports under `if TYPE_CHECKING`.

    So each name is written once, where type checkers and import-linter see it too.
    """
    module = sys.modules[name]

    @cache
    def homes() -> dict[str, str]:
        source = module.__spec__.loader.get_source(name)  # type: ignore[union-attr]
        (block,) = (node for node in ast.parse(source).body if isinstance(node, ast.If))
        lines = (node for node in block.body if isinstance(node, ast.ImportFrom))
        return {alias.name: str(line.module) for line in lines for alias in line.names}

    def get(wanted: str) -> Any:
        if wanted.startswith("__") or wanted not in homes():
            raise AttributeError(f"module {name!r} has no attribute {wanted!r}")
        home = import_module(homes()[wanted])
        value = getattr(home, wanted) if hasattr(home, wanted) else import_module(f"{home.__name__}.{wanted}")
        setattr(module, wanted, value)
        return value

    return get
