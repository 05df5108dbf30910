"""Finding a slip in an image, and laying it flat."""

import cv2
import numpy as np
import zxingcpp

from graders.scans.images import Pixels
from strengthlang.diagnostics import InputError
from strengthlang.engine import CODE_AREA, CORNER_MARKS, Area

PER_MM = 6
"""Pixels of a slip that is laid flat."""
_PAGE = (210 * PER_MM, 297 * PER_MM)
_MOST_BENT = 3 * PER_MM
_WIDER_THAN_INK = np.ones((23, 23), np.uint8)  # at a quarter of the size: 15 mm


def part(page: Pixels, area: Area) -> Pixels:
    left, top, width, height = (round(PER_MM * mm) for mm in (area.x, area.y, area.width, area.height))
    return page[top : top + height, left : left + width]


def flat_slip(image: Pixels) -> tuple[str, Pixels] | None:
    """The slip's code, and the slip upright and evenly lit. None for a page with nothing on it."""
    marks = _corner_marks(image)
    if not marks and np.mean(_evenly_lit(image) < 200) < 0.0005:
        return None
    if len(marks) < 3:
        raise InputError(
            f"only {len(marks)} of the 4 corner marks can be seen" if marks else "no answer slip is on it"
        )
    found = np.concatenate(list(marks.values()))
    wanted = np.concatenate([_corners(CORNER_MARKS[number]) for number in marks])
    transform, _ = cv2.findHomography(found, wanted)
    if transform is None or abs(cv2.perspectiveTransform(found[None], transform) - wanted).max() > _MOST_BENT:
        raise InputError("it is too bent, or shows parts of two slips")
    # What lies outside the image is black, so that it never passes for empty paper.
    page = _evenly_lit(cv2.warpPerspective(image, transform, _PAGE))
    codes = zxingcpp.read_barcodes(part(page, CODE_AREA.grown(5)), zxingcpp.BarcodeFormat.QRCode)
    if len(codes) != 1:
        raise InputError("its QR code cannot be read")
    return codes[0].text, page


def _corner_marks(image: Pixels) -> dict[int, Pixels]:
    settings = cv2.aruco.DetectorParameters()
    settings.cornerRefinementMethod = cv2.aruco.CORNER_REFINE_SUBPIX
    settings.adaptiveThreshWinSizeMin = settings.adaptiveThreshWinSizeMax = 31
    detector = cv2.aruco.ArucoDetector(cv2.aruco.getPredefinedDictionary(cv2.aruco.DICT_4X4_50), settings)
    corners, numbers, _ = detector.detectMarkers(cv2.GaussianBlur(image, (3, 3), 0))
    seen = zip(np.ravel(numbers).tolist() if len(corners) else (), corners, strict=True)
    marks = [(number, points.reshape(4, 2)) for number, points in seen if number < len(CORNER_MARKS)]
    if len(dict(marks)) < len(marks):
        raise InputError("it shows more than one slip")
    return dict(marks)


def _corners(area: Area) -> Pixels:
    right, bottom = area.x + area.width, area.y + area.height
    corners = np.array([(area.x, area.y), (right, area.y), (right, bottom), (area.x, bottom)])
    return np.asarray(PER_MM * corners - 0.5)


def _evenly_lit(image: Pixels) -> Pixels:
    """Divides by the brightness of the paper around each pixel, which takes shadows away."""
    small = cv2.resize(image, [side // 4 + 1 for side in image.shape[::-1]], interpolation=cv2.INTER_AREA)
    paper = cv2.resize(cv2.morphologyEx(small, cv2.MORPH_CLOSE, _WIDER_THAN_INK), image.shape[::-1])
    return np.asarray(cv2.divide(image, paper, scale=255))
