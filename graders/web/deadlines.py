"""Times as a teacher types them and as a page shows them: by the clock of the serving computer."""

import re
from contextlib import suppress
from datetime import datetime, time, timedelta

from strengthlang.diagnostics import InputError

GRACE = timedelta(seconds=10)
"""For a hand-in that was sent in time, but met a slow network or a queue."""

_TIME = r"(\d\d?):(\d\d)"


def now() -> datetime:
    return datetime.now().astimezone()


def is_in_time(moment: datetime, deadline: datetime | None) -> bool:
    return deadline is None or moment <= deadline + GRACE


def read_deadline(text: str) -> datetime:
    """A date alone is refused: nobody knows whether it means that day's start or its end."""
    text = text.strip()
    with suppress(ValueError, OverflowError, OSError):
        if found := re.fullmatch(_TIME, text):
            return datetime.combine(now().date(), time(int(found[1]), int(found[2]))).astimezone()
        if found := re.fullmatch(rf"(\d\d?)\. ?(\d\d?)\. ?([2-8]\d{{3}})\.? +{_TIME}", text):
            day, month, year, hour, minute = map(int, found.groups())
            return datetime(year, month, day, hour, minute).astimezone()
        if re.match(rf"[2-8]\d{{3}}-\d\d-\d\d[ T]{_TIME}", text):
            return datetime.fromisoformat(text).astimezone()
    raise InputError(
        f"the deadline `{text[:60]}` is not a time", 'Write it like "2027-01-20 14:30", or 14:30 for today.'
    )


def deadline_text(deadline: datetime) -> str:
    """With the offset, since a server's clock is often not the reader's."""
    local = deadline.astimezone()
    offset = local.isoformat()[-6:].replace("+00:00", "").removesuffix(":00").replace("-", "−")
    return f"{local:%Y-%m-%d %H:%M} (UTC{offset})"


def time_text(moment: datetime) -> str:
    return f"{moment.astimezone():%Y-%m-%d %H:%M:%S}"
