"""Reasons as sentences. Most are one phrase of the wording, by the same name."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from strengthlang.algebra import Meaning, Quantity, Term
from strengthlang.hand.findings import Theories
from strengthlang.hand.steps import AXES, Reason, Topic
from strengthlang.notation.symbols import EXACT, number_text, quantity_text
from strengthlang.render.documents import blocks as b
from strengthlang.render.sheet import Statement
from strengthlang.render.sheet.conventions import vertical_way
from strengthlang.render.sheet.formulas import Formulas
from strengthlang.render.sheet.prompts import neglected
from strengthlang.render.solution.equations import Equations

_MANY_THEORIES = 4  # with this many, their subscripts and the table name them
_SAID_ONCE = {
    *("state.shaft_stresses", "state.shaft_principal"),
    *("statics.signs", "statics.others", "statics.bars", "compatibility.coefficients"),
    *(
        "deformation.released",
        "deformation.method",
        "work.simpson",
        "work.straight",
        "work.ordinates",
        "table.straight",
        "table.skew",
        "curve.brackets",
        "castigliano.method",
    ),
}
CRITICAL = (
    "critical.all_peak",
    "critical.one_peaks",
    "critical.shown_later",
    "critical.together",
    "critical.chosen",
)


@dataclass
class Sentences:
    """It is asked in the order of the page, and says a convention or a method only the first time."""

    equations: Equations
    statement: Statement
    said: set[str] = field(default_factory=set)

    def word(self, name: str, /, **values: object) -> str:
        return self.equations.notation.say(f"solution.{name}", **values)

    def theory(self, name: str) -> str:
        return self.equations.notation.say(f"common.theory.{name}")

    def text(self, *reasons: Reason | None) -> b.Text:
        return b.joined(filter(None, (self._text(reason) for reason in reasons if reason)), " ")

    def lead(self, topic: Topic) -> b.Text:
        """Why a cut is critical says more than which force peaks there. The balanced side comes last."""
        grounds = self.equations.script.grounds(topic, Reason)
        peaks = [reason for reason in grounds if reason.name.startswith("critical.")]
        why = [reason for reason in peaks if reason.name in CRITICAL][-1:] or peaks
        phrases = map(
            self._phrase, (*topic.lead, *why, *(reason for reason in grounds if reason not in peaks))
        )
        return b.rich(" ".join(phrase + "." * (phrase[-1] not in ".:)") for phrase in phrases if phrase))

    def _text(self, reason: Reason) -> b.Text:
        if reason.name == "prompt":
            prompt = self.statement.line(
                self.statement.model.questions[str(reason.details["question"])].prompt
            )
            return prompt, "" if b.plain(prompt).endswith(("?", ".", ":")) else ":"
        return b.rich(self._phrase(reason))

    def _phrase(self, reason: Reason) -> str:
        name, notation = reason.name, self.equations.notation
        if (name in _SAID_ONCE and name in self.said) or (
            name == "as_given" and "statics.signs" not in self.said
        ):
            return ""
        if name == "statics.signs" and not self._has_reactions:
            return ""
        self.said.add(name)
        details: dict[str, Any] = dict(reason.details)
        if details.get("axis") in AXES:
            details["axis"] = notation.direction(AXES.index(details["axis"]))
        match name:
            case "case":
                return self.word(
                    name, values=f"${Formulas(self.statement.model, notation).bindings(details['values'])}$"
                )
            case "neglecting":
                forces = neglected(Formulas(self.statement.model, notation), list(details["forces"]))
                return f"({notation.say('sheet.neglect.here', forces=forces)})"
            case "equivalent" if self._has_many_theories:
                return ""
            case "equivalent" | "by_theory":
                return self._joined([self.theory(details["theory"]), *details.get("more", ())]) + ":"
            case "piece" | "edge":
                return notation.say(f"common.{name}.{details['name']}")
            case "quantity":
                return notation.say(f"common.quantity.{details['name']}") + ":"
            case "section":
                return " – ".join(filter(None, map(self._detail, (details["owners"], details["kind"])))) + ":"
            case "statics.signs" if way := vertical_way(notation, "reaction"):
                return self.word("statics.signs_vertical", way=way)
            case "critical.max" | "critical.min" if notation.sign(details["quantity"]) < 0:
                name = "critical.min" if name == "critical.max" else "critical.max"
            case "point.height" | "point.position":
                details |= {axis: _turned(at) for axis, at in details.items() if notation.sign(axis) < 0}
            case "node" | "past_node":
                return " + ".join(map(self._detail, details.values()))
        case = details.pop("case", ())
        return self._joined(
            [*case, self.word(name, **{key: self._detail(value) for key, value in details.items()})]
        )

    @property
    def _has_reactions(self) -> bool:
        meanings = (quantity.meaning for quantity in self.equations.script.used if quantity.meaning)
        return any(what.name in ("reaction", "reaction_moment") for what in meanings)

    @property
    def _has_many_theories(self) -> bool:
        script = self.equations.script
        return any(len(script.shown(found)) >= _MANY_THEORIES for found in script.found(Theories))

    def _joined(self, parts: Iterable[str | Reason]) -> str:
        return " ".join(part if isinstance(part, str) else self._phrase(part) for part in parts)

    def _detail(self, value: object, digits: int = 4) -> str:
        notation = self.equations.notation
        match value:
            case Reason():
                return self._phrase(value)
            case Meaning():
                return f"${notation.latex(value)}$"
            case Quantity() if value.words:
                return self.equations.word(value)
            case Quantity(meaning=None, unit=unit):
                return quantity_text(self.equations.number(value) / unit.factor, unit.text, notation, digits)
            case Term():
                return f"${self.equations.symbolic(value)}$"
            case tuple():
                are_sizes = any(isinstance(item, Quantity) for item in value)
                return ("; " if are_sizes else ", ").join(self._detail(item, EXACT) for item in value)
            case float():
                return number_text(value, notation)
        return notation.direction(AXES.index(value)) if value in AXES else notation.index(str(value))


def _turned(coordinate: Quantity) -> Quantity:
    return replace(coordinate, value=-coordinate.value)
