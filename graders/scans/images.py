"""The pages in a copier's PDFs and in photos, as grey images of bounded size."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pypdfium2
from numpy.typing import NDArray
from PIL import Image

from strengthlang.diagnostics import InputError

MOST_BYTES = 500_000_000
MOST_PIXELS = 80_000_000
MOST_PAGES = 2000
_PDF_SIDE, _PHOTO_SIDE = 2000, 2600  # the slip fills less of a photo
_FORMATS = ("JPEG", "PNG", "TIFF", "WEBP", "BMP")

Pixels = NDArray[Any]
Page = tuple[str, Pixels | InputError]
"""Its name for messages, and its image or why there is none."""
Loaders = list[Callable[[], Pixels]]


def pages_in(file: Path) -> Iterator[Page]:
    """Each page in turn. A bad file or page comes as an error, so that it stops nothing."""
    try:
        document, loaders = _opened(file)
    except Exception as error:  # decoders raise anything for a damaged file
        yield str(file), _explained(error)
        return
    with closing(document):
        for number, load in enumerate(loaders, 1):
            name = f"{file}, page {number}" if len(loaders) > 1 else str(file)
            try:
                yield name, load()
            except Exception as error:
                yield name, _explained(error)


def page_count(file: Path) -> int:
    """As many as `pages_in` gives."""
    try:
        document, loaders = _opened(file)
    except Exception:
        return 1
    document.close()
    return len(loaders)


def _opened(file: Path) -> tuple[Any, Loaders]:
    if file.stat().st_size > MOST_BYTES:
        raise InputError(f"it is larger than the limit of {MOST_BYTES / 1e6:g} MB")
    with file.open("rb") as stream:
        start = stream.read(1024)
    if start[4:8] == b"ftyp":
        raise InputError("it is in HEIC or a like format; save it as JPEG")
    load: Callable[[Any, int], Pixels]
    if b"%PDF-" in start:
        document = pypdfium2.PdfDocument(file)
        count, load = len(document), _pdf_page
    else:
        with warnings.catch_warnings(action="ignore"):  # of a large image, which is refused below
            document = Image.open(file, formats=_FORMATS)
        count, load = document.n_frames if document.format == "TIFF" else 1, _frame
    if not 0 < count <= MOST_PAGES:
        document.close()
        raise InputError(f"it has {count:,} pages, and the limit is {MOST_PAGES:,}")
    return document, [partial(load, document, index) for index in range(count)]


def _explained(error: Exception) -> InputError:
    if isinstance(error, Image.DecompressionBombError):
        return _too_large()
    if isinstance(error, OSError) and error.strerror:
        return InputError(error.strerror)
    cause = "it is damaged, has a password, or is not a PDF, JPEG, PNG, TIFF, WebP or BMP file"
    return error if isinstance(error, InputError) else InputError(cause)


def _too_large() -> InputError:
    return InputError(f"its image is larger than the limit of {MOST_PIXELS / 1e6:g} megapixels")


def _pdf_page(document: Any, index: int) -> Pixels:
    with closing(document[index]) as page:
        images = page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])
        if any(np.prod(image.get_px_size(), dtype=float) > MOST_PIXELS for image in images):
            raise _too_large()
        return rendered(page, _PDF_SIDE / max(page.get_size()))


def rendered(page: Any, scale: float) -> Pixels:
    """A page of a PDF, with `scale` pixels to a point."""
    with closing(page.render(scale=scale, grayscale=True)) as bitmap:
        return np.array(bitmap.to_pil().convert("L"))


def _frame(photo: Any, index: int) -> Pixels:
    photo.seek(index)
    if photo.width * photo.height > MOST_PIXELS:
        raise _too_large()
    photo.draft("L", (_PDF_SIDE, _PDF_SIDE))
    is_deep = photo.mode.startswith("I;16")
    grey = Image.fromarray((np.asarray(photo) >> 8).astype(np.uint8)) if is_deep else photo.convert("L")
    grey.thumbnail((_PHOTO_SIDE, _PHOTO_SIDE))
    return np.array(grey)
