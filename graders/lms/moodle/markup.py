"""A question's HTML: complete without a style sheet of ours, and small enough to upload."""

import base64
import hashlib
import re
from collections.abc import Iterable, Mapping

from strengthlang.engine import MATH_FONT, to_fragment
from strengthlang.engine import blocks as b

# Users' text is escaped, so it cannot look like a tag.
_TAG = re.compile(r'<(\w+)((?: [\w:-]+="[^"]*")+)(/?)>')
_ATTRIBUTE = re.compile(r' ([\w:-]+)="([^"]*)"')
# A formula has one child, and is a row itself.
_ONE_ROW = re.compile(r"(<math[^<>]*>)<mrow>(.*?)</mrow></math>")
_LOOKS = re.compile(r"(fill|stroke|font|text)(-\w+)?")


def question_text(blocks: Iterable[b.Block], fields: Mapping[str, str]) -> str:
    """The XML element of what is asked. Its styles stay in its tags, since Moodle also makes text of it."""
    pictures = _Pictures()
    html = to_fragment(
        blocks, image=pictures.address, field=lambda box: fields.get(box.name, ""), inline_styles=True
    )
    return _element("questiontext", with_math_font(html), pictures.files())


def general_feedback(blocks: Iterable[b.Block]) -> str:
    """The XML element of a worked solution. Its figures are inline, which spares them base64."""
    html = to_fragment(blocks, inline_styles=True)
    return _element("generalfeedback", html and _with_style_sheet(_shortened(html)), "")


def with_math_font(html: str) -> str:
    """Name the font in each formula. In a browser's own, a cube root can look like a square root."""
    return re.sub(r"<math\b", f'<math style="{MATH_FONT}"', html)


class _Pictures:
    """The files of one text. They are only numbered, since a student can see a file's name."""

    def __init__(self) -> None:
        self._names: dict[bytes, str] = {}

    def address(self, data: bytes, media_type: str) -> str:
        suffix = media_type.removeprefix("image/").removesuffix("+xml")
        return "@@PLUGINFILE@@/" + self._names.setdefault(data, f"figure{len(self._names) + 1}.{suffix}")

    def files(self) -> str:
        return "".join(
            f'\n<file name="{name}" path="/" encoding="base64">{base64.b64encode(data).decode()}</file>'
            for data, name in self._names.items()
        )


def _element(tag: str, html: str, files: str) -> str:
    text = html.replace("]]>", "]]]]><![CDATA[>")
    return f'<{tag} format="html"><text><![CDATA[{text}]]></text>{files}</{tag}>'


def _shortened(html: str) -> str:
    """The same formulas and figures in fewer bytes."""
    html = html.replace('<mspace width="0.167em"></mspace><mtext>', "<mtext>\N{THIN SPACE}")
    html = html.replace('<math displaystyle="true">', '<math style="math-style:normal">')
    html = _ONE_ROW.sub(r"\1\2</math>", html)
    html = re.sub(r'( c?[xy]="-?\d+)\.0"', r'\1"', html)
    html = html.replace(' xmlns="http://www.w3.org/2000/svg"', "")
    return re.sub(r'<path d="[^"]*', lambda path: re.sub(r" (?=-)|\b0(?=\.)(?<!\.0)", "", path[0]), html)


def _with_style_sheet(html: str) -> str:
    """Move each look from the tags that repeat it to one rule, which holds within this text alone."""
    classes: dict[str, str] = {}

    def with_class(tag: re.Match[str]) -> str:
        attributes = dict(_ATTRIBUTE.findall(tag[2]))
        looks = [name for name in attributes if _LOOKS.fullmatch(name)]
        rule = ";".join(_declaration(name, attributes.pop(name)) for name in looks)
        rule = ";".join(filter(None, (rule, attributes.pop("style", ""))))
        own = f" class={classes.setdefault(rule, f'_{len(classes):x}')}" if rule else ""
        written = "".join(f' {name}="{value}"' for name, value in attributes.items())
        # An empty element of a figure ends in a quoted place or shape, so its slash cannot join the class.
        return f"<{tag[1]}{own}{written}{tag[3]}>"

    html = _TAG.sub(with_class, html)
    rules = {"math": MATH_FONT, "svg": "max-width:100%;height:auto"}
    rules |= {f".{name}": rule for rule, name in classes.items()}
    scope = "sl" + hashlib.sha256(repr(rules).encode()).hexdigest()[:6]
    sheet = "".join(f".{scope} {selector}{{{rule}}}" for selector, rule in rules.items())
    return f'<div class="{scope}"><style>{sheet}</style>{html}</div>'


def _declaration(attribute: str, value: str) -> str:
    """An SVG attribute in CSS, where a font's size needs its unit."""
    return f"{attribute}:{value}{'px' if attribute == 'font-size' else ''}"
