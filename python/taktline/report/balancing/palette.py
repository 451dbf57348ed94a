"""How a task looks, whichever program draws it.

A fill shows the category, or without categories whether a task is critical or has moved. None of
these is told by colour alone: a category has a hatching, a critical task bold letters, and a task
that has moved a frame.
"""

from collections import Counter
from collections.abc import Mapping
from itertools import cycle
from typing import NamedTuple

from taktline.balancing.model.categories import Kind, kind_of
from taktline.balancing.model.result import BalanceResult
from taktline.report.balancing.work import Step
from taktline.report.common.canvas import short


class Look(NamedTuple):
    fill: str
    hatch: str = ""  # as Matplotlib spells it
    framed: bool = False


_PLAIN, _CRITICAL = Look("#bcd6ee"), Look("#f6c878")
_MOVED = Look("#a9d8b4", framed=True)
_NO_CATEGORY, _OTHER = Look("#dde2e7"), Look("#c3cad1", "xx")
# The colours of lean practice, with further shades for labels of the same kind.
_BY_KIND: dict[Kind | None, tuple[Look, ...]] = {
    "value-added": (Look("#8fd0a0"), Look("#b9e3c0", "--")),
    "necessary": (Look("#f7d774", "//"), Look("#e8bf6a", "||")),
    "waste": (Look("#f2a09a", "xx"), Look("#eeb0c4", "\\\\"), Look("#f0ab84", "++")),
    None: (
        *(Look("#9cc4e8", ".."), Look("#c5b3e0", "\\\\"), Look("#8fd3d0", "--")),
        *(Look("#d9bf9e", "||"), Look("#e3b0d6", "++"), Look("#bfcf8a", "//")),
    ),
}
_LONGEST_LABEL = 24


def in_order(categories: Mapping[str, float]) -> list[str]:
    """Value-added, necessary, waste and then the user's own; the largest first in each."""
    kinds = list(_BY_KIND)
    return sorted(categories, key=lambda name: (kinds.index(kind_of(name)), -categories[name]))


class Palette:
    def __init__(self, result: BalanceResult, *, categories: bool = True) -> None:
        self._moves = bool(result.moves)
        counts = Counter(result.line._column("category").values() if categories else ())
        self._blanks = counts.total() < len(result.line.tasks)
        looks = {kind: cycle(some) if kind else iter(some) for kind, some in _BY_KIND.items()}
        self._categories = {name: next(looks[kind_of(name)], _OTHER) for name in in_order(counts)}

    def look(self, step: Step) -> Look:
        if self._categories:
            look = self._categories.get(step.task.category or "", _NO_CATEGORY)
            return look._replace(framed=step.moved)
        return _MOVED if step.moved else _CRITICAL if step.critical else _PLAIN

    def key(self) -> dict[str, Look]:
        """The entries of a legend."""
        if not self._categories:
            key = {"Task": _PLAIN, "On the critical path (bold)": _CRITICAL}
            return {**key, "Moved": _MOVED} if self._moves else key
        key = {
            "Other" if look == _OTHER else short(name, _LONGEST_LABEL): look
            for name, look in self._categories.items()
        }
        if self._blanks:
            key["No category"] = _NO_CATEGORY
        return {**key, "Moved": Look("#ffffff", framed=True)} if self._moves else key

    def is_bold(self, step: Step) -> bool:
        return step.critical and not self._categories
