"""How a task looks, whichever program draws it.

A fill shows the category, or without categories whether a task is critical or has moved. None of
these is told by colour alone: a category has a hatching, a critical task bold letters, and a task
that has moved a frame.
"""

from collections import Counter
from itertools import cycle
from typing import NamedTuple

from taktline.balancing.model.categories import Kind, kind_of
from taktline.balancing.model.result import BalanceResult
from taktline.report.balancing.figures import in_order
from taktline.report.balancing.work import Step
from taktline.report.common.canvas import short


class Look(NamedTuple):
    fill: str
    hatch: str = ""  # as Matplotlib spells it
    framed: bool = False


_PLAIN, _CRITICAL = Look("#bcd6ee"), Look("#f6c878")
_MOVED = Look("#a9d8b4", framed=True)
_NO_CATEGORY, _OTHER = Look("#dde2e7"), Look("#c3cad1", "**")
# The colours of lean practice, with further shades for labels of the same kind.
_FILLS: dict[Kind | None, tuple[str, ...]] = {
    "value-added": ("#8fd0a0", "#b9e3c0"),
    "necessary": ("#f7d774", "#e8bf6a"),
    "waste": ("#f2a09a", "#eeb0c4", "#f0ab84"),
    None: ("#9cc4e8", "#c5b3e0", "#8fd3d0", "#d9bf9e", "#e3b0d6", "#bfcf8a", "#a9b4e0", "#c9c2a0"),
}
_USUAL_HATCHES: dict[Kind | None, str] = {"value-added": "", "necessary": "//", "waste": "xx"}
_HATCHES = ("", "\\\\", "..", "--", "||", "++", "//", "xx", "oo")
_LONGEST_LABEL = 24


def _looks(categories: list[str]) -> dict[str, Look]:
    """A look for each category. Once hatchings run out, one looks like the first of its kind."""
    kinds = [kind_of(name) for name in categories]
    usual = {kind: hatch for kind, hatch in _USUAL_HATCHES.items() if kind in kinds}
    spare = (hatch for hatch in _HATCHES if hatch not in usual.values())
    fills = {kind: cycle(some) for kind, some in _FILLS.items()}
    first: dict[Kind | None, Look] = {None: _OTHER}
    looks = {}
    for name, kind in zip(categories, kinds, strict=True):
        hatch = next(spare, None) if kind in first else usual[kind]
        looks[name] = first[kind] if hatch is None else Look(next(fills[kind]), hatch)
        first.setdefault(kind, looks[name])
    return looks


class Palette:
    def __init__(self, result: BalanceResult, *, categories: bool = True) -> None:
        self._moves = bool(result.moves)
        counts = Counter(result.line._column("category").values() if categories else ())
        self._blanks = counts.total() < len(result.line.tasks)
        self._categories = _looks(in_order(counts))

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
