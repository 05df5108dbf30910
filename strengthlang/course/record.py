"""A course's settings, and what they make of a language's notation and of a problem."""

import datetime
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from strengthlang.language.model import APPROXIMATIONS, USUAL_TOLERANCE, Model, Tolerance
from strengthlang.mechanics.theories import THEORIES
from strengthlang.notation import OWN_AXES, Notation, notation_of, usual_symbols
from strengthlang.wording import Wording, built_in_phrases, load_wording

# The word for each sign as the language has it, the word for its opposite, and what it is the sign of.
SIGNS = {
    "bending": ("sagging", "hogging", ("Mz",)),
    "shear": ("clockwise", "counterclockwise", ("Vy",)),
    "torque": ("outward", "inward", ("T", "twist", "twist_rate")),
    "reaction": ("up", "down", ("reaction{y}",)),
    "deflection": ("up", "down", ("translation{y}",)),
}
# What turns with each axis. A shear force keeps its sense, which is that of the slope of its moment.
_ALONG_AN_AXIS = ("reaction", "reaction_moment", "translation", "rotation", "force", "couple", "line_load")
_WITH_AXIS = {
    "y": (
        "y",
        "ys",
        "core_y",
        "neutral_y",
        "neutral_angle",
        "My",
        "Iyz",
        "tau_xy",
        "tau_yz",
        "gamma_xy",
        "gamma_yz",
    ),
    "z": (
        "z",
        "zs",
        "core_z",
        "neutral_z",
        "neutral_angle",
        "Mz",
        "Iyz",
        "tau_xz",
        "tau_yz",
        "gamma_xz",
        "gamma_yz",
    ),
}


@dataclass(frozen=True)
class Course:
    """`settings` are those of a course file, checked, and with what it is based on filled in."""

    settings: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def language_for(self, model: Model) -> str:
        """The course's language if the problem is written in it, and else the problem's own."""
        language: str | None = self.settings.get("language")
        return language if language and (language in model.text or not model.text) else model.language

    def notation(self, language: str) -> Notation:
        wording = load_wording(language)
        return _notation(self, wording) if self.settings else notation_of(wording)

    def applied_to(self, model: Model) -> Model:
        """With the course's methods and approximations, and its tolerance where a question states none."""
        if not self.settings:
            return model
        if shapes := model.shapes:
            return replace(shapes, compile=lambda shape: self.applied_to(shapes.compile(shape))).whole
        tolerance = Tolerance(self.settings["tolerance"]) if "tolerance" in self.settings else model.tolerance
        questions = {
            name: replace(question, tolerance=tolerance)
            for name, question in model.questions.items()
            if question.tolerance is USUAL_TOLERANCE
        }
        allowed = self.settings.get("approximations", {})
        return replace(
            model,
            definitions={**model.definitions, **questions},
            tolerance=tolerance,
            approximations=frozenset(name for name in APPROXIMATIONS if allowed.get(name, True)),
            methods=tuple(self.settings.get("methods", model.methods)),
        )

    @property
    def conventions(self) -> tuple[tuple[str, str, str], frozenset[str]]:
        """Its letters for the language's own axes, and all that it counts positive the other way."""
        axes = self.settings.get("axes", {})
        along, vertical = axes.get("along", "x"), axes.get("down") or axes.get("up", "y")
        (third,) = set(OWN_AXES) - {along, vertical}
        # The third axis makes a right-handed set.
        is_away = (along + vertical not in "xyzx") != ("down" in axes)
        opposite = set[str]()
        for axis in ["y"] * ("down" in axes) + ["z"] * is_away:
            opposite ^= {*_WITH_AXIS[axis], *(f"{name}{{{axis}}}" for name in _ALONG_AN_AXIS)}
        for setting, word in self.settings.get("signs", {}).items():
            own, _, names = SIGNS[setting]
            opposite = opposite - {*names} if word == own else opposite | {*names}
        return (along, vertical, third), frozenset(opposite)


NO_COURSE = Course()


@lru_cache(maxsize=64)
def _notation(course: Course, wording: Wording) -> Notation:
    settings, (axes, opposite), phrases = course.settings, course.conventions, dict(wording.phrases)
    if axes != OWN_AXES or opposite:
        # A lecturer's own phrase that spells an axis out would state the wrong convention.
        built_in = built_in_phrases(wording.language)
        phrases |= {key: text for key, text in built_in.items() if "{@" in text and "{@" not in phrases[key]}
    if side := settings.get("moments_drawn_on"):
        phrases["figure.moments_drawn_on"] = side
    for word, subscript in settings.get("subscripts", {}).items():
        phrases[f"common.subscript.{word}"] = subscript
    for theory in THEORIES:
        if called := settings.get("theories", {}).get(theory.name):
            for name in (theory.name, *theory.aliases):
                phrases.update(_theory_phrases(wording, name, called))
    symbols = {**usual_symbols(wording.language), **settings.get("symbols", {})}
    heading = (settings.get("heading", {}).get(part) for part in ("institution", "course", "date"))
    parts = (_date(part, wording) if isinstance(part, datetime.date) else part for part in heading if part)
    return Notation(wording.language, phrases, symbols, axes, opposite, heading=" · ".join(parts))


def _date(day: datetime.date, wording: Wording) -> str:
    return wording.say("common.date", year=day.year, month=f"{day.month:02}", day=f"{day.day:02}")


def _theory_phrases(wording: Wording, theory: str, called: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    usual, title = (wording.say(f"common.{kind}.{theory}") for kind in ("theory_short", "theory"))
    name, number = called.get("name", usual), called.get("number")
    title = title.replace(usual, name) if usual in title else title if name == usual else name
    short = f"{number} ({name})" if number else name
    yield f"common.theory.{theory}", f"{number}. {title}" if number else title
    yield f"common.theory_short.{theory}", short
    if number or name != usual:
        yield (
            f"common.by_theory.{theory}",
            wording.say(f"common.by_{'number' if number else 'name'}", name=short),
        )
    if subscript := called.get("subscript") or number or (name != usual and name):
        yield f"common.subscript.{theory}", subscript
