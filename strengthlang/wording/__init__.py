"""Generated wording, kept as data: one folder a language, one TOML file an area.

A lecturer's own folders (see `own_folder`) add a language or change a built-in one phrase by phrase.
"""

import os
import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from strengthlang.diagnostics import InputError
from strengthlang.files import read_text

BUILT_IN = Path(__file__).parent
FALLBACK = "en"
PLACEHOLDER = re.compile(r"\{([A-Za-z_][A-Za-z0-9_]*)\}")
_CODE = re.compile(r"[a-z]{2,3}(_[A-Za-z]{2,8})?")


@dataclass(frozen=True, eq=False)
class Wording:
    """The phrases of one language, by `area.key`. Compared by identity, so it can key a cache."""

    language: str
    phrases: Mapping[str, str] = field(repr=False)

    @property
    def decimal_mark(self) -> str:
        return self.phrases["common.decimal_mark"]

    def has(self, key: str) -> bool:
        return key in self.phrases

    def say(self, key: str, /, **values: object) -> str:
        """The phrase with each `{name}` among `values` filled in. Other braces, as in LaTeX, stay."""
        phrase = self.phrases[key]
        if not values:
            return phrase
        return PLACEHOLDER.sub(lambda found: str(values.get(found[1], found[0])), phrase)


def own_folder() -> Path:
    """Where a lecturer's languages are: `STRENGTHLANG_LANGUAGES`, or the user's settings folder."""
    if chosen := os.environ.get("STRENGTHLANG_LANGUAGES"):
        return Path(chosen)
    import platformdirs

    return platformdirs.user_config_path("strengthlang", appauthor=False) / "languages"


def languages() -> tuple[str, ...]:
    """The codes of the built-in languages and of the lecturer's own."""
    folders = [folder for root in (BUILT_IN, own_folder()) if root.is_dir() for folder in root.iterdir()]
    return tuple(sorted({f.name for f in folders if _CODE.fullmatch(f.name) and any(f.glob("*.toml"))}))


def load_wording(language: str) -> Wording:
    """The wording of a language. A phrase that it lacks comes from English."""
    return _load(language, own_folder())


@cache
def _load(language: str, own: Path) -> Wording:
    if language not in languages():
        raise InputError(
            f"there is no wording for the language `{language}`",
            hint=f"Choose one of {', '.join(languages())}, or add a language as a folder in {own}.",
        )
    phrases: dict[str, str] = {}
    for code in dict.fromkeys((FALLBACK, language)):
        phrases |= read_phrases(BUILT_IN / code)
        changes = read_phrases(own / code)
        _check_own(changes, phrases, own / code)
        phrases |= changes
    return Wording(language, phrases)


def built_in_phrases(language: str) -> dict[str, str]:
    return read_phrases(BUILT_IN / FALLBACK) | read_phrases(BUILT_IN / language)


def read_phrases(folder: Path) -> dict[str, str]:
    """Every phrase in one language's folder, by `area.key`."""
    phrases: dict[str, str] = {}
    for path in sorted(folder.glob("*.toml")):
        try:
            table = tomllib.loads(read_text(path, language=folder.name))
        except tomllib.TOMLDecodeError as error:
            place = re.search(r"line \d+", str(error))
            raise InputError(
                f"{path} cannot be read{f' at {place[0]}' if place else ''}",
                hint='Each line is key = "phrase", with straight quotes, and each key comes once.',
            ) from None
        phrases.update(_flatten(table, path.stem, path))
    return phrases


def placeholders(phrase: str) -> set[str]:
    """The names that a phrase expects, leaving out the arguments of LaTeX commands and scripts."""
    return set(PLACEHOLDER.findall(re.sub(r"(\\(mathrm|text|operatorname)|[_^])\{\w+\}", "", phrase)))


def _flatten(table: Mapping[str, Any], prefix: str, path: Path) -> Iterator[tuple[str, str]]:
    for name, entry in table.items():
        if isinstance(entry, dict):
            yield from _flatten(entry, f"{prefix}.{name}", path)
        elif isinstance(entry, str):
            yield f"{prefix}.{name}", entry
        else:
            raise InputError(f"in {path}, `{name}` must be a phrase in quotes")


def _check_own(changes: Mapping[str, str], known: Mapping[str, str], folder: Path) -> None:
    """A lost placeholder would drop a value from a sheet without anyone noticing."""
    if changes.get("common.decimal_mark", ".") not in (".", ","):
        raise InputError(f'in {folder / "common.toml"}, `decimal_mark` must be "." or ","')
    for key in sorted(changes.keys() & known.keys()):
        if missing := placeholders(known[key]) - placeholders(changes[key]):
            area, _, name = key.partition(".")
            raise InputError(
                f"in {folder / f'{area}.toml'}, the phrase `{name}` lacks {{{min(missing)}}}",
                hint="Keep the words in braces as they are in English; values are put there.",
            )
