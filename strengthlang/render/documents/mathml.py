"""A formula as MathML, in the subset that every browser sets."""

from strengthlang.render.documents.escapes import html_text
from strengthlang.render.documents.formula import EMPTY, LatexError, Node, side_by_side, steps, write_formula

_WRAPPING = "display:flex;flex-wrap:wrap;align-items:baseline;row-gap:.6em"
_SIDES = {"l": "left", "r": "right"}
_WRAPPERS = {
    "row": "<mrow>{}</mrow>",
    "fraction": "<mfrac>{}</mfrac>",
    "stack": '<mfrac linethickness="0">{}</mfrac>',
    "underline": '<mrow style="border-bottom:1px solid">{}</mrow>',
    "boxed": '<mrow style="border:1px solid;padding:.25em">{}</mrow>',
    "bold": '<mrow style="font-weight:bold">{}</mrow>',
    "display": '<mstyle displaystyle="true">{}</mstyle>',
    "phantom": "<mphantom>{}</mphantom>",
}


def mathml(latex: str, display: bool = False) -> str:
    """LaTeX that cannot be read is shown as it was typed."""
    try:
        return write_formula(latex, _displayed if display else _inline)
    except LatexError:
        return f"<code>{html_text(latex)}</code>"


def _inline(formula: Node) -> str:
    return f"<math>{_write(formula)}</math>"


def _displayed(formula: Node) -> str:
    """Browsers do not break a formula, so each step is one of its own."""
    equations = (
        "".join(f'<math displaystyle="true">{_write(step)}</math>' for step in equation)
        for equation in side_by_side(steps(formula))
    )
    return "".join(f'<span style="{_WRAPPING}">{equation}</span>' for equation in equations)


def _write(node: Node) -> str:
    if node.kind in _WRAPPERS:
        return _WRAPPERS[node.kind].format(_sequence(node.children))
    match node:
        case Node("root", _, (body,)):
            return f"<msqrt>{_write(body)}</msqrt>"
        case Node("root", _, parts):
            return f"<mroot>{''.join(map(_write, parts))}</mroot>"
        case Node("scripts" | "limits", _, (base, below, above)):
            return _scripts(node.kind == "limits", base, below, above)
        case Node("accent", "¯", (base,)):
            return f'<mrow style="border-top:1px solid;padding-top:.1em">{_write(base)}</mrow>'
        case Node("accent", mark, (base,)):
            return f'<mover accent="true">{_write(base)}<mo>{mark}</mo></mover>'
        case Node("fenced", _, (opening, body, closing)):
            return f"<mrow>{_fence(opening)}{_write(body)}{_fence(closing)}</mrow>"
        case Node("table", align, rows):
            lines = "".join(_table_row(row, align) for row in rows)
            return f'<mtable displaystyle="{str(align == "rl").lower()}">{lines}</mtable>'
    return _leaf(node)


def _sequence(nodes: tuple[Node, ...]) -> str:
    parts = [_write(node) for node in nodes]
    for index, node in enumerate(nodes[:-1]):
        kinds = {node.kind, nodes[index + 1].kind}
        if "function" in kinds and kinds & {"letter", "number"}:
            parts[index] = f'<mrow>{parts[index]}<mspace width="0.167em"></mspace></mrow>'
    return "".join(parts)


def _leaf(node: Node) -> str:
    text = html_text(node.text)
    match node.kind:
        case "letter" | "function":
            return f"<mi>{text}</mi>"
        case "upright":
            return f'<mi mathvariant="normal">{text}</mi>'
        case "sign":
            return f'<mo form="prefix" lspace="0" rspace="0">{text}</mo>'
        case "number":
            return f"<mn>{text}</mn>"
        case "operator" if node.text in "|/":
            return f'<mo stretchy="false" lspace="0" rspace="0">{text}</mo>'
        case "operator":
            return f'<mo stretchy="false">{text}</mo>' if node.text in "()[]{}⌈⌉⌊⌋" else f"<mo>{text}</mo>"
        case "text":
            return f"<mtext>{text.replace(' ', '&#160;')}</mtext>"
    return f'<mspace width="{text or 2}em"></mspace>'


def _scripts(limits: bool, base: Node, below: Node, above: Node) -> str:
    lower, upper, both = ("munder", "mover", "munderover") if limits else ("msub", "msup", "msubsup")
    tag = lower if above == EMPTY else upper if below == EMPTY else both
    scripts = {lower: (below,), upper: (above,), both: (below, above)}[tag]
    return f"<{tag}>{''.join(map(_write, (base, *scripts)))}</{tag}>"


def _fence(node: Node) -> str:
    return f'<mo stretchy="true">{html_text(node.text)}</mo>' if node.text else ""


def _table_row(row: Node, align: str) -> str:
    sides = (_SIDES.get(side, "center") for side in align.ljust(len(row.children)))
    cells = (
        f'<mtd style="text-align:{side};text-align:-webkit-{side}">{_write(cell)}</mtd>'
        for cell, side in zip(row.children, sides, strict=False)
    )
    return f"<mtr>{''.join(cells)}</mtr>"
