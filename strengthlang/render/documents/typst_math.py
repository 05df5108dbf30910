"""A formula as Typst math. Every leaf is a quoted string or a character by its number, never a name."""

from itertools import pairwise

from strengthlang.render.documents.escapes import typst_string
from strengthlang.render.documents.extents import LINE_WIDTH, formula_width
from strengthlang.render.documents.formula import EMPTY, LatexError, Node, side_by_side, steps, write_formula

_ACCENTS = {"¯": "overline", "→": "arrow", "^": "hat", "~": "tilde", "˙": "dot", "¨": "dot.double"}
_CALLS = {"fraction": "frac", "stack": "stacked"}
_CALLS |= {kind: kind for kind in ("underline", "boxed", "bold", "display", "phantom")}
_NOTHING = '""'
_INDENT = 16.0
_ROOM = LINE_WIDTH - _INDENT
_SHORTEST_LINE = 45.0


def typst_math(latex: str, display: bool = False) -> str:
    """Typst content. LaTeX that cannot be read is shown as it was typed."""
    try:
        return write_formula(latex, _displayed if display else _inline)
    except LatexError:
        return f"block(raw({typst_string(latex)}))" if display else f"raw({typst_string(latex)})"


def _inline(formula: Node) -> str:
    """A bare number, as in most cells of a table, is set much faster as text."""
    parts = formula.children if formula.kind == "row" else (formula,)
    if all(part.kind in ("number", "sign") for part in parts):
        return typst_string("".join(part.text for part in parts))
    return f"${_write(formula)}$"


def _displayed(formula: Node) -> str:
    parts = steps(formula)
    nodes = (node for part in parts for node in part.children)
    if any(node.kind == "break" or (node.kind, node.text) == ("table", "rl") for node in nodes):
        return f"tall($ {_write(formula)} $)"
    return ";".join(map(_chain, _paragraphs(parts))) or "none"


def _paragraphs(parts: list[Node]) -> list[list[Node]]:
    """Equations share a line only if all of them fit."""
    paragraphs: list[list[Node]] = []
    for equation in side_by_side(parts):
        if paragraphs and sum(map(formula_width, paragraphs[-1] + equation)) <= _ROOM:
            paragraphs[-1] += equation
        else:
            paragraphs.append(equation)
    return paragraphs


def _chain(parts: list[Node]) -> str:
    lines, used = [""], 0.0
    for step in parts:
        for index, piece in enumerate(_pieces(step)):
            # A line that ended after the first term of a step would state something false.
            needed = formula_width(piece if index else step)
            if used > _SHORTEST_LINE and used + needed > _ROOM:
                lines.append("")
                used = _INDENT
            lines[-1] += _write(piece)
            used += formula_width(piece)
    return f"chain({','.join(f'$display({line or _NOTHING})$' for line in lines)})"


def _pieces(step: Node) -> list[Node]:
    """A step that is too long for any line breaks before its + and −, and before a factor in brackets."""
    if formula_width(step) <= _ROOM - _INDENT:
        return [step]
    nodes = step.children
    starts = [
        index
        for index, (node, after) in enumerate(pairwise(nodes))
        if index and node.kind == "operator" and (node.text in "+−" or after.kind == "fenced")
    ]
    return [Node("row", children=nodes[start:end]) for start, end in pairwise([0, *starts, len(nodes)])]


def _write(node: Node) -> str:
    if node.kind in _CALLS:
        return f"{_CALLS[node.kind]}({','.join(map(_write, node.children))})"
    match node:
        case Node("row", _, parts):
            return _sequence(parts) or _NOTHING
        case Node("root", _, (body,)):
            return f"sqrt({_write(body)})"
        case Node("root", _, (body, index)):
            return f"root({_write(index)},{_write(body)})"
        case Node("scripts" | "limits", _, (base, below, above)):
            return _scripts(node.kind == "limits", base, below, above)
        case Node("accent", mark, (base,)):
            return f"{_ACCENTS[mark]}({_write(base)})"
        case Node("fenced", _, (opening, Node("table") as table, closing)):
            return f"lr({_characters(opening.text)}{_write(table)}{_characters(closing.text)},size:#105%)"
        case Node("fenced", _, (opening, body, closing)):
            return f"lr({_characters(opening.text)}{_write(body)}{_characters(closing.text)})"
        case Node("table", "rl", rows):
            lines = ("&".join(map(_write, row.children)) for row in rows)
            return " \\ ".join(lines)
        case Node("table", align, rows):
            cells = ";".join(",".join(map(_write, row.children)) or _NOTHING for row in rows)
            return f"mat(delim:#none,align:#{'left' if align.startswith('l') else 'center'},{cells})"
    return _leaf(node)


def _sequence(parts: tuple[Node, ...]) -> str:
    """Typst may break a line after any operator, but 2.5 ⋅ 10⁶ is one number."""
    written = list(map(_write, parts))
    for index, (dot, power) in enumerate(pairwise(parts)):
        if dot.text == "⋅" and power.kind == "scripts" and power.children[0].kind == "number":
            written[index] = f'#h(0.15em);class("normal",{written[index]})#h(0.15em);'
    return "".join(written)


def _leaf(node: Node) -> str:
    match node.kind:
        case "letter":
            return _characters(node.text)
        case "operator":
            return f'class("normal",{_characters("/")})' if node.text == "/" else _characters(node.text)
        case "sign":
            return f'class("unary",{_characters(node.text)})'
        case "function":
            return f"op({typst_string(node.text)})"
        case "upright" if len(node.text) == 1:
            return f"upright({_characters(node.text)})"
        case "space":
            return f"#h({float(node.text):.3f}em);"
        case "break":
            return " \\ "
    return typst_string(node.text)


def _scripts(limits: bool, base: Node, below: Node, above: Node) -> str:
    parts = [f"limits({_write(base)})" if limits else _write(base)]
    if above.text in ("′", "″", "‴"):  # a prime is drawn raised already
        return f"{_scripts(limits, base, below, EMPTY)}{_characters(above.text)}"
    parts += [f"{side}:{_write(script)}" for side, script in (("b", below), ("t", above)) if script != EMPTY]
    return f"attach({','.join(parts)})"


def _characters(text: str) -> str:
    return "".join(f"\\u{{{ord(character):x}}}" for character in text if character.isprintable())
