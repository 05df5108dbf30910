"""Reads a course file, and checks each of its settings."""

import datetime
import re
from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from typing import Any

from strengthlang.course.record import SIGNS, Course
from strengthlang.diagnostics import InputError, did_you_mean, listed
from strengthlang.files import is_file
from strengthlang.language.model import APPROXIMATIONS, METHODS
from strengthlang.mechanics.theories import THEORIES
from strengthlang.notation import COURSES, OWN_AXES, usual_symbols
from strengthlang.settings_files import read_settings
from strengthlang.wording import built_in_phrases

MARKING = ("tolerance", "approximations")
"""The settings that an exam file may make too."""

# A check takes a value and the name of its setting, and gives the value as a course keeps it.
Check = Callable[[Any, str], Any]
_SYMBOL = re.compile(r"(?:[^\W_]|\{[xyz]\})+(?:_(?:[^\W_]|[.–-]|\{[xyz]\})+)*")
_THEORY_NAMES = {name: theory.name for theory in THEORIES for name in (theory.name, *theory.aliases)}


def shipped() -> list[str]:
    return sorted(path.stem for path in COURSES.glob("*.toml"))


def load_course(reference: str | Path, folder: Path = Path(), chain: tuple[Path, ...] = ()) -> Course:
    """A shipped course by its name, or a file, whose path counts from `folder`."""
    name = str(reference).strip().replace("\\", "/")
    path = COURSES / f"{name.lower()}.toml" if name.lower() in shipped() else folder / name
    found = next((file for file in (path, Path(f"{path}.toml"), Path(f"{path}.txt")) if is_file(file)), None)
    if found is None:
        usual = f"Name a course file, or one of {listed(shipped())}."
        raise InputError(f"there is no course `{name}`", did_you_mean(name, shipped()) or usual)
    if found.resolve() in chain:
        raise InputError(f"{found} is based on itself")
    return course_of(read_settings(found), found, chain=(*chain, found.resolve()))


def course_of(table: Mapping[str, Any], path: Path, chain: tuple[Path, ...] = ()) -> Course:
    """The settings in `table`, over those of the course that it is `based_on`."""
    try:
        own = _table(_SETTINGS)(table, "")
    except InputError as error:
        raise InputError(f"{path}: {error.diagnostics[0].message}", error.hint) from None
    base = load_course(own.pop("based_on"), path.parent, chain) if "based_on" in own else Course()
    return merged(base, Course(own))


def merged(base: Course, changes: Course) -> Course:
    """Axes are replaced as a whole, and other tables entry by entry."""

    def merge(old: Mapping[str, Any], new: Mapping[str, Any]) -> dict[str, Any]:
        tables = (name for name, value in new.items() if isinstance(value, dict) and name != "axes")
        return {**old, **new, **{name: merge(old.get(name, {}), new[name]) for name in tables}}

    return Course(merge(base.settings, changes.settings))


def as_written(course: Course) -> dict[str, Any]:
    """The table that `course_of` reads back."""
    settings = dict(course.settings)
    if "tolerance" in settings:
        settings["tolerance"] = f"{100 * settings['tolerance']:.10g}%"
    return settings


def _known(word: object, words: Collection[str], fault: str) -> str:
    if isinstance(word, str) and word in words:
        return word
    choice = f"Use {listed(words)}." if len(words) < 25 else "The manual's page on courses lists them."
    raise InputError(f"`{word}` is not {fault}", did_you_mean(str(word), words) or choice)


def _table(checks: Mapping[str, Check]) -> Check:
    def check(value: Any, setting: str) -> dict[str, Any]:
        if not isinstance(value, dict):
            raise InputError(f"`{setting}` must be a table", f"Put its settings under a line [{setting}].")
        for name in value:
            if setting and name in _SETTINGS.keys() - checks.keys():
                raise InputError(
                    f"`{name}` stands under [{setting}]", "Move it above the first line in brackets."
                )
            if not setting and (owner := next((t for t, names in _UNDER.items() if name in names), None)):
                raise InputError(f"`{name}` is not a setting of a course", f"Put it under a line [{owner}].")
            _known(name, checks, f"a setting of [{setting}]" if setting else "a setting of a course")
        return {name: checks[name](entry, f"{setting}.{name}".lstrip(".")) for name, entry in value.items()}

    return check


def _text(value: Any, setting: str) -> str:
    if isinstance(value, bool | list | dict) or not str(value).strip():
        raise InputError(f"`{setting}` must be a text in quotes")
    return " ".join(str(value).split())


def _word(*words: str) -> Check:
    return lambda value, setting: _known(_text(value, setting).lower(), words, f"a value of `{setting}`")


def _symbol(value: Any, setting: str) -> str:
    """LaTeX is forgiven: `\\sigma_{dop}` is `sigma_dop`."""
    text = re.sub(r"_\{(?![xyz]\})([^{}]+)\}", r"_\1", _text(value, setting).strip("$")).replace("\\", "")
    if not _SYMBOL.fullmatch(text := text.replace(",", "_").replace(" ", "")):
        hint = 'Spell it as a name in a problem: "M_t", "sigma_dop", or "I_{z}" with an axis.'
        raise InputError(f"`{setting}` is not a symbol", hint)
    return text


def _plain_text(value: Any, setting: str) -> str:
    if re.search(r"[\\{}$]", text := _text(value, setting)):
        raise InputError(f"`{setting}` must be plain words, without LaTeX")
    return text


def _tolerance(value: Any, setting: str) -> float:
    found = re.fullmatch(r"±? ?(\d+(?:[.,]\d+)?) ?%", " ".join(str(value).split()))
    if not found or not 0.001 <= (percent := float(found[1].replace(",", "."))) < 100:
        raise InputError(
            f"`{setting}` must be a percentage between 0 and 100", 'Write it as "2%", in quotes.'
        )
    return percent / 100


def _switch(value: Any, setting: str) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"`{setting}` must be true or false, without quotes")
    return value


def _approximations(value: Any, setting: str) -> dict[str, bool]:
    """All or none, a list of those that are allowed, or true and false by name."""
    if isinstance(value, list):
        allowed = [_known(name, APPROXIMATIONS, "an approximation") for name in value]
        return {name: name in allowed for name in APPROXIMATIONS}
    if isinstance(value, dict):
        return dict(_table(dict.fromkeys(APPROXIMATIONS, _switch))(value, setting))
    return dict.fromkeys(APPROXIMATIONS, _switch(value, setting))


def _methods(value: Any, setting: str) -> list[str]:
    return [_known(name, METHODS, "a method") for name in (value if isinstance(value, list) else [value])]


def _axes(value: Any, setting: str) -> dict[str, str]:
    axes: dict[str, str] = _table(dict.fromkeys(_UNDER["axes"], _word(*OWN_AXES)))(value, setting)
    vertical = [axes[way] for way in ("up", "down") if way in axes] or ["y"]
    if len(vertical) > 1 or axes.get("along", "x") in vertical:
        hint = 'Give `along`, and another letter for either `up` or `down`: along = "x" and down = "z".'
        raise InputError("[axes] does not make three axes", hint)
    return axes


def _theories(value: Any, setting: str) -> dict[str, dict[str, str]]:
    """A text alone is the theory's name."""
    called = _table(dict.fromkeys(("name", "number", "subscript"), _plain_text))

    def check(entry: Any, setting: str) -> Any:
        return called(entry if isinstance(entry, dict) else {"name": entry}, setting)

    theories = _table(dict.fromkeys(_THEORY_NAMES, check))(value, setting)
    return {_THEORY_NAMES[name]: entry for name, entry in theories.items()}


def _subscripts(value: Any, setting: str) -> Any:
    start = "common.subscript."
    words = (key.removeprefix(start) for key in built_in_phrases("en") if key.startswith(start))
    return _table(dict.fromkeys(words, _plain_text))(value, setting)


def _in_heading(value: Any, setting: str) -> datetime.date | str:
    """An empty text leaves that part out."""
    return value if isinstance(value, datetime.date) or value == "" else _text(value, setting)


_UNDER = {
    "axes": ("along", "up", "down"),
    "signs": tuple(SIGNS),
    "heading": ("institution", "course", "date"),
}
_SETTINGS: dict[str, Check] = {
    "based_on": _text,
    "language": lambda value, setting: _text(value, setting).lower(),
    "tolerance": _tolerance,
    "approximations": _approximations,
    "methods": _methods,
    "moments_drawn_on": _word("tension", "compression"),
    "heading": _table(dict.fromkeys(_UNDER["heading"], _in_heading)),
    "axes": _axes,
    "signs": _table({name: _word(own, other) for name, (own, other, _) in SIGNS.items()}),
    "symbols": _table({name: _symbol for name in usual_symbols() if name not in OWN_AXES}),
    "subscripts": _subscripts,
    "theories": _theories,
}
