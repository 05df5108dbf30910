"""What is written in the boxes of a slip, found by comparing it with an unused one. No key is seen here."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import cv2
import numpy as np

from graders.scans.alignment import PER_MM, part
from graders.scans.handwriting import LineReader
from graders.scans.images import Pixels
from graders.scans.store import Box
from strengthlang.engine import ANSWER_AREA, IDENTITY_AREAS, Area, SlipBox

_PLAY = 3  # mm by which a bent page may move a box
_BESIDE_PRINT = np.ones((9, 9), np.uint8)  # what blur and compression smear
_FAINTEST = 0.07  # the darkness of a hard pencil
_SPECK = 8  # pixels
_SURE = 0.6


def read_boxes(page: Pixels, unused: Pixels, boxes: Sequence[SlipBox], reader: LineReader) -> Iterator[Box]:
    has_remarks = _has_remarks(page, boxes)
    for box in boxes:
        reading, doubt = _read(page, unused, box, reader)
        doubt = doubt or ("elsewhere" if has_remarks and not reading else "")
        yield Box(box.label, reading, doubt, picture=_picture(part(page, box.cell.grown(2))))


def identity_boxes(page: Pixels) -> Iterator[Box]:
    """The name and the id on a slip that was printed without them. The teacher types them."""
    for label, area in IDENTITY_AREAS.items():
        yield Box(label, "", "identity", picture=_picture(part(page, area.grown(2))))


def _picture(pixels: Pixels) -> bytes:
    return bytes(cv2.imencode(".jpg", pixels, [cv2.IMWRITE_JPEG_QUALITY, 60])[1])


def _has_remarks(page: Pixels, boxes: Sequence[SlipBox]) -> bool:
    """Whether something is written where the slip has no question, which may be an answer."""
    rest = page.copy()
    for box in boxes:
        part(rest, box.cell.grown(1))[:] = 255
    return bool(np.count_nonzero(part(rest, ANSWER_AREA) < 180) > 10 * _SPECK)


def _read(page: Pixels, unused: Pixels, box: SlipBox, reader: LineReader) -> tuple[str, str]:
    """The reading, and why it must be looked at whatever it earns: a phrase under `paper.doubt`."""
    printed, around = part(unused, box.cell), part(page, box.cell.grown(_PLAY))
    fits = cv2.matchTemplate(cv2.pyrDown(around), cv2.pyrDown(printed), cv2.TM_CCOEFF_NORMED)
    left, top = (2 * half for half in cv2.minMaxLoc(fits)[3])
    cell = around[top : top + printed.shape[0], left : left + printed.shape[1]].astype(np.float32)
    darkness = 1 - cv2.GaussianBlur(cell, (3, 3), 0) / max(float(np.median(cell[::3, ::3])), 1)
    threshold = max(_FAINTEST, 7 * float(np.median(abs(darkness[::3, ::3]))))
    is_print = (printed < 128).astype(np.uint8)
    # Glare, a thumb or a pale copy that hides the print would hide handwriting too.
    seen = cv2.dilate(darkness, np.ones((5, 5), np.uint8))[is_print > 0] > 1.5 * threshold
    darkness[cv2.dilate(is_print, _BESIDE_PRINT) > 0] = 0
    ink = _without_specks(darkness > threshold)
    frames = [replace(frame, x=frame.x - box.cell.x, y=frame.y - box.cell.y) for frame in box.frames]
    outside = ink.copy()
    for frame in frames:
        part(outside, frame.grown(2 if box.printed.choices else 1))[:] = False
    if box.printed.choices:
        reading, doubt = _ticked(ink, frames, box.printed.choices)
    else:
        written = part(darkness * cv2.dilate(ink.astype(np.uint8), np.ones((3, 3))), frames[0].grown(1))
        reading, doubt = _written(written, reader, box.printed.kind in ("number", "drawing"))
        # Exponents and fraction bars do not lie on one line.
        doubt = doubt or ("unsure" if reading and box.printed.kind == "formula" else "")
    if seen.mean() < 0.97:
        return reading, "hidden"
    return reading, "outside" if outside.sum() > _SPECK or (outside.any() and not reading) else doubt


def _without_specks(ink: Pixels) -> Pixels:
    _, owners, blots, _ = cv2.connectedComponentsWithStats(ink.astype(np.uint8))
    return np.asarray(ink & (blots[:, cv2.CC_STAT_AREA] >= _SPECK)[owners])


def _ticked(ink: Pixels, frames: Sequence[Area], choices: Sequence[str]) -> tuple[str, str]:
    shares = {word: part(ink, frame.grown(-1)).mean() for word, frame in zip(choices, frames, strict=True)}
    marked = [word for word, frame in zip(choices, frames, strict=True) if part(ink, frame.grown(2)).any()]
    if len(marked) != 1:
        return " ".join(marked), "crossed" if marked else ""
    share = shares[marked[0]]
    return marked[0], "crossed" if share > 0.7 else "unsure" if share < 0.08 else ""


def _written(darkness: Pixels, reader: LineReader, is_number: bool) -> tuple[str, str]:
    if darkness.max() <= 0:
        return "", ""
    darkness = np.clip(darkness / np.percentile(darkness[darkness > 0], 95), 0, 1)
    strokes = (darkness > 0.4).astype(np.uint8)
    left, top, width, height = cv2.boundingRect(strokes)
    line = np.pad(darkness[top : top + height, left : left + width], ((height // 6,), (height // 3 + 2,)))
    text, chance = reader.read((255 * (1 - line)).astype(np.uint8), is_number)
    blots = sorted(cv2.connectedComponentsWithStats(strokes)[2][1:].tolist())
    tallest = max(blot[3] for blot in blots)
    # A stroke through an answer joins its signs into one wide blot.
    if any(blot[2] > 1.8 * tallest or blot[2] > 0.8 * width > 8 * PER_MM for blot in blots):
        return text, "crossed"
    if is_number:
        # The model overlooks small signs, and a lost minus or comma is just what a wrong answer differs by.
        signs = [blot for blot in blots if blot[4] >= _SPECK] or blots
        has_minus = signs[0][2] > 1.5 * signs[0][3] and signs[0][3] < 0.4 * tallest
        small = [blot for blot in signs[has_minus:] if blot[3] < 0.6 * tallest]
        has_point = any(blot[1] > top + 0.5 * height for blot in small)
        text = "-" + text if has_minus and text[:1].isdigit() else text
        if has_minus != text.startswith("-") or (has_point and not re.search("[.,]", text)):
            return text, "unsure"
    # A lone dash would pass for no answer.
    return text, "" if chance >= _SURE and re.search(r"\w", text) else "unsure"
