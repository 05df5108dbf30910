"""Answer slips: what is printed on one, and where. `scan` finds the boxes by the same places.

Slips that are printed must stay readable, so whoever moves a place must raise the number in `SLIP_CODE`.
"""

import base64
import hashlib
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from strengthlang.exam.enrolment import is_anonymous
from strengthlang.exam.key import Key, Student
from strengthlang.interpreter import Batch
from strengthlang.language.model import Model
from strengthlang.render.documents import blocks as b
from strengthlang.render.documents.booklet import Booklet
from strengthlang.render.documents.forms import Area, Form, Pattern, Words, forms_pdf
from strengthlang.render.sheet import Statement
from strengthlang.wording import Wording

SLIP_CODE = re.compile(r"SL1:[A-Z2-7]{8}:(\d+):(\d+)")
"""The layout's version, the exam, the variant and the page."""
CORNER_MARKS = tuple(Area(x, y, 10, 10) for y in (12, 275) for x in (12, 188))
"""The first four ArUco markers of 4 by 4 modules."""
CODE_AREA = Area(156, 12, 26, 26)
IDENTITY_AREAS = {"name": Area(12, 42, 104, 14), "id": Area(116, 42, 52, 14)}
ANSWER_AREA = Area(12, 72, 186, 192)
_COLUMNS, _ROWS = 2, 12
_SLIPS_AT_ONCE = 100


@dataclass(frozen=True)
class SlipBox:
    """A question on a slip. `cell` holds its label, its box and its unit."""

    label: str
    number: int
    printed: b.AnswerBox
    cell: Area

    @property
    def frames(self) -> tuple[Area, ...]:
        """Where to write; or where to tick, for each choice."""
        x, y = self.cell.x + 26, self.cell.y + 2.5
        if self.printed.choices:
            return tuple(Area(x + 25 * place, y + 2, 7, 7) for place in range(len(self.printed.choices)))
        return (Area(x, y, 24 if self.printed.kind == "drawing" else 50, 11),)


@dataclass(frozen=True)
class AnswerSlip:
    """One page of a student's answers."""

    student: Student
    page: int
    pages: int
    code: str
    boxes: tuple[SlipBox, ...]


def slips_of(key: Key, models: Mapping[str, Model]) -> list[AnswerSlip]:
    """In the order of the key. A student who has more questions than fit on a page gets several."""
    wording, size = key.course.notation(key.language), _COLUMNS * _ROWS
    printed = {name: Statement(Batch(model), 0, wording).questions().boxes for name, model in models.items()}
    slips: list[AnswerSlip] = []
    for student in key.students:
        asked = [
            (f"{task.problem}.{box.name}", number, box)
            for number, task in enumerate(student.tasks, 1)
            for box in printed[task.problem]
        ]
        boxes = tuple(SlipBox(*question, _cell(place % size)) for place, question in enumerate(asked))
        pages = [boxes[start : start + size] for start in range(0, len(boxes), size)]
        code = f"SL1:{_fingerprint(key, student, boxes)}:{student.variant}"
        slips += (AnswerSlip(student, n, len(pages), f"{code}:{n}", own) for n, own in enumerate(pages, 1))
    return slips


def _cell(place: int) -> Area:
    column, row = divmod(place, _ROWS)
    width, height = ANSWER_AREA.width / _COLUMNS, ANSWER_AREA.height / _ROWS
    return Area(ANSWER_AREA.x + column * width, ANSWER_AREA.y + row * height, width, height)


def _fingerprint(key: Key, student: Student, boxes: Sequence[SlipBox]) -> str:
    """Tells exams apart by what two of their sheets state. Neither the seed nor an answer goes into it."""
    sheets = [(own.id, [task.givens for task in own.tasks]) for own in (key.students[0], student)]
    stated = json.dumps([sheets, [box.label for box in boxes]], sort_keys=True)
    return base64.b32encode(hashlib.sha256(stated.encode()).digest()[:5]).decode()


def write_slips(key: Key, models: Mapping[str, Model], path: Path) -> None:
    slips = slips_of(key, models)
    with path.open("wb") as file:
        booklet = Booklet(file, key.title, two_sided=False)
        for start in range(0, len(slips), _SLIPS_AT_ONCE):
            booklet.add(slips_pdf(key, slips[start : start + _SLIPS_AT_ONCE]))
        booklet.finish()


def slips_pdf(key: Key, slips: Sequence[AnswerSlip]) -> bytes:
    wording = key.course.notation(key.language)
    forms = (
        Form(slip.student.name or slip.student.id, [*_codes(slip), *_items(slip, key.title, wording)])
        for slip in slips
    )
    return forms_pdf(forms, key.title)


def _codes(slip: AnswerSlip) -> Iterator[Pattern]:
    import cv2
    import zxingcpp

    markers = cv2.aruco.getPredefinedDictionary(cv2.aruco.DICT_4X4_50)
    for number, area in enumerate(CORNER_MARKS):
        yield Pattern(area, cv2.aruco.generateImageMarker(markers, number, 6))
    code = zxingcpp.create_barcode(slip.code, zxingcpp.BarcodeFormat.QRCode, ec_level="Q")
    yield Pattern(CODE_AREA, np.array(zxingcpp.write_barcode_to_image(code, add_quiet_zones=False)))


def _items(slip: AnswerSlip, title: str, wording: Wording) -> Iterator[Area | Words]:
    say, student = wording.say, slip.student
    yield Words(Area(28, 12, 122, 10), b.strong(title), 15)
    page = say("paper.page", page=slip.page, pages=slip.pages)
    yield Words(Area(28, 23, 122, 8), f"{say('sheet.answers')}, {page}")
    for area, label, value in (
        (IDENTITY_AREAS["name"], say("sheet.name"), student.name),
        (IDENTITY_AREAS["id"], say("sheet.id"), "" if is_anonymous(student) else student.id),
        (Area(168, 42, 30, 14), say("common.variant"), student.variant),
        (Area(30, 271, 50, 14), say("paper.date"), ""),
        (Area(80, 271, 100, 14), say("paper.signature"), ""),
    ):
        yield area
        yield Words(Area(area.x + 2, area.y + 0.5, area.width - 4, 4), label, 8)
        yield Words(Area(area.x + 2, area.y + 5, area.width - 4, 8), value, 12)
    yield Words(Area(12, 58, 186, 10), say("paper.how"), 9.5)
    for box in slip.boxes:
        yield from _question(box, wording)


def _question(box: SlipBox, wording: Wording) -> Iterator[Area | Words]:
    cell, printed = box.cell, box.printed
    yield Words(Area(cell.x, cell.y, 9, cell.height), b.strong(f"{box.number}{printed.label}"))
    if printed.symbol:
        yield Words(Area(cell.x + 9, cell.y, 15, cell.height), (printed.symbol, "\u00a0="), side="right")
    is_manual = printed.kind == "drawing"
    beside = f"/ {printed.points}\n{wording.say('sheet.by_hand')}" if is_manual else printed.unit
    for frame, words in zip(box.frames, printed.choices or (beside,), strict=True):
        yield frame
        room = Area(frame.x + frame.width + 2, cell.y, 38 if is_manual else 13.5, cell.height)
        yield Words(room, words, 9 if is_manual else 10.5)
