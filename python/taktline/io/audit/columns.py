"""Does an unused column hold the values of a role? Do the used ones hold what they should?"""

import re
from collections.abc import Collection, Iterable, Sequence
from itertools import filterfalse
from statistics import median_low

from taktline.balancing.model.line import Line
from taktline.common.assumptions import assume, flag
from taktline.common.decimals import show
from taktline.io import vocabulary

_SIDES = {
    word.strip(): side for side, words in vocabulary.SIDES.items() for word in words.split(",")
}
_BLANKS = ("", "-", "–", "—", "0", "none")
_FAR = 2.5  # the factor between a slip and the nearest other reading


def question_sides(label: str, cells: Iterable[str]) -> None:
    """`label` names an unused column for the user."""
    sides = set()
    for text in filterfalse(_BLANKS.__contains__, map(str.casefold, cells)):
        if text not in _SIDES:
            return
        sides.add(_SIDES[text])
    if sides & {"L", "R"}:
        assume(f"column {label} holds no sides", flag("column", f"side={label}"), "it does")


def question_arcs(line: Line, label: str, cells: Iterable[str], taken: Sequence[str]) -> None:
    """`label` names an unused column, and `taken` those that the predecessors were read from."""
    if _adds_arcs(line, cells):
        option = flag("column", f"predecessors={','.join([*taken, label])}")
        assume(f"column {label} holds no predecessors", option, "it does")


def _adds_arcs(line: Line, cells: Iterable[str]) -> bool:
    """Whether each cell names earlier tasks, in a way that the line does not know of yet."""
    earlier: set[str] = set()
    new: set[str] = set()
    listing = False
    for task, text in zip(line.tasks, cells, strict=False):
        named = set() if text.casefold() in _BLANKS else set(re.split(r"[,; ]+", text))
        if not named <= earlier:
            return False
        listing = listing or len(named) > 1
        new |= named.difference(task.predecessors)
        earlier.add(task.id)
    # Counts and grades name the first few tasks by chance, but they make no lists.
    return bool(new) and (listing or (len(new) > 2 and not all(map(str.isdecimal, new))))


def question_machines(line: Line, label: str) -> None:
    types = sorted({name for names in line._column("machine").values() for name in names})
    if types and all(re.fullmatch(r"[\d.,]+", name) for name in types):
        assume(
            f"the numbers in column {label}, such as {types[-1]}, are machine types",
            flag("column", "machine=none"),
            "they are counts or rates",
        )


def question_readings(line: Line, rows: Sequence[int], settled: Collection[int]) -> None:
    """`rows` has the number of each task's row."""
    for task, row in zip(line.tasks, rows, strict=True):
        readings = sorted(task.readings or ())
        if len(readings) < 2 or row in settled or readings[-1] <= _FAR * readings[0]:
            continue
        usual = median_low(readings)
        # Two slips may lie close together, so the usual reading is a yardstick too.
        low = max(readings[1] / _FAR, usual / _FAR / 2)
        high = min(readings[-2] * _FAR, usual * _FAR * 2)
        # A watch that counts whole seconds may well show 1 and 3.
        if far := [x for x in readings if not low <= x <= high and abs(x - usual) not in (1, 2)]:
            assume(
                f"the reading {show(far[-1])} of task {task.id} is right, though its others are "
                f"near {show(usual)}",
                flag("keep_row", row),
                "it is a slip, correct it or leave its cell empty",
                confirms=True,
            )
