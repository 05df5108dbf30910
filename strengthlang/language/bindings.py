"""Checks the two expressions that give a name another value: `with`, and a search."""

from collections.abc import Iterator
from dataclasses import replace

from strengthlang.diagnostics import did_you_mean, error_at, listed
from strengthlang.language import limits, syntax
from strengthlang.language.adopted_sizes import held_in, sizes_of_sections
from strengthlang.language.checker import Checked, Checker
from strengthlang.language.statements import Declaration
from strengthlang.language.syntax import Expression, Item, Name, Search, With, walk
from strengthlang.language.types import PLAIN_KINDS, TEXT, UNKNOWN, YES_NO, Kind, Type, number
from strengthlang.mechanics.sections import FAMILIES
from strengthlang.mechanics.sections.profiles import FURTHER_FAMILIES

TOO_MANY_SEARCHES = f"searches are nested deeper than the limit of {limits.NESTED_SEARCHES}"


def find_sought_names(checker: Checker, expressions: list[Expression]) -> None:
    """Type the names that searches bind, first of all: their own definitions often depend on them."""
    declarations = checker.names.values
    owners = {
        search: owner for owner in declarations.values() for search in _heads(checker, owner.expression)
    }
    searches = [node for expression in expressions for node in walk(expression) if isinstance(node, Search)]
    for search in searches:
        if checker.sought.get(search.name, UNKNOWN).kind is Kind.UNKNOWN:
            checker.sought.pop(search.name, None)
            checker.sought[search.name] = _sought_type(checker, search, owners.get(search))
    checker.sizes = sizes_of_sections(checker)


def _heads(checker: Checker, node: Expression) -> Iterator[Search]:
    """The searches whose result has the dimension of the whole expression."""
    if isinstance(node, Search):
        yield node
    elif (
        isinstance(node, syntax.Call) and (called := checker.called(node)) and (called.rounds or called.picks)
    ):
        for item in node.arguments:
            yield from _heads(checker, item.value)
    elif isinstance(node, syntax.Group | syntax.With | syntax.Conditional):
        for child in syntax.children(node):
            yield from _heads(checker, child)


def _sought_type(checker: Checker, search: Search, owner: Declaration | None) -> Type:
    own = checker.names.values.get(search.name)
    if own and (stated := checker.declared_type(search.name)):
        return stated
    if _family(checker, search):
        return TEXT
    if own and own.keyword == "given":
        return _varying(checker.definition(search.name)[1])
    if owner and (stated := checker.declared_type(owner.name.name)):
        return stated
    if bound := search.high or search.among:
        # Checked again with the search; only the type is wanted now.
        reported = len(checker.report.diagnostics)
        found = checker.check(bound)[1]
        del checker.report.diagnostics[reported:]
        return _varying(found.items[0] if found.items else found)
    if owner and owner.keyword == "ask":
        return number()
    is_plain = own and not any(isinstance(node, Name | Search) for node in walk(own.expression))
    return _varying(checker.definition(search.name)[1]) if is_plain else UNKNOWN


def _varying(found: Type) -> Type:
    return replace(found, constant=None, fits_any=False)


def _family(checker: Checker, search: Search) -> str | None:
    among = search.among
    is_family = (
        isinstance(among, Name)
        and among.name in checker.catalogue.families
        and among.name not in checker.names.values
    )
    return among.span.text if among and is_family else None


def check_search(checker: Checker, search: Search) -> Checked:
    name, sought = search.name, checker.sought.get(search.name, UNKNOWN)
    if _search_depth(search) > limits.NESTED_SEARCHES:
        raise error_at(search.span, TOO_MANY_SEARCHES)
    if sought.kind is Kind.UNKNOWN and name not in checker.names.spoiled:
        hint = f"give it a unit, as in `let {name} [mm] = …`"
        checker.report.error(search.span, f"the dimension of `{name}` is not known", hint)
    elif sought.kind not in (Kind.NUMBER, Kind.UNKNOWN) and not (sought.kind is Kind.TEXT and search.among):
        raise error_at(search.span, f"`{name}` is {sought}, but a search needs a number")
    low, high = (
        end and checker.require(end, sought, f"the range of `{name}`") for end in (search.low, search.high)
    )
    among = search.among and _candidates(checker, search, search.among, sought)
    outer, checker.bound = checker.bound, {**checker.bound, name: sought}
    condition = checker.require(search.condition, YES_NO, "`where`")
    checker.bound = outer
    resolved = Search(
        search.span, search.direction, name, condition, low, high, among, sought.dimension, sought.angle
    )
    return _holding(resolved, held_in(checker, search)), sought


def _search_depth(node: Expression) -> int:
    return isinstance(node, Search) + max(map(_search_depth, syntax.children(node)), default=0)


def _candidates(checker: Checker, search: Search, among: Expression, sought: Type) -> Expression:
    if family := _family(checker, search):
        checker.agree(among.span, TEXT, sought, f"`{search.name}`")
        return syntax.Word(among.span, family)
    if isinstance(among, Name) and not checker.type_of_value(among):
        raise error_at(
            among.span,
            f"there is no list or family `{among.name}`",
            f"the families are {listed([*FAMILIES, *FURTHER_FAMILIES], 'and')}",
        )
    resolved, found = checker.check(among)
    if found.kind not in (Kind.LIST, Kind.UNKNOWN):
        raise error_at(
            among.span, "a range needs its end", "write `from … to …`, or a list of values after `from`"
        )
    all(checker.agree(among.span, item, sought, f"`{search.name}`") for item in found.items)
    return resolved


def _holding(search: Search, adopted: list[str]) -> Expression:
    """Adopted sizes stay as they are outside the search, and so does a name in a closing `with (d = d)`."""
    pins = [Item(search.span, name, Name(search.span, name)) for name in adopted]
    if isinstance(inner := search.condition, With):
        own = [item for item in inner.bindings if item.only_holds and item.name != search.name]
        rest = tuple(item for item in inner.bindings if item not in own)
        search = replace(search, condition=replace(inner, bindings=rest) if rest else inner.body)
        pins += own
    return With(search.span, search, tuple(pins)) if pins else search


def check_with(checker: Checker, node: With) -> Checked:
    bindings: list[Item] = []
    for item in node.bindings:
        if item.name is None:
            raise error_at(item.span, "`with` takes names and their values", "write `with (d = 65 mm)`")
        wanted = checker.type_of_value(Name(item.span, item.name))
        if wanted is None:
            raise error_at(
                item.span, f"`{item.name}` is not defined", did_you_mean(item.name, checker.names.values)
            )
        if wanted.kind not in (*PLAIN_KINDS, Kind.UNKNOWN):
            raise error_at(
                item.span,
                f"`{item.name}` is {wanted}, which `with` cannot replace",
                "replace a value that it uses",
            )
        if any(item.name == earlier.name for earlier in bindings):
            raise error_at(item.span, f"`{item.name}` is given twice")
        bindings.append(replace(item, value=checker.require(item.value, wanted, f"`{item.name}`")))
    body, found = checker.plain(node.body)
    return With(node.span, body, tuple(bindings)), replace(found, constant=None)
