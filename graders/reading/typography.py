"""The many ways to type one sign, brought to one."""

import re
import unicodedata

from graders.reading.records import Unclear
from strengthlang.tables import DateCell

MAX_ANSWER_LENGTH = 200

PLAIN_SIGNS = str.maketrans(
    dict.fromkeys("‐‑‒–—―−﹣－⁃˗", "-")
    | dict.fromkeys("’‘ʼ´′", "'")
    | dict.fromkeys("″“”„", '"')
    | dict.fromkeys("⋅∙•・", "·")
    | dict.fromkeys("✕⨯∗", "×")
    | dict.fromkeys("⩽≦", "≤")
    | dict.fromkeys("⩾≧", "≥")
    | dict.fromkeys("⟹∴", "⇒")
    | {"≪": "<", "≫": ">"}
    | dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufe0f\ufeff", "")
    | {"⁄": "/", "∕": "/", "˚": "°", "ˆ": "^", "\xad": "-", "∆": "Δ"}
    | {chr(0xFF00 + code - 0x20): chr(code) for code in range(0x21, 0x7F)}  # full-width forms
)
SPREADSHEET_ERROR = re.compile(r"#[^\W\d][\w/ ]*[!?]|#N/[AD]|#{3,}|Err:\d+")
GREEK = {unicodedata.name(letter).split()[-1].lower(): letter for letter in "αβγδεθκμνρστφψω"} | {
    "lambda": "λ",
    "eps": "ε",
    "sig": "σ",
    "fi": "φ",
    "varepsilon": "ε",
    "varphi": "φ",
    "vartheta": "θ",
}
LATEX_SIGNS = GREEK | {
    "cdot": "·", "times": "×", "approx": "≈", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "lt": "<",
    "gt": ">", "pi": "π", "Delta": "Δ", "circ": "°", "degree": "°", "to": "→", "rightarrow": "→",
    "Rightarrow": "⇒", "leftarrow": "←", "uparrow": "↑", "downarrow": "↓", "checkmark": "✓",
    "left": "", "right": "", "quad": " ",
}  # fmt: skip
LATEX = (
    (r"(?<=\d)\$(?=\d)", ";"),
    (r"\$|\\[()\[\]!]", ""),
    (r"\\[,;: ]|~", " "),
    (r"\{,\}", ","),
    (r"\\%", "%"),
    (r"\^\{?°\}?", "°"),
    (r"\\(?:text|mathrm|textrm|mathbf|operatorname)\{([^{}]*)\}", r"\1"),
    (r"\\sqrt\{([^{}]*)\}", r"√(\1)"),
    (r"\\d?frac\{([\w.,π√()]*)\}\{([\w.,π]*|√\(\w*\))\}", r"\1/\2"),
    (r"\\d?frac\{([^{}]*)\}\{([^{}]*)\}", r"(\1)/(\2)"),
)
MATHEMATICS = (
    (r"(?i)(?<![^\W\d])sqrt", "√"),
    (r"(?i)(?<![^\W\d])cbrt", "∛"),
    (r"(?i)(?<![^\W\d])pi(?:\(\))?(?!\w)", "π"),
    (r"(?<![\w.,])(\d+(?:[.,]\d+)?)\^(?:\(1/2\)|0[.,]5(?!\d))", r"√\1"),
    # A power that lost its raised figures when it was copied: 5,7·10-4.
    (r"(\d ?[*·×x] ?10)(-\d\d?)(?![\d.,])", r"\1^\2"),
    (r"(?i)\bdelta[ _]?(?=[ldt](?![a-z]))", "Δ"),
    (r"(?<=\d) : (?=\d[^=]*=)", "/"),
    (r"(?i)\bfi ?(?=\d\d)", "Ø"),
    # The question's letter, and the equation of equilibrium that the answer comes from.
    (r"^[a-h\d]\) |^[Σ∑] ?\w+(\(\w\))? ?= ?0 ?(:|;|,(?= )|[-=]+>|[⇒→])", ""),
    (r"<--?(?=[ )]*$)", "←"),
    (r"--?>", "→"),
    (r"==?>", "⇒"),
)


def tidy(typed: str) -> str:
    """One spelling for dashes, spaces and apostrophes. Refuses what a spreadsheet has destroyed."""
    if isinstance(typed, DateCell):
        raise Unclear("date")
    text = " ".join(_plain(typed).split())
    if len(text) > MAX_ANSWER_LENGTH:
        raise Unclear("too_long")
    if SPREADSHEET_ERROR.fullmatch(text):
        raise Unclear("spreadsheet_error")
    return text


def in_plain_signs(text: str) -> str:
    """A tidy text with LaTeX, `sqrt`, `pi` and typed arrows as single signs, and no closing punctuation."""
    if "\\" in text or "$" in text:
        text = re.sub(r"\\([a-zA-Z]+)", lambda command: LATEX_SIGNS.get(command[1], command[0]), text)
        for pattern, sign in LATEX:
            text = re.sub(pattern, sign, text)
    for pattern, sign in MATHEMATICS:
        text = re.sub(pattern, sign, text)
    text = " ".join(text.split()).rstrip(" .;!")
    return re.sub(r'^\(([^()]*)\)$|^\[([^][]*)\]$|^"(.*)"$|^\*\*(.*)\*\*$', r"\1\2\3\4", text).strip()


def _plain(typed: str) -> str:
    return typed if typed.isascii() else unicodedata.normalize("NFC", typed).translate(PLAIN_SIGNS)


def is_blank(typed: str) -> bool:
    """Nothing, or a lone dash."""
    return not _plain(typed).strip().strip("-")
