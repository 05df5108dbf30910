"""A gap in Moodle's cloze syntax."""

import re

from graders.lms.moodle.gaps import Alternative, Gap
from graders.lms.moodle.markup import with_math_font
from strengthlang.engine import Statement, html_text, inline_html

# Moodle makes a box as wide as its longest alternative, which would show the key's sign and size.
# This one is longer than a key, earns nothing, and leaves room for a unit.
SPACER = "%0%-98765432101234:0"

# Moodle decodes entities once on import and keeps the result as HTML, so what would then be markup is
# encoded twice. So is a backslash, which Moodle would drop before a brace or a hash.
_SPECIAL = re.compile(r"&lt;(?![ \d=])|&amp;(?! )|(?<!&)#|[\\~{}]")
_ESCAPES = {
    "&lt;": "&amp;lt;",
    "&amp;": "&amp;amp;",
    "#": "\\#",
    "\\": "&amp;#92;",
    "~": "&#126;",
    "{": "&#123;",
    "}": "&#125;",
}


def cloze(gap: Gap, weight: int, statement: Statement) -> str:
    parts = [
        f"{_share(one)}{_answer(gap, one)}#{escaped(_feedback(one, statement))}" for one in gap.alternatives
    ]
    if gap.kind != "MULTICHOICE":
        parts.append(SPACER)
    return f"{{{weight}:{gap.kind}:{'~'.join(parts)}}}"


def escaped(html: str) -> str:
    return _SPECIAL.sub(lambda found: _ESCAPES[found[0]], html)


def _share(alternative: Alternative) -> str:
    return "=" if alternative.percent == 100 else f"%{alternative.percent}%"


def _answer(gap: Gap, alternative: Alternative) -> str:
    if gap.kind == "NUMERICAL":
        return f"{alternative.answer}:{alternative.tolerance}"
    if gap.kind == "MULTICHOICE":
        # An ampersand right before the closing hash would hide it.
        return escaped(html_text(alternative.answer)).replace("&amp;amp;", "&amp;#38;")
    # This is compared with what is typed, as plain text in which a star is a wildcard.
    return re.sub(r"[&<>#\\~{}]", lambda found: f"&#{ord(found[0])};", alternative.answer).replace("*", "\\*")


def _feedback(alternative: Alternative, statement: Statement) -> str:
    own = statement.line(alternative.mistake.feedback) if alternative.mistake else ""
    is_right = alternative.percent == 100
    text = own or statement.wording.say("feedback.correct" if is_right else "feedback.wrong")
    return with_math_font(inline_html(text))
