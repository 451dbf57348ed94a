"""Are the models and the demands what they seem? Is a row a total, or a column no station?"""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain, takewhile

from taktline.common.assumptions import assume
from taktline.common.decimals import Number, show
from taktline.io.audit.rows import Entry, RowAudit

_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:r?uary|ch|il|e|y|ust|\w*ber|\.)?"
_DATE = re.compile(
    r"(?:19|20)\d\d(?:[-/. ]\d\d?[-/. ]\d\d?(?:[ T][\d:.]+)?|[01]\d[0-3]\d|-[01]\d|年.*)"
    r"|[0-3]?\d[-/.][0-3]?\d[-/.](?:19|20)?\d\d(?: [\d:]+)?|[0-3]?\d/[0-3]?\d|\d\d?月\d\d?日"
    rf"|\d\d?[-/. ]+{_MONTH}(?:[-/ ]+\d+)?|{_MONTH}[-/ ]\d\d?(?:,? \d{{4}})?",
    re.IGNORECASE,
)
_WHOLE = re.compile(r"\b(all|overall|whole|every\w*|altogether|combined|day|plan|tot|ttl)\b|[σ∑]")
_FAR = 10  # A time is implausible if it is so many cycles, or so small a part of one.


def what_they_are(cells: Sequence[str]) -> str:
    """What a person would take a column for, if not for names or amounts; else nothing.
    A total or a note among the cells does not hide that."""
    filled = [text for text in cells if text]
    numbers = [int(text) for text in filled if text.isdecimal() and len(text) < 10]
    if 2 * sum(bool(_DATE.fullmatch(text)) for text in filled) > len(filled):
        return "dates"
    marks = {text.casefold() for text in cells}
    if len(cells) > 3 and len(marks) > 1 and marks <= {"", "0", "1", "x", "yes", "no", "-"}:
        return "marks"
    for run in (numbers, numbers[:-1]):
        if len(run) > 2 and 2 * len(run) > len(filled) and sorted(run) == [*range(1, len(run) + 1)]:
            return "a count from 1" if run == sorted(run) else "a rank" if len(run) > 3 else ""
    return ""


def _shape(label: str) -> str:
    """What `Sedan` and `Van` have in common, or `X-20` and `Y-300`."""
    words = re.sub(r"[^\W\d_]{3,}", "@", label)
    return re.sub(r"\d+", "9", re.sub(r"[A-Za-z]+", "a", words))


def _is_worded(label: str) -> bool:
    """Whether it is written in words, and is no code such as `DESK-120` or `ORD-12-A`."""
    return bool(re.search(r"[^\W\d_]{3}", label)) and not re.search(r"\d\S*$", label)


class ModelAudit(RowAudit):
    """An entry's `time` is its demand. It is `linked` if it has times or options, or its
    model has a second row."""

    def question_tasks(self) -> None:
        totals = self._sums()
        self._assume(totals, taken=True, other=("a total", "totals"))
        top, *rest = self.tasks
        if top.number == 1 and 2000 < top.time < 2100 and all(2 * x.time < top.time for x in rest):
            self._assume([top], taken=True, other=("a header with a year", ""))
        blocks = _blocks([entry for entry in self.tasks if entry not in totals])
        for block in blocks:
            named = [*takewhile(self._is_figure, reversed(block))][::-1]
            # A block that stands apart may hold settings, unless all rows stand apart.
            apart = block is not blocks[0] and not len(blocks) == len(self.tasks) > 2
            strays = (apart and _unlike(block, blocks[0])) or named
            self._assume(strays, taken=True, other=("no model", "no models"))

    def _is_figure(self, entry: Entry) -> bool:
        return not entry.linked and super()._is_explained(entry)

    def _is_explained(self, entry: Entry) -> bool:
        """A row that was left out may be a model, if its name is a single word such as Max."""
        name = entry.label.casefold()
        return super()._is_explained(entry) and name not in ("max", "min", "mean", "media", "cycle")

    def _sums(self) -> list[Entry]:
        """Round demands often add up by chance, so a sum takes a label or a place that tells."""
        shapes, found = Counter(_shape(entry.label) for entry in self.tasks), {}
        for order in (self.tasks, self.tasks[::-1]):
            whole = block = size = 0.0
            for index, entry in enumerate(order):
                above = entry if order is self.tasks else order[index - 1]
                block, size = (0, 0) if above.after_gap else (block, size)
                adds_up = (size > 1 and entry.time == block) or (index > 1 and entry.time == whole)
                # A label is odd if it is the only one of its shape, among labels that are alike.
                odd = shapes[_shape(entry.label)] == 1 and len(shapes) <= max(2, len(order) / 3)
                odd = odd or (self.coded and not re.search(r"\d", entry.label))
                at_end = index == len(order) - 1
                if _is_worded(entry.label):  # A first row must sum more rows than a last one.
                    telling = odd or (at_end and (order is self.tasks or index > 3))
                else:
                    telling = odd and at_end and index > 2
                telling = telling or bool(_WHOLE.search(entry.label.casefold()))
                if entry.time and adds_up and telling:
                    found[entry.number], block, size = entry, 0, 0
                else:
                    whole, block, size = whole + entry.time, block + entry.time, size + 1
        return [found[number] for number in sorted(found)]


class OrderAudit(RowAudit):
    """An entry is `linked` if another order has the same model, or if it has an option."""

    def question_tasks(self) -> None:
        """A row with a model of its own is strange if its id or its model is, too."""
        sample = self.tasks[:: 1 + len(self.tasks) // 200]
        ids = {_shape(entry.label) for entry in sample if entry.linked}
        numbered = 2 * sum(entry.name.isdecimal() for entry in sample) >= len(sample)

        def is_strange(entry: Entry) -> bool:
            prose = _is_worded(entry.label) or (entry.after_gap and " " in entry.label)
            counts = entry.after_gap and entry.name.isdecimal() and not numbered
            return counts or (self.coded and prose and _shape(entry.label) not in ids)

        strays = [entry for entry in self.tasks if not entry.linked and is_strange(entry)]
        # A block that stands apart is another table if its ids are words or the names of models.
        first, *others = _blocks(self.tasks)
        models = {entry.name for entry in first}
        tables = [
            block
            for block in others
            if all(x.label in models or (self.coded and _is_worded(x.label)) for x in block)
        ]
        for block in _blocks(sorted({*strays, *chain(*tables)})):
            self._assume(block, taken=True, other=("no unit", "no units"))


def _unlike(block: Sequence[Entry], first: Sequence[Entry]) -> list[Entry]:
    """The rows of a block that have neither times nor options. A block goes on with the first one
    if its labels have the same shapes, and they are codes or they are the greater part."""
    shapes = {_shape(entry.label) for entry in first}
    alike = all(_shape(entry.label) in shapes for entry in block)
    if alike and (len(block) > len(first) or not any(_is_worded(x.label) for x in block)):
        return []
    return [entry for entry in block if not entry.linked]


def _blocks(entries: Sequence[Entry]) -> list[list[Entry]]:
    blocks: list[list[Entry]] = []
    for entry in entries:
        if entry.after_gap or not blocks:
            blocks.append([])
        blocks[-1].append(entry)
    return blocks


def question_station(label: str, times: Sequence[Number], cycle: Number, option: str) -> None:
    """Questions a column of times. `option` is the way to read the table without it."""
    looks = what_they_are(list(map(show, times))) if len(times) > 4 else ""
    if looks or not cycle / _FAR <= max(times) <= cycle * _FAR:
        like = f"look like {looks}" if looks else f"are far from the cycle time of {show(cycle)}"
        message = f"the numbers in {label} are times at a station, though they {like}"
        assume(message, option, "they are not")


def question_no_station(label: str, values: Sequence[float], cycle: Number, option: str) -> None:
    """Questions an unused column of numbers. `option` is the way to read it as a station."""
    if cycle / 2 <= max(values) <= 2 * cycle and not what_they_are(list(map(show, values))):
        assume(f"the numbers in {label} are no times at a station", option, "they are")
