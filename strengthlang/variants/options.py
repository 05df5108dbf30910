"""The options of a `choice` question, as each sheet has them."""

import hashlib
from functools import lru_cache
from string import ascii_lowercase

import numpy as np

from strengthlang.interpreter import Batch
from strengthlang.language.model import Model, Question
from strengthlang.variants.samples import valid_variants

_VARIANTS_LOOKED_AT = 1000


def order_of(question: Question, variant: str) -> list[int]:
    """The options' places in the file, as the sheet with this code lists them; with no code, unshuffled.

    Keys do not store it, so a change here would misread the letters of every sheet that has been printed.
    """
    places = list(range(len(question.options)))
    ranks = {
        place: hashlib.sha256(f"{variant}/{question.name}/{place}".encode()).digest() for place in places
    }
    return sorted(places, key=ranks.__getitem__) if variant else places


def option_label(position: int) -> str:
    """Small, since capitals are nodes; and in two brackets, unlike a question's."""
    return f"({ascii_lowercase[position]})"


def takes_several(batch: Batch, index: int, name: str) -> bool:
    """Whether more than one option can be right. All sheets say the same, so that it gives nothing away."""
    return _has_several(batch.model.whole, name) or _any_several(batch, name, slice(index, index + 1))


@lru_cache(maxsize=256)
def _has_several(model: Model, name: str) -> bool:
    return _any_several(next(valid_variants(model, "options", _VARIANTS_LOOKED_AT)).batch, name, slice(None))


def _any_several(batch: Batch, name: str, rows: slice) -> bool:
    codes = np.nan_to_num(batch.kept((takes_several, name), lambda: batch.value(name))[rows]).astype(np.int64)
    return bool((codes & (codes - 1)).any())
