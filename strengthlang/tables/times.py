"""When each row of a form's table was handed in, from dates as each language and program spells them."""

import re
from collections.abc import Collection
from datetime import UTC, datetime, timedelta, timezone

from strengthlang.tables.cells import Table
from strengthlang.tables.headings import fold, folded

Time = tuple[datetime, datetime]
"""Read with the day first, and with the month first. The two differ only where 01/02/2026 leaves it open."""

HEADINGS = folded("""timestamp, time, date, date and time, date time, submitted, submitted at, submitted on,
    submission date, submission time, date submitted, submit date, completion time, completed, end date,
    recorded date, created at, last modified, last modified time, vremenska oznaka, vrijeme, vreme, datum,
    datum i vrijeme, datum i vreme, oznaka vremena, predano, vrijeme dovršetka, vreme dovršetka, időbélyeg,
    időpont, idő, dátum, beküldve, befejezés időpontja, časová značka, časové razítko, čas, datum a čas,
    odevzdáno, čas dokončení, zeitstempel""")
OTHER_TIMES = re.compile("due|deadline|graded|birth|^rok|rodjen|roden|hatarido|szulet|termin|narozen")
# How the months begin in English, Croatian, Serbian, Hungarian, Czech and German. The longest fit counts.
MONTHS = {
    stem: number
    for number, stems in enumerate(
        (
            "jan sij led", "feb velj uno", "mar ozu bre", "apr tra dub", "may maj mai svi kve",
            "jun lip cvn cerven cervn", "jul srpanj srpnj cvc cervenec cervenc", "aug avg kol srpen srpna",
            "sep szep ruj zar", "oct okt listopada rij", "nov stu listopadu", "dec dez pro",
        ),
        1,
    )
    for stem in stems.split()
}  # fmt: skip
CLOCK = re.compile(
    r"(?<![\d:+])(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?|(?<=\s)(\d{1,2})\.(\d\d)(?:\.(\d\d))?(?=\s*$|\s*[ap]m)"
)
ZONE = re.compile(r"(?:\b(?:gmt|utc)|^\s*z\b|^\s*(?=[-+]))(?:([-+]\d{1,2}):?(\d\d)?\b)?")
MORNING = re.compile(r"(?<![a-z])(?:a\. ?m|am|de|dop|prijepodne|pre podne|пре подне)\b")
AFTERNOON = re.compile(r"(?<![a-z])(?:p\. ?m|pm|du|odp|popodne|poslijepodne|po podne|по подне)\b")
SPREADSHEET_EPOCH = datetime(1899, 12, 30)


def time_columns(table: Table, taken: Collection[int] = ()) -> list[int]:
    """The columns of times, known by their headings or else by cells that hold a date and an hour."""

    def holds_times(column: int) -> bool:
        cells = [cell for row in table.rows[:50] if (cell := row.cells[column].strip())]
        is_named = fold(table.header[column]) in HEADINGS
        times = [cell for cell in cells if (is_named or _has_day_and_hour(cell)) and any(_readings(cell))]
        return 2 * len(times) > len(cells)

    columns = (column for column, heading in enumerate(table.header) if not OTHER_TIMES.search(fold(heading)))
    return [column for column in columns if column not in taken and holds_times(column)]


def row_times(table: Table, columns: Collection[int]) -> list[Time | None]:
    """Each row's latest time. One date such as 25/01/2026 settles the order of day and month for all."""
    if not columns:
        return [None] * len(table.rows)
    cells = [[row.cells[column] for column in columns] for row in table.rows]
    # A date and an hour may have a column each.
    texts = (own if any(map(_has_day_and_hour, own)) else [" ".join(own)] for own in cells)
    rows = [[found for text in own if any(found := _readings(text))] for own in texts]
    orders = [order for order in (0, 1) if all(found[order] for row in rows for found in row)] or [0, 1]

    def latest(row: list[list[datetime | None]], order: int) -> datetime:
        return max((time for found in row if (time := found[order] or found[1 - order])), key=instant)

    times = [(latest(row, orders[0]), latest(row, orders[-1])) if row else None for row in rows]
    # Excel drops the seconds. Of two rows in one minute, the upper is later where the newest come first.
    known = [instant(time[0]) for time in times if time]
    if known and known[0] > known[-1] and known == sorted(known, reverse=True):
        nudges = (timedelta(microseconds=len(times) - row) for row in range(len(times)))
        return [
            time and (time[0] + nudge, time[1] + nudge) for time, nudge in zip(times, nudges, strict=True)
        ]
    return times


def instant(time: datetime) -> datetime:
    """A time that can be compared with any other. One without a zone counts as UTC."""
    return time.replace(tzinfo=time.tzinfo or UTC)


def _has_day_and_hour(text: str) -> bool:
    return bool(CLOCK.search(text)) and len(re.findall(r"\d+", CLOCK.sub("", text, 1))) > 1


def _readings(cell: str) -> list[datetime | None]:
    """With the day first, and with the month first."""
    text = " ".join(cell[:100].casefold().split())
    if re.fullmatch(r"[3-6]\d{4}([.,]\d+)?", text):
        return [SPREADSHEET_EPOCH + timedelta(float(text.replace(",", ".")))] * 2
    if re.fullmatch(r"\d{10}(\d{3})?", text):
        return [datetime.fromtimestamp(int(text[:10]), UTC)] * 2
    clock = CLOCK.search(text)
    before, after = (text[: clock.start()], text[clock.end() :]) if clock else (text, "")
    hour, minute, second = [*map(int, filter(None, clock.groups() if clock else ())), 0, 0, 0][:3]
    if AFTERNOON.search(text) or MORNING.search(text):
        hour = hour % 12 + 12 * bool(AFTERNOON.search(text))
    zone = ZONE.search(after)
    date = f"{before} {after[: zone.start()] if zone else after}"
    days = _days(date) if re.search(r"\d", date) or not clock else [(1900, 1, 1)] * 2
    offset = (
        timedelta(hours=int(zone[1] or 0), minutes=int((zone[1] or "+")[0] + (zone[2] or "0")))
        if zone
        else None
    )
    return [_time(day, (hour, minute, second), offset) for day in days] or [None, None]


def _days(date: str) -> list[tuple[int, int, int]]:
    """The year, month and day in both readings, or nothing."""
    numbers = [int(digits) for digits in re.findall(r"\d+", date)]
    words = [fold(word) for word in re.findall(r"[^\W\d]{3,}", date)]
    stems = [stem for word in words for stem in MONTHS if word.startswith(stem)]
    if stems and len(numbers) == 2:
        day, year = reversed(numbers) if numbers[0] > 31 else numbers
        return [(year, MONTHS[max(stems, key=len)], day)] * 2
    if len(numbers) != 3:
        return []
    first, second, last = numbers
    if first > 31:
        return [(first, second, last)] * 2
    return [
        (last, second, first),
        (last, first, second) if re.search(r"\d[/-]\d", date) else (last, second, first),
    ]


def _time(
    day: tuple[int, int, int], clock: tuple[int, int, int], offset: timedelta | None
) -> datetime | None:
    year = day[0] + 2000 * (day[0] < 100)
    try:
        return datetime(year, *day[1:], *clock, tzinfo=None if offset is None else timezone(offset))
    except (ValueError, OverflowError):
        return None
