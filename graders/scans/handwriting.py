"""Reading one line of handwriting, with the recognition model that the rapidocr package ships."""

import os
import re
import string
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path

import cv2
import numpy as np

from graders.scans.images import Pixels
from strengthlang.diagnostics import InputError

_HEIGHT = 48
_SQUEEZE = 0.85  # handwriting is wider than print, and the time goes with the width
_IN_NUMBERS = string.digits + ".,-"
_IN_WORDS = string.ascii_letters + " +*/^%°·×²³"
# Where a number is asked for, a sign that may be 0 or O, or 1 or l, is far likelier the digit.
_LETTER_AMONG_DIGITS = 0.02


class LineReader:
    """It is told only whether a number is asked for, and never which. Threads may share it."""

    def __init__(self) -> None:
        os.environ["ORT_DISABLE_TELEMETRY"] = "1"
        import onnxruntime

        onnxruntime.disable_telemetry_events()
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads, options.log_severity_level = 1, 3
        self._model = onnxruntime.InferenceSession(_model_file(), options, ["CPUExecutionProvider"])
        signs = ["", *self._model.get_modelmeta().custom_metadata_map["character"].splitlines(), " "]
        self._known = [index for index, sign in enumerate(signs) if sign in _IN_NUMBERS + _IN_WORDS]
        self._signs = [signs[index] for index in self._known]
        self._odds = np.array([1 if sign in _IN_NUMBERS else _LETTER_AMONG_DIGITS for sign in self._signs])

    def read(self, line: Pixels, is_number: bool) -> tuple[str, float]:
        """The text of a dark line on white, and the probability of its least certain digit or letter."""
        width = min(max(round(_SQUEEZE * _HEIGHT * line.shape[1] / line.shape[0]), 32), 640)
        scaled = cv2.resize(line, (width, _HEIGHT)).astype(np.float32) / 127.5 - 1
        feed = {self._model.get_inputs()[0].name: np.repeat(scaled[None, None], 3, axis=1)}
        chances = self._model.run(None, feed)[0][0][:, self._known] * (self._odds if is_number else 1)
        chances /= chances.sum(axis=1, keepdims=True) + 1e-30
        # The model names a sign, or none, for each slice of the line; a run of slices is one sign.
        runs = groupby(zip(chances.argmax(axis=1), chances.max(axis=1), strict=True), lambda best: best[0])
        signs = [(self._signs[index], max(chance for _, chance in run)) for index, run in runs if index]
        text = "".join(sign for sign, _ in signs).strip()
        text = re.sub(r"(?<=[\d.,-]) +(?=[\d.,])", "", text) if is_number else text
        return text, float(min((chance for sign, chance in signs if sign not in " .,"), default=0))


def _model_file() -> str:
    """Found without importing rapidocr, which would download what it lacks."""
    package = find_spec("rapidocr")
    folders = package.submodule_search_locations if package else None
    for folder in folders or ():
        for file in sorted(Path(folder, "models").glob("PP-OCR*_rec_*.onnx")):
            return str(file)
    raise InputError("this rapidocr has no model for reading text", "Run: pip install rapidocr==3.10.0")
