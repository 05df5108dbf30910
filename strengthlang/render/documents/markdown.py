"""An author's Markdown, with LaTeX between `$`, as blocks. HTML in it is text; links are their words."""

import re
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from textwrap import dedent

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

from strengthlang.render.documents import blocks as b

_VALUE = re.compile(r"\{\s*([^\W\d][\w.]*)\s*\}")
_NO_VALUES: Mapping[str, b.Text] = {}


def markdown(source: str, values: Mapping[str, b.Text] = _NO_VALUES) -> tuple[b.Block, ...]:
    """Outside `$`, each `{name}` among `values` is filled in."""
    return tuple(_blocks(_parse(source, inline=False), values))


def markdown_line(source: str, values: Mapping[str, b.Text] = _NO_VALUES) -> b.Text:
    """The same for a title or a prompt."""
    return _inline(_parse(source, inline=True), values)


def formulas(source: str) -> list[str]:
    """The LaTeX in a text."""
    return [node.content for node in _parse(source, inline=False).walk() if node.type.startswith("math")]


@cache
def _parser() -> MarkdownIt:
    # Indentation is how people lay out a long string, not a request for a listing.
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable(["code", "reference"])
    return parser.use(dollarmath_plugin, allow_labels=False, double_inline=True)


@lru_cache(maxsize=1024)
def _parse(source: str, inline: bool) -> SyntaxTreeNode:
    source = dedent(source).strip()
    return SyntaxTreeNode(_parser().parseInline(source) if inline else _parser().parse(source))


def _blocks(parent: SyntaxTreeNode, values: Mapping[str, b.Text]) -> Iterator[b.Block]:
    for node in parent.children:
        match node.type:
            case "paragraph":
                yield from _paragraph(node.children[0], values)
            case "heading":
                yield b.Heading(_inline(node, values), level=4)
            case "math_block":
                yield b.Equation(node.content.strip())
            case "fence":
                yield b.Paragraph(b.Styled("code", node.content.rstrip()))
            case "bullet_list" | "ordered_list":
                start = int(node.attrs.get("start", 1)) if node.type == "ordered_list" else None
                yield b.Bullets(tuple(tuple(_blocks(item, values)) for item in node.children), start)
            case "table":
                yield _table(node, values)
            case _:
                yield from _blocks(node, values)


def _paragraph(line: SyntaxTreeNode, values: Mapping[str, b.Text]) -> Iterator[b.Block]:
    """`$$…$$` is displayed even with no empty line around it."""
    run: list[b.Text] = []
    for node in line.children:
        if node.type == "math_inline_double":
            yield from [b.Paragraph(tuple(run))] if run else []
            yield b.Equation(node.content.strip())
            run = []
        elif run or node.type != "softbreak":
            run.append(_inline(node, values))
    yield from [b.Paragraph(tuple(run))] if run else []


def _table(table: SyntaxTreeNode, values: Mapping[str, b.Text]) -> b.Table:
    lines = [row for part in table.children for row in part.children]
    header, *rows = (tuple(_inline(cell, values) for cell in row.children) for row in lines)
    styles = (str(cell.attrs.get("style", "left")) for cell in lines[0].children)
    return b.Table(header, tuple(rows), "".join(style.removeprefix("text-align:")[0] for style in styles))


def _inline(node: SyntaxTreeNode, values: Mapping[str, b.Text]) -> b.Text:
    match node.type:
        case "text":
            return _filled(node.content, values)
        case "softbreak":
            return " "
        case "hardbreak":
            return "\n"
        case "math_inline" | "math_inline_double":
            return b.Math(node.content)
        case "code_inline":
            return b.Styled("code", node.content)
    parts = tuple(_inline(child, values) for child in node.children)
    if node.type in ("strong", "em"):
        # F*a*b is a product, not an emphasised a.
        if node.markup == "*" and _inside_word(node):
            return ("*", parts, "*")
        return b.Styled("strong" if node.type == "strong" else "emphasis", parts)
    return parts[0] if len(parts) == 1 else parts


def _inside_word(node: SyntaxTreeNode) -> bool:
    before = node.previous_sibling
    return before is not None and before.type == "text" and before.content[-1:].isalnum()


def _filled(text: str, values: Mapping[str, b.Text]) -> b.Text:
    if "{" not in text:
        return text
    parts = _VALUE.split(text)
    return tuple(values.get(part, f"{{{part}}}") if i % 2 else part for i, part in enumerate(parts) if part)
