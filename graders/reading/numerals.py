"""Which of the points, commas and spaces in a numeral group thousands, and which is decimal."""

import re
from collections.abc import Iterable
from contextlib import suppress

from graders.reading.records import Unclear
from strengthlang.tables import DateCell, NumberCell

UNGROUPED = re.compile(r"(\d*)(?:[.,](\d+|(?:\d{3} )+\d{1,3}))?")
GROUPED = re.compile(r"([1-9]\d{0,2}([ '.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+|(?:\d{3} )+\d{1,3}))?")
MAY_GROUP = re.compile(r"\d[.,]\d{3}(?!\d)")
# Not the point of the Czech 2.10³, nor a list of subscripts.
WITH_MARK = re.compile(r"(?<![\w.,{])\d*(?:[.,]\d+)+(?![\d.,]*\d)(?!(?<=\.10)[\^⁰¹²³⁴-⁹⁻])")


def read_numeral(text: str, decimal_mark: str, habit: str | None = None) -> tuple[str, str | None]:
    """The numeral as Python writes it, and its other reading if it is like `1,500` or `1.500`.

    A lone point is decimal. A lone comma groups thousands only where the language's decimal mark is a point.
    The student's `habit`, the decimal mark of their other answers, is decimal beyond doubt. It says nothing
    of the other mark, since one who writes commas may still copy a calculator's point.
    """
    text = text.removesuffix(".")
    ungrouped, grouped = UNGROUPED.fullmatch(text), GROUPED.fullmatch(text)
    as_decimal = ungrouped and _plain(ungrouped[1], ungrouped[2])
    as_thousands = grouped and _plain(grouped[1], grouped[3])
    if as_decimal and as_thousands:
        if habit and habit in text:
            return as_decimal, None
        groups = "," in text and decimal_mark == "."
        return (as_thousands, as_decimal) if groups else (as_decimal, as_thousands)
    if only := as_decimal or as_thousands:
        return only, None
    raise Unclear("two_values" if " " in text else "unreadable")


def decimal_habit(answers: Iterable[str]) -> str | None:
    """The decimal mark of those numerals in a student's answers that leave no doubt, if they all agree."""
    marks = set[str]()
    # A spreadsheet prints its own numbers and dates, whatever was typed.
    for typed in (typed for typed in answers if not isinstance(typed, NumberCell | DateCell)):
        for numeral in WITH_MARK.findall(typed):
            mark = numeral.rstrip("0123456789")[-1]
            with suppress(Unclear):
                plain, other = ("", None) if mark in marks else read_numeral(numeral, ".")
                marks.update(mark if other is None and "." in plain else "")
        if len(marks) > 1:
            return None
    return marks.pop() if marks else None


def significant_figures(numeral: str) -> int:
    return len(numeral.replace(".", "").lstrip("0"))


def _plain(whole: str, decimals: str | None) -> str:
    return (whole if whole.isdecimal() else re.sub(r"\D", "", whole)) + (
        f".{decimals.replace(' ', '')}" if decimals else ""
    )
