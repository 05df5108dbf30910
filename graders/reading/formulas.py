"""A formula as a student types it, read into every way that it can be meant."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import reduce
from itertools import islice
from typing import NamedTuple

import numpy as np

from graders.reading.formula_signs import FUNCTIONS, Token, formula_side, tokenisations
from graders.reading.records import Context, Unclear
from strengthlang.dimensions import PURE, Dimension
from strengthlang.engine import algebra as a

MOST_READINGS, DEEPEST, LARGEST_POWER = 400, 24, 40
_CLOSING = {"(": ")", "[": "]", "{": "}", "|": "|"}
_ROOTS = {"√": 2, "∛": 3, "∜": 4}


class Way(NamedTuple):
    """One reading of a part of a formula."""

    term: a.Term
    dimension: Dimension | None
    """None if unlike quantities are added in it."""
    liberties: int = 0
    """How often a written `*` was taken into a denominator."""


class Written(NamedTuple):
    """The readings that have the dimension asked for; or else, if it does not fit, all of them."""

    terms: tuple[a.Term, ...]
    fits: bool
    has_decimals: bool


@np.errstate(all="ignore")
def read_formula(typed: str, names: Mapping[str, Token], wanted: Dimension, context: Context) -> Written:
    """`names` has the token for each spelling. Of the ways to take a slash, the dimension picks."""
    text = formula_side(typed, names, context)
    ways, guess = list[Way](), ""
    for tokens in tokenisations(text, names, context):
        with suppress(_Malformed):
            ways += _Parser(tokens).whole()
            guess = guess or next((token.text for token in tokens if token.is_guess), "")
    if not ways:
        raise Unclear("formula")
    fitting = [way for way in ways if way.dimension == wanted or a.is_number(way.term, 0)]
    if guess and not fitting:
        raise Unclear("formula")
    fewest = min(way.liberties for way in fitting or ways)
    terms = tuple(way.term for way in fitting or ways if way.liberties == fewest or not fitting)
    return Written(terms, bool(fitting), re.search(r"\d[.,]\d|(?<!\w)\.\d", text) is not None)


class _Malformed(Exception):
    """These tokens are no formula."""


class _Parser:
    """Each rule gives all its readings, the likeliest first.

    sum = chain, with + or − before and between; chain = factors, with `*`, `/` or nothing between;
    factor = atom, perhaps raised; atom = number, name, bracket, root, function or LaTeX fraction.
    """

    def __init__(self, tokens: Sequence[Token]) -> None:
        self._tokens, self._at, self._depth, self._in_bars = [*tokens, Token("end", "")], 0, 0, False

    def whole(self) -> list[Way]:
        ways = self._sum()
        self._expect("end")
        return ways

    @property
    def _next(self) -> Token:
        return self._tokens[min(self._at, len(self._tokens) - 1)]

    def _takes(self, *kinds: str) -> Token | None:
        if (token := self._next).kind not in kinds:
            return None
        self._at += 1
        return token

    def _expect(self, *kinds: str) -> Token:
        if (token := self._takes(*kinds)) is None:
            raise _Malformed
        return token

    def _sum(self) -> list[Way]:
        ways = self._chain()
        while self._next.kind in ("+", "-"):
            sums = [_added(left, right) for right in self._chain() for left in ways]
            ways = _limited([way for way in sums if way.dimension is not None] or sums[:1])
        return ways

    def _chain(self) -> list[Way]:
        """A denominator may end after any factor before the next slash."""
        runs = [[("", self._signed())]]
        while True:
            if self._takes("/"):
                runs.append([("", self._signed())])
            elif self._takes("*"):
                runs[-1].append(("*", self._signed()))
            elif self._starts_a_factor():
                runs[-1].append(("", self._factor()))
            else:
                break
        ways = _product([factor for _, factor in runs[0]])
        for run in runs[1:]:
            options = []
            for end in sorted(range(1, len(run) + 1), key=lambda end: _rank(run, end, ways[0])):
                liberties = sum(sign == "*" for sign, _ in run[:end])
                below = _product([factor for _, factor in run[:end]])
                quotients = [_divided(above, under, liberties) for above in ways for under in below]
                options += _product([quotients, *(factor for _, factor in run[end:])])
            ways = _limited(options)
        return ways

    def _starts_a_factor(self) -> bool:
        kind, before = self._next.kind, self._tokens[self._at - 1].kind
        # `2 3` and `1 ½` are no products.
        if before == "number" and (kind == "number" or self._next.text == "½"):
            raise _Malformed
        is_opening = kind in _CLOSING and not (kind == "|" and self._in_bars)
        return is_opening or kind in ("number", "name", "π", "function", "frac", *_ROOTS)

    def _signed(self) -> list[Way]:
        signs = list(iter(lambda: self._takes("+", "-"), None))
        if len(signs) > 2:
            raise _Malformed
        is_negative = sum(sign.kind == "-" for sign in signs) % 2
        return [way._replace(term=-way.term) if is_negative else way for way in self._factor()]

    def _factor(self) -> list[Way]:
        ways = self._atom()
        if self._takes("°"):
            ways = [way._replace(term=way.term * (a.PI / 180)) for way in ways]
        return self._raised(ways, self._exponent())

    def _exponent(self) -> Way | None:
        if not self._takes("^"):
            return None
        sign, (power, *others) = self._takes("+", "-"), self._atom()
        if others or self._next.kind == "^":
            raise _Malformed
        return power._replace(term=-power.term) if sign and sign.kind == "-" else power

    def _raised(self, ways: list[Way], power: Way | None) -> list[Way]:
        if power is None:
            return ways
        if not abs(power.term.value) <= LARGEST_POWER:
            raise Unclear("out_of_range")
        raised = []
        for way in ways:
            term = a.apply("^", way.term, power.term)
            is_sound = power.dimension == PURE and way.dimension is not None
            is_sound &= way.dimension == PURE or not power.term.quantities
            raised.append(Way(term, a.dimension_of(term) if is_sound else None, way.liberties))
        return raised

    def _atom(self) -> list[Way]:
        self._depth += 1
        if self._depth > DEEPEST:
            raise Unclear("too_long")
        ways = self._bare_atom(self._expect("number", "name", "π", "function", "frac", *_CLOSING, *_ROOTS))
        self._depth -= 1
        return ways

    def _bare_atom(self, token: Token) -> list[Way]:
        if token.term is not None:
            return [Way(token.term, a.dimension_of(token.term))]
        if token.kind in _CLOSING:
            outer, self._in_bars = self._in_bars, token.kind == "|"
            ways, self._in_bars = self._sum(), outer
            self._expect(_CLOSING[token.kind])
            return [_magnitude(way) for way in ways] if token.kind == "|" else ways
        if token.kind == "frac":
            above, below = self._atom(), self._atom()
            return _limited([_divided(over, under) for over in above for under in below])
        if token.kind == "function":
            return self._function(token.text)
        # A root with no bracket may reach over the factors that follow it.
        is_bare, factors = self._next.kind not in _CLOSING, [self._atom()]
        if is_bare:
            factors = [self._raised(factors[0], self._exponent())]
            factors += (self._factor() for _ in iter(lambda: self._next.kind == "name", False))
        return [
            way
            for end in range(1, len(factors) + 1)
            for way in _product([_roots(_product(factors[:end]), _ROOTS[token.kind]), *factors[end:]])
        ]

    def _function(self, word: str) -> list[Way]:
        power, start, name = self._exponent(), self._at, FUNCTIONS[word]
        if power and power.term.value < 0:
            raise _Malformed
        if self._next.kind in _CLOSING:
            arguments = self._atom()
        else:
            is_multiple = self._next.kind == "number" and self._tokens[self._at + 1].kind == "name"
            arguments = _product([self._factor() for _ in range(1 + is_multiple)])
            # `sin α/2` may be the sine of half the angle.
            if self._next.kind == "/" and self._tokens[self._at + 1].kind == "number":
                raise Unclear("brackets")
        if name == "abs":
            return self._raised([_magnitude(way) for way in arguments], power)
        kinds = {token.kind for token in self._tokens[start : self._at]}
        if name in ("sin", "cos", "tan", "cot") and kinds.isdisjoint(("name", "π", "°")):
            raise Unclear("angle")
        ways = []
        for way in arguments:
            term = 1 / a.apply("tan", way.term) if name == "cot" else a.apply(name, way.term)
            ways.append(Way(term, PURE if way.dimension == PURE else None, way.liberties))
        return self._raised(ways, power)


def _rank(run: Sequence[tuple[str, list[Way]]], end: int, above: Way) -> tuple[int, int]:
    """`1/3 F l` is likelier a third of F·l, and `F l/3 E I` likelier all over 3EI."""
    return sum(sign == "*" for sign, _ in run[:end]), -end if above.term.quantities else end


def _limited(ways: Iterator[Way] | list[Way]) -> list[Way]:
    kept = list(islice(ways, MOST_READINGS + 1))
    if len(kept) > MOST_READINGS:
        raise Unclear("brackets")
    return kept


def _added(left: Way, right: Way) -> Way:
    alike = {way.dimension for way in (left, right) if not a.is_number(way.term, 0)} or {PURE}
    return Way(
        left.term + right.term, alike.pop() if len(alike) == 1 else None, left.liberties + right.liberties
    )


def _times(left: Way, right: Way) -> Way:
    dimension = left.dimension and right.dimension and left.dimension * right.dimension
    return Way(left.term * right.term, dimension, left.liberties + right.liberties)


def _product(factors: Sequence[list[Way]]) -> list[Way]:
    return reduce(lambda ways, more: _limited(_times(way, other) for way in ways for other in more), factors)


def _divided(above: Way, below: Way, liberties: int = 0) -> Way:
    if not below.term.quantities and not (math.isfinite(below.term.value) and below.term.value):
        raise Unclear("out_of_range")
    dimension = above.dimension and below.dimension and above.dimension / below.dimension
    return Way(above.term / below.term, dimension, above.liberties + below.liberties + liberties)


def _magnitude(way: Way) -> Way:
    return way._replace(term=a.apply("abs", way.term))


def _roots(ways: list[Way], order: int) -> list[Way]:
    terms = ((way, a.apply("root", way.term, a.Number(order))) for way in ways)
    return [Way(term, way.dimension and a.dimension_of(term), way.liberties) for way, term in terms]
