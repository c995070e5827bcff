"""The two networks that come in RapidOCR's wheel: one finds text, and one reads a line of it.

They are run directly, because RapidOCR's own pipeline keeps neither the map of where text lies, which is cut at
table lines here, nor the place of each letter, and because this way nothing can ever be downloaded.
"""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import cv2
import numpy as np
import onnxruntime

from ingest.ocr.raster import PAPER, Floats, Image
from rulebook.errors import Refusal

FINDING_SIDE = 1600  # pixels on the longer side, which keeps closely set lines apart
FINDING_STRIDE = 32
LINE_HEIGHT = 48  # what the reader was trained on
LINE_WIDTHS = (96, 4000)
# Without a limit on the alphabet, a smudge is read as a Chinese character and an "a" as an accented one.
SIGNS = "‘’“”–—…•°±×÷½¼¾⅓⅔²³≤≥₹§→←"


@dataclass(frozen=True, slots=True)
class Letter:
    text: str
    x: float  # pixels from the left of the image that was read
    confidence: float


@cache
def _network(job: str) -> onnxruntime.InferenceSession:
    package = find_spec("rapidocr")
    models = sorted(Path(package.origin).parent.glob(f"models/*_{job}_*.onnx")) if package and package.origin else []
    if not models:
        raise Refusal("Scans cannot be read, because the models of the rapidocr package are missing: install it again.")
    options = onnxruntime.SessionOptions()
    options.log_severity_level = 4
    options.enable_cpu_mem_arena = False
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")
    return onnxruntime.InferenceSession(str(models[-1]), options, providers=["CPUExecutionProvider"])


def _run(job: str, grey: Image) -> Floats:
    network = _network(job)
    batch = np.repeat((grey.astype(np.float32) / 127.5 - 1)[None, None], 3, axis=1)
    result: Floats = network.run(None, {network.get_inputs()[0].name: batch})[0][0]
    return result


@cache
def _alphabet() -> tuple[list[int], list[str]]:
    """The reader's outputs that an English book can hold, and the text of each. The first is "no letter"."""
    known = ["", *_network("rec").get_modelmeta().custom_metadata_map["character"].splitlines(), " "]
    plain = [sign if sign in SIGNS else unicodedata.normalize("NFKC", sign) for sign in known]
    wanted = [index for index, sign in enumerate(plain) if len(sign) <= 1 and (sign in SIGNS or sign.isascii())]
    return wanted, [plain[index] for index in wanted]


def text_cores(grey: Image) -> Image:
    """A mask of the middle band of each run of text."""
    scale = min(FINDING_SIDE / max(grey.shape), 1)
    size = [max(round(side * scale / FINDING_STRIDE), 1) * FINDING_STRIDE for side in grey.shape[::-1]]
    likelihood = _run("det", cv2.resize(grey, size, interpolation=cv2.INTER_AREA))[0]
    return np.where(cv2.resize(likelihood, grey.shape[::-1]) > 0.3, np.uint8(255), np.uint8(0))


def read_letters(line: Image, stretch: float = 1) -> list[Letter]:
    """The letters and spaces in the image of one line."""
    height, width = line.shape
    scaled = min(max(round(stretch * width * LINE_HEIGHT / height), 1), LINE_WIDTHS[1])
    canvas = np.full((LINE_HEIGHT, max(scaled, LINE_WIDTHS[0])), PAPER, np.uint8)
    how = cv2.INTER_AREA if height > LINE_HEIGHT else cv2.INTER_CUBIC
    canvas[:, :scaled] = cv2.resize(line, (scaled, LINE_HEIGHT), interpolation=how)
    wanted, signs = _alphabet()
    steps = _run("rec", canvas)[:, wanted]
    stride = canvas.shape[1] / len(steps) * width / scaled
    best = steps.argmax(axis=1).tolist()
    letters: list[Letter] = []
    for step, sign in enumerate(best):
        confidence = float(steps[step, sign])
        if sign and (step == 0 or sign != best[step - 1]):
            letters.append(Letter(signs[sign], (step + 0.5) * stride, confidence))
        elif sign and confidence > letters[-1].confidence:
            letters[-1] = Letter(signs[sign], letters[-1].x, confidence)
    return letters


def sureness(letters: list[Letter]) -> float:
    """The mean confidence in what is not a space."""
    printed = [letter.confidence for letter in letters if letter.text != " "]
    return sum(printed) / len(printed) if printed else 0
