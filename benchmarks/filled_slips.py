"""Answer slips as they come back: written on, and then put through a copier or photographed."""

from collections.abc import Callable

import cv2
import numpy as np
import pypdfium2

from graders.scans.images import Pixels, rendered
from strengthlang.engine import Area

PER_MM = 8
Glyph = Callable[[str], Pixels]
"""The ink of a sign, from 0 to 1, cut to its edges."""


def printed_page(document: pypdfium2.PdfDocument, index: int) -> Pixels:
    return rendered(document[index], PER_MM * 25.4 / 72)


def trimmed(ink: Pixels) -> Pixels:
    left, top, width, height = cv2.boundingRect((ink > 0.1).astype(np.uint8))
    return ink[top : top + height, left : left + width]


def stroke(page: Pixels, start: tuple[float, float], end: tuple[float, float], shade: int = 40) -> None:
    cv2.line(page, *((round(PER_MM * x), round(PER_MM * y)) for x, y in (start, end)), shade, 4, cv2.LINE_AA)


def write(
    page: Pixels, frame: Area, text: str, glyph: Glyph, rng, indent: float = 3, shade: int = 40
) -> float:
    """Write in a box, and return where the text ends. Commas, points and minus signs are plain strokes."""
    x, size = frame.x + indent, rng.uniform(4.5, 6.5)
    base = frame.y + (frame.height + size) / 2 - 0.5
    for sign in text:
        if sign == "-":
            stroke(page, (x, base - size / 2), (x + 2.5, base - size / 2 + rng.uniform(-0.3, 0.3)), shade)
            x += 3.5
        elif sign in ",.":
            stroke(page, (x + 0.6, base - 0.3), (x + 0.2, base + (1.2 if sign == "," else -0.2)), shade)
            x += 1.7
        else:
            ink = glyph(sign)
            scale = size * rng.uniform(0.92, 1.08) * PER_MM / ink.shape[0]
            ink = np.clip(cv2.resize(ink, None, fx=scale, fy=scale, interpolation=cv2.INTER_CUBIC), 0, 1)
            top, left = round((base + rng.uniform(-0.3, 0.3)) * PER_MM) - ink.shape[0], round(x * PER_MM)
            paper = page[top : top + ink.shape[0], left : left + ink.shape[1]]
            paper[:] = np.minimum(paper, 255 - (255 - shade) * ink[:, : paper.shape[1]])
            x += ink.shape[1] / PER_MM + rng.uniform(0.2, 1)
    return x


def tick(page: Pixels, frame: Area) -> None:
    stroke(page, (frame.x + 1, frame.y + 1), (frame.x + 6, frame.y + 6))
    stroke(page, (frame.x + 6, frame.y + 1), (frame.x + 1, frame.y + 6))


def cross_out(page: Pixels, frame: Area, end: float, rng) -> None:
    middle, slope = frame.y + frame.height / 2, rng.uniform(-2, 2)
    stroke(page, (frame.x + 2, middle + slope), (end, middle - slope))


def copied(page: Pixels, rng) -> Pixels:
    """At 200 dpi, up to 3° askew, and half the time upside down."""
    size = page.shape[::-1]
    turn = cv2.getRotationMatrix2D(
        (size[0] / 2, size[1] / 2), rng.uniform(-3, 3) + rng.choice([0, 180]), 0.98
    )
    return _blurred(cv2.warpAffine(page, turn, size, borderValue=255), rng.uniform(0.5, 1), 2, rng)


def photographed(page: Pixels, rng) -> Pixels:
    """On a desk, in perspective, any way up, and in light that falls off by up to a half, with a shadow."""
    height, width = page.shape
    corners = np.float32([(0, 0), (width, 0), (width, height), (0, height)])
    moved = np.float32(corners * 0.9 + (190, 200) + rng.uniform(-130, 130, (4, 2)))
    photo = cv2.warpPerspective(
        page, cv2.getPerspectiveTransform(corners, moved), (1900, 2540), borderValue=90
    )
    light = np.outer(*(np.linspace(*rng.permutation([rng.uniform(0.7, 0.9), 0.98]), n) for n in (64, 48)))
    light[rng.integers(20, 60) :, rng.integers(15, 45) :] *= 0.75
    photo = photo * cv2.resize(cv2.GaussianBlur(np.float32(light), (5, 5), 0), photo.shape[::-1])
    return np.rot90(_blurred(photo, rng.uniform(0.8, 1.5), 4, rng), rng.integers(4))


def _blurred(image: Pixels, blur: float, noise: float, rng) -> Pixels:
    grain = noise * rng.standard_normal(image.shape, np.float32)
    return np.clip(cv2.GaussianBlur(image, (0, 0), blur) + grain, 0, 255).astype(np.uint8)
