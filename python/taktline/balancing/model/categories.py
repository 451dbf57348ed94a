"""What a task's `category` says of its worth to the customer."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache
from typing import Literal

Kind = Literal["value-added", "necessary", "waste"]

_LABELS: dict[Kind, str] = {
    "value-added": "va, value, value add, value added, value adding, added value, adds value, cva",
    "necessary": """necessary, nnva, nvan, bnva, bva, enva, rnva, snva, sva, required, essential,
        incidental, auxiliary, semi value added, necessary nva, necessary waste,
        necessary non value added, necessary non value adding, necessary but non value added,
        non value added but necessary, non value added necessary, business non value added,
        essential non value added, required non value added""",
    "waste": """waste, nva, non value, non value add, non value added, non value adding,
        no value added, muda, walk, walking, wait, waiting, idle, rework, motion, transport""",
}


def _plain(label: str) -> str:
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", label).casefold())


@cache
def _kinds() -> dict[str, Kind]:
    return {_plain(label): kind for kind, labels in _LABELS.items() for label in labels.split(",")}


def kind_of(category: str | None) -> Kind | None:
    """The kind that a category stands for, or None for a label of the user's own."""
    return None if category is None else _kinds().get(_plain(category))


def value_added(shares: Mapping[str, float]) -> float:
    return sum((share for label, share in shares.items() if kind_of(label) == "value-added"), 0.0)
