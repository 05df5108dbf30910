"""From text to statements, by grammar/problem.lark."""

import re
import textwrap
from functools import cache
from typing import Any

import lark
from lark import Token
from lark.visitors import Transformer_NonRecursive
from platformdirs import user_cache_path

from strengthlang.diagnostics import Diagnostic, ProblemError, Source, Span, error_at
from strengthlang.language import limits, literals, statements, syntax, syntax_errors
from strengthlang.language.lines import Line, split_statements
from strengthlang.language.statements import FORMS, Statement
from strengthlang.language.syntax import Expression, Item, Name
from strengthlang.resources import data_folder
from strengthlang.units import FROM_SUPERSCRIPT, NO_UNIT, Unit

_COMPARISONS = {"≤": "<=", "≥": ">=", "≠": "!="}
Items = tuple[Item, ...]


def parse(source: Source) -> tuple[list[Statement], list[Diagnostic]]:
    """Each statement is parsed by itself, so that one run finds the errors of all."""
    if len(source.text) > limits.FILE_CHARACTERS:
        message = f"this file is longer than the limit of {limits.FILE_CHARACTERS} characters"
        raise error_at(Span(source, 0, 1), message)
    parsed: list[Statement] = []
    errors: list[Diagnostic] = []
    for line in split_statements(source):
        try:
            parsed += _parse_line(line)
        except ProblemError as error:
            errors += error.diagnostics
            parsed.append(statements.Unreadable(line.span, syntax_errors.first_word(line)))
            if len(errors) > limits.ERRORS_SHOWN:
                raise ProblemError(*errors) from None
    return parsed, errors


def _parse_line(line: Line) -> list[Statement]:
    """A line that names several supports or loaded places stands for one line each."""
    if line.error:
        raise ProblemError(line.error)
    if syntax_errors.first_word(line) not in FORMS:
        raise ProblemError(syntax_errors.unknown_statement(line))
    try:
        built: Statement | list[Statement] = _Builder(line.span).transform(_lark().parse(line.plain))
    except lark.UnexpectedInput as error:
        at_end = isinstance(error, lark.UnexpectedToken) and error.token.type == "$END"
        raise ProblemError(syntax_errors.unexpected(line, None if at_end else error.pos_in_stream)) from None
    except lark.exceptions.VisitError as error:
        raise error.orig_exc from None
    return built if isinstance(built, list) else [built]


@cache
def _lark() -> lark.Lark:
    grammar = (data_folder("grammar") / "problem.lark").read_text(encoding="utf-8")
    options: dict[str, Any] = {"parser": "lalr", "start": "statement", "propagate_positions": True}
    try:
        # lark checks a cache against the grammar and its own version, and rebuilds a stale one.
        folder = user_cache_path("strengthlang", appauthor=False, ensure_exists=True)
        return lark.Lark(grammar, cache=str(folder / "problem.parser"), **options)
    except (OSError, RuntimeError):
        return lark.Lark(grammar, **options)


class _Builder(Transformer_NonRecursive[Token, Any]):
    """One method a rule of the grammar. Each takes the rule's span and its parts."""

    def __init__(self, line: Span) -> None:
        super().__init__(visit_tokens=False)
        self._line = line
        self._heights: dict[Expression, int] = {}

    def __default__(self, data: str, children: list[Any], meta: lark.tree.Meta) -> Any:
        span = self._span(meta.start_pos, meta.end_pos)
        built = getattr(self, f"_build_{data}")(span, *children)
        if isinstance(built, Expression):
            below = max((self._heights.get(child, 1) for child in syntax.children(built)), default=0)
            self._heights[built] = below + 1
            if below >= limits.EXPRESSION_DEPTH:
                raise error_at(
                    span, f"this expression is deeper than the limit of {limits.EXPRESSION_DEPTH} steps"
                )
        return built

    def _span(self, start: int | None, end: int | None) -> Span:
        return Span(self._line.source, self._line.start + (start or 0), self._line.start + (end or 0))

    def _name(self, token: Token) -> Name:
        return Name(self._span(token.start_pos, token.end_pos), str(token))

    def _string(self, token: Token) -> tuple[str, Span]:
        span = self._span(token.start_pos, token.end_pos)
        if token.startswith('"""'):
            return textwrap.dedent(token[3:-3]).strip(), span
        return token[1:-1].replace('\\"', '"'), span

    def _unit(self, token: Token | None) -> Unit | None:
        if token is None:
            return None
        text = token[1:-1].strip()
        return NO_UNIT if text in ("", "-", "1") else literals.read_unit(self._name(token).span, text)

    def _build_wording(self, span: Span, keyword: Token, language: Token | None, text: Token) -> Statement:
        return statements.WordingLine(
            span, str(keyword), self._name(language) if language else None, *self._string(text)
        )

    def _build_setting(self, span: Span, keyword: str, items: Items) -> Statement:
        return statements.SettingLine(span, keyword, items)

    def _build_setting_word(self, span: Span, word: Token) -> str:
        return str(word)

    _build_member_word = _build_setting_word

    def _build_mistake(
        self, span: Span, value: Expression, text: Token, credit: Expression | None
    ) -> Statement:
        return statements.MistakeLine(span, "mistake", value, *self._string(text), credit)

    def _build_option(
        self, span: Span, language: Token | None, text: Token, condition: Expression | None
    ) -> Statement:
        tag = self._name(language) if language else None
        return statements.OptionLine(span, "option", tag, *self._string(text), condition)

    def _build_given(self, span: Span, name: Token, unit: Token | None, *rest: Any) -> Statement:
        return statements.Declaration(span, "given", self._name(name), self._unit(unit), *rest)

    def _build_variation(
        self,
        span: Span,
        first: Expression,
        last: Expression | None,
        step: Expression | None,
        leader: Token | None,
    ) -> statements.Variation:
        return statements.Variation(span, first, last, step, self._name(leader) if leader else None)

    def _build_declaration(
        self, span: Span, keyword: Token, name: Token, unit: Token | None, _: Token, value: Expression
    ) -> Statement:
        return statements.Declaration(span, str(keyword), self._name(name), self._unit(unit), value)

    def _build_section(self, span: Span, name: Token, value: Expression) -> Statement:
        return statements.Declaration(span, "section", self._name(name), None, value)

    def _build_material(self, span: Span, name: Token, items: Items) -> Statement:
        return statements.NamedLine(span, "material", self._name(name), items)

    def _build_node(self, span: Span, name: Token, items: Items) -> Statement:
        return statements.NamedLine(span, "node", self._name(name), items)

    def _build_support(self, span: Span, nodes: tuple[Name, ...], items: Items) -> list[Statement]:
        return [statements.NamedLine(span, "support", node, items) for node in nodes]

    def _build_require(self, span: Span, condition: Expression) -> Statement:
        return statements.ConditionLine(span, "require", condition)

    def _build_expect(self, span: Span, *parts: Any) -> Statement:
        return statements.ConditionLine(span, "expect", *parts)

    def _build_members(self, span: Span, keyword: str, chains: Any, items: Items | None) -> Statement:
        return statements.MemberLine(span, keyword, chains, items or ())

    def _build_chain(self, span: Span, *nodes: Token) -> tuple[Name, ...]:
        return tuple(map(self._name, nodes))

    def _build_hinge(self, span: Span, items: Items) -> Statement:
        return statements.SettingLine(span, "hinge", items)

    def _build_load(self, span: Span, places: tuple[Expression, ...], *parts: Any) -> list[Statement]:
        return [statements.LoadLine(span, "load", place, *parts) for place in places]

    def _build_shaped(
        self, span: Span, built: Statement | list[Statement], condition: Expression
    ) -> list[Statement]:
        lines = built if isinstance(built, list) else [built]
        return [statements.ShapeLine(span, "where", line, condition) for line in lines]

    def _build_items(self, span: Span, *items: Any) -> tuple[Any, ...]:
        return items

    _build_chains = _build_places = _build_items
    _build_nodes = _build_chain

    def _build_item(self, span: Span, value: Expression) -> Item:
        return Item(span, None, value)

    def _build_named_item(self, span: Span, name: Token, value: Expression) -> Item:
        return Item(span, str(name), value)

    def _build_conditional(self, span: Span, *parts: Expression) -> Expression:
        return syntax.Conditional(span, *parts)

    def _build_search(
        self,
        span: Span,
        direction: Token,
        name: Token,
        low: Expression | None,
        high: Expression | None,
        condition: Expression,
    ) -> Expression:
        if high is None:
            return syntax.Search(span, str(direction), str(name), condition, among=low)
        return syntax.Search(span, str(direction), str(name), condition, low, high)

    def _build_bound(self, span: Span, body: Expression, bindings: Items) -> Expression:
        return syntax.With(span, body, bindings)

    def _build_comparison(self, span: Span, *parts: Any) -> Expression:
        """`a < b < c` is `a < b and b < c`."""
        if len(parts) > 5:
            raise error_at(
                span, "at most three values can be compared in a row", "join comparisons with `and`"
            )
        pairs = [
            syntax.Comparison(left.span.through(right.span), _COMPARISONS.get(sign, str(sign)), left, right)
            for left, sign, right in zip(parts[:-1:2], parts[1::2], parts[2::2], strict=True)
        ]
        for pair in pairs:
            self._heights[pair] = 1 + max(self._heights.get(side, 1) for side in (pair.left, pair.right))
        return pairs[0] if len(pairs) == 1 else syntax.Binary(span, "and", *pairs)

    def _build_at(self, span: Span, member: Token, x: Expression) -> Expression:
        return syntax.CutPlace(span, str(member), x)

    def _build_binary(self, span: Span, left: Expression, operator: Token, right: Expression) -> Expression:
        return literals.combine(span, str(operator), left, right)

    def _build_superscript(
        self, span: Span, base: Expression, exponent: Token, unit: Token | None
    ) -> Expression:
        digits = exponent.translate(FROM_SUPERSCRIPT)
        power = literals.read_number(self._name(exponent).span, digits, str(unit) if unit else None)
        return literals.combine(span, "^", base, power)

    def _build_unary(self, span: Span, operator: Token, operand: Expression) -> Expression:
        return syntax.Unary(span, str(operator), operand)

    def _build_number(self, span: Span, digits: Token, unit: Token | None) -> Expression:
        return literals.read_number(span, str(digits), re.sub("^/ ?", "1/", unit) if unit else None)

    def _build_text(self, span: Span, token: Token) -> Expression:
        return syntax.Text(span, self._string(token)[0])

    def _build_name(self, span: Span, name: Token) -> Expression:
        return self._name(name)

    def _build_attribute(self, span: Span, owner: Token, name: Token) -> Expression:
        return syntax.Attribute(span, self._name(owner), str(name))

    def _build_call(self, span: Span, function: Token, arguments: Items | None) -> Expression:
        return syntax.Call(span, str(function), arguments or ())

    def _build_list(self, span: Span, items: Items) -> Expression:
        for item in items:
            if item.name is not None:
                raise error_at(item.span, "a list holds plain values, without names")
        return syntax.ListOf(span, tuple(item.value for item in items))

    def _build_group(self, span: Span, inner: Expression) -> Expression:
        return syntax.Group(span, inner)
