"""A section's properties, each by its textbook formula from the sizes."""

from collections.abc import Callable
from functools import cached_property

from strengthlang.interpreter.builtins.shapes import section_argument
from strengthlang.language import syntax as s
from strengthlang.language.structure import Member
from strengthlang.mechanics.sections import PROFILES, PROPERTIES, Section
from strengthlang.render.documents import blocks as b
from strengthlang.render.solution.section import section_formulas
from strengthlang.render.solution.setting import Setting, Unexplained
from strengthlang.render.solution.steps.terms import Quantity, Term, quantities, signature
from strengthlang.render.solution.steps.unit_systems import DEGREE
from strengthlang.render.solution.steps.working import Chapter, Topic, Working, gives
from strengthlang.render.symbols import Symbol
from strengthlang.units import Unit, parse_unit

_SYMBOLS = {
    "J": "I_t", "top": "e_1", "bottom": "e_2", "left": "e_3", "right": "e_4", "bore": "d_i",
    "yc": "y_C", "zc": "z_C", "principal_angle": "phi_0",
}  # fmt: skip
_ROUND_SYMBOLS = {"Iz": "I", "Wz": "W", "J": "I_p", "Wt": "W_p", "iz": "i"}
_SAME_IF_ROUND = {"Iy": "Iz", "I1": "Iz", "I2": "Iz", "Wy": "Wz", "Ip": "J", "iy": "iz", "i_min": "iz"}
_TABULATED = ("A", "Iy", "Iz", "Wy", "Wz", "J", "h", "b", "tf", "tw", "zc")


class WorkedSection:
    def __init__(self, setting: Setting, call: s.Call, name: str, sizes: list[tuple[str, Term]]) -> None:
        self.setting, self.work, self.call, self.name = setting, setting.work, call, name
        self.shape, self.sizes = call.function, sizes
        self.is_round = self.shape in ("circle", "tube")
        self.inputs = tuple(one for _, size in sizes for one in quantities(size))
        self.topic = Topic(Chapter.SECTION, self._lead(), self.inputs)

    @cached_property
    def solved(self) -> Section:
        """The mechanics' own, for the whole batch."""
        section: Section = self.setting.inspect(self.call, lambda scope: scope.evaluate(self.call))
        return section

    @property
    def is_skew(self) -> bool:
        return self.shape in ("angle", "plates") and bool(self.value("Iyz"))

    def value(self, name: str) -> float:
        return self.setting.number(
            (self.call, name), lambda scope: section_argument(scope, self.call).get(scope, name)
        )

    def symbol(self, name: str) -> Symbol:
        name = _SAME_IF_ROUND.get(name, name) if self.is_round else name
        if self.shape == "tube" and name == "d":
            return Symbol("D")
        return self.work.symbol(
            (_ROUND_SYMBOLS if self.is_round else {}).get(name) or _SYMBOLS.get(name, name)
        )

    def get(self, name: str) -> Term:
        name = _SAME_IF_ROUND.get(name, name) if self.is_round else name
        term = self.work.once((self, name), lambda: self._property(name))
        if isinstance(term, Quantity) and PROPERTIES[name][0] > 1:
            self.work.once(("property", term), lambda: (self, name))
        return term

    def step(
        self,
        symbol: Symbol | str,
        unit: Unit,
        *formulas: Term | None,
        value: float | None = None,
        general: str | None = None,
        remark: b.Text = "",
        needs: tuple[Quantity, ...] = (),
        topic: Topic | None = None,
        qualifiers: tuple[str, ...] = (),
        context: b.Text = "",
    ) -> Quantity:
        needs += self.inputs
        return self.work.step(
            topic or self.topic,
            symbol,
            unit,
            *formulas,
            value=value,
            qualifiers=qualifiers or self._qualifiers,
            needs=needs,
            general=general,
            remark=remark,
            context=context,
        )

    @property
    def _qualifiers(self) -> tuple[str, ...]:
        members = self._members
        return (members[0] if members else self.name,) if len(self.setting.model.sections) > 1 else ()

    @property
    def _members(self) -> list[str]:
        return [one.name for one in self.setting.model.structure.members.values() if one.section == self.name]

    def _lead(self) -> b.Text:
        if self.shape == "rolled":
            words = self.work.word("section.tabulated", profile=PROFILES[int(self.sizes[0][1].value)].name)
        else:
            words = self.work.word(f"shape.{self.shape}")
        owner = f"{', '.join(self._members) or self.name} – " if len(self.setting.model.sections) > 1 else ""
        return f"{owner}{words}:"

    def _property(self, name: str) -> Term:
        power, stated = PROPERTIES[name][0], dict(self.sizes).get(name)
        unit = self.work.units.size(power) if power else DEGREE
        if stated is not None:
            if (
                isinstance(stated, Quantity)
                and stated.symbol
                and (power == 1 or stated.symbol == self.symbol(name))
            ):
                return stated
            return self.step(self.symbol(name), stated.unit if isinstance(stated, Quantity) else unit, stated)
        if self.shape == "rolled" and name in _TABULATED:
            in_table = parse_unit(f"cm^{power}" if power > 1 else "mm")
            return self.step(self.symbol(name), in_table, value=self.value(name))
        formula: Callable[[WorkedSection], Term] | None = section_formulas.formula_for(self, name)
        term, value = formula(self) if formula else None, self.value(name)
        if isinstance(term, Quantity) and term.symbol and gives(term, value):
            return term
        return self.step(self.symbol(name), unit, term, value=value)


def property_behind(work: Working, quantity: Quantity) -> tuple[WorkedSection, str] | None:
    """The section and the name of the property that a quantity is, if it is one."""
    return work.once(("property", quantity), lambda: None)


def section_of(setting: Setting, member: Member) -> WorkedSection:
    if member.section is None:
        raise Unexplained
    return section_for(setting, s.Name(member.span, member.section))


def section_for(setting: Setting, expression: s.Expression) -> WorkedSection:
    """Settings that give a section the same sizes share it."""
    call, name = (
        setting.model.unaliased(expression),
        expression.name if isinstance(expression, s.Name) else "",
    )
    if not isinstance(call, s.Call):
        raise Unexplained

    def find() -> WorkedSection:
        listed = ((item.name, getattr(item.value, "items", (item.value,))) for item in call.arguments)
        sizes = [(str(parameter), setting.term(one)) for parameter, values in listed for one in values]
        key = call, *(signature(size) for _, size in sizes)
        return setting.work.once(key, lambda: WorkedSection(setting, call, name, sizes))

    return setting.once(("section", call), find)
