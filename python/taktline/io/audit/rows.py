"""Is any task really a total or a note? Is any row that was left out really a task?"""

import re
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import accumulate, chain, groupby, pairwise
from math import gcd, isclose
from typing import NamedTuple
from unicodedata import combining, normalize

from taktline.common.assumptions import assume, flag
from taktline.common.errors import listed
from taktline.io import vocabulary

_ROUNDING = 0.002  # the share by which a total may differ from the sum of its rounded parts
_WORD, _BRACKETS = re.compile(r"[^\W\d_]+"), re.compile(r"[(\[].*[)\]]")
_ENOUGH = 3  # points of evidence that a task is a total


class Entry(NamedTuple):
    """A row that has a time, whether it was taken or left out."""

    number: int
    label: str  # its id, or else its first text
    name: str
    time: float
    linked: bool  # it takes part in the precedence
    after_gap: bool  # the row above it is empty, or was left out


@lru_cache(maxsize=64)
def _words(text: str) -> list[str]:
    text = text[:200].casefold()
    if not text.isascii():
        text = "".join(x for x in normalize("NFKD", text) if not combining(x))
    return _WORD.findall(_BRACKETS.sub("", text))


def _phrases(*lists: str) -> set[str]:
    return {" ".join(_words(phrase)) for phrase in ",".join(lists).split(",")}


_TOTALS, _STATISTICS = _phrases(vocabulary.TOTALS), _phrases(vocabulary.STATISTICS)
_FIGURES = _TOTALS | _phrases(vocabulary.CYCLE_TIME, vocabulary.FIGURES, vocabulary.SETTINGS)
_FIGURE_WORDS = {word for phrase in _FIGURES for word in phrase.split()}
_FILLERS = _phrases("number, no, of, line, length, daily, min, minimum, theoretical, s, sec, in")


def _is_figure(label: str) -> bool:
    """Whether its words name a figure, as "Shift length" does and "Break edges" does not."""
    found = [word for word in _words(label) if word not in _FILLERS]
    return bool(found) and _FIGURE_WORDS.issuperset(found)


def _says_total(entry: Entry) -> bool:
    texts = map(_words, (entry.label, entry.name))
    return any(not _TOTALS.isdisjoint([*found, " ".join(found)]) for found in texts)


def _opens_with_total(entry: Entry) -> bool:
    return not _TOTALS.isdisjoint(_words(entry.label)[:1])


def _is_code(label: str) -> bool:
    return 0 < len(label) <= 2 or bool(re.search(r"\d", label))


def _shape(code: str) -> str:
    """What OP7 and OP10 have in common, or B and C."""
    return re.sub(r"\d+", "9", re.sub("[A-Za-z]", "a", code))


class RowAudit:
    """`settled` has the numbers of the rows that the user has kept or dropped."""

    def __init__(
        self, tasks: Sequence[Entry], settled: Collection[int], axis: str, noun: str = "task"
    ) -> None:
        self.tasks, self.settled, self.axis, self.noun = tasks, settled, axis, noun
        times = [task.time for task in tasks]
        self.times, self.running = sorted(times), [0, *accumulate(times)]
        sample = tasks[:200]
        self.coded = 2 * sum(_is_code(task.label) for task in sample) > len(sample)
        self.labelled = 2 * sum(bool(task.label) for task in sample) > len(sample)
        self.named = 2 * sum(bool(task.name) for task in sample) > len(sample)
        self.step = gcd(*(round(1000 * task.time) for task in sample)) / 1000
        self.linked = 4 * sum(task.linked for task in sample) >= 3 * len(sample)

    @cached_property
    def shapes(self) -> Counter[str]:
        return Counter(_shape(task.label) for task in self.tasks)

    def question_tasks(self) -> None:
        totals = _outline_heads(self.tasks) or self._totals()
        for group in totals:
            self._assume(group, taken=True, other=("a total", "totals"))
        below = self._below(totals[-1][-1]) if totals else []
        for group in (below, *self._strays({*chain(*totals), *below})):
            self._assume(group, taken=True)

    def question_left_out(self, entries: Sequence[Entry]) -> None:
        """Rows that follow each other make one assumption, since they stand or fall together. One
        that looks like a total stands alone."""
        doubtful = [entry for entry in entries if not self._is_explained(entry)]
        whole = self.running[-1] * (1 - _ROUNDING)
        keys: dict[Entry, object] = {x: x.number - i for i, x in enumerate(doubtful)}
        keys |= {x: x for x in doubtful if x.time >= whole or _says_total(x)}
        for _, run in groupby(doubtful, keys.get):
            rows = list(run)
            total = len(rows) == 1 and self._ends_a_sum(rows[0])
            self._assume(rows, taken=False, other=("a total",) if total else ())

    def question_below(self, entries: Sequence[Entry]) -> None:
        """A table seldom goes on below the last row that was left out, if that is its total."""
        self._assume(self._below(entries[-1]) if entries else [], taken=True)

    def _below(self, total: Entry) -> list[Entry]:
        """The tasks under a sum of all tasks above, unless one has a code or any precedence."""
        below = [task for task in self.tasks if task.number > total.number]
        above = sum(task.time for task in self.tasks if task.number < total.number)
        loose = not any(task.linked or _is_code(task.label) for task in below)
        return below if loose and isclose(total.time, above, rel_tol=_ROUNDING) else []

    def _assume(self, entries: Sequence[Entry], taken: bool, other: Sequence[str] = ()) -> None:
        """`other` says what one row and what several rows may be, such as a total and totals."""
        if not (entries := [entry for entry in entries if entry.number not in self.settled]):
            return
        many, other = len(entries) > 1, other or (f"no {self.noun}", f"no {self.noun}s")
        texts = ((x.number, x.label if _words(x.label) else x.name or x.label) for x in entries)
        shown = listed((f"{n} ({' '.join(x[:40].split())})" if x else n for n, x in texts), 5)
        task = f"{self.noun}s" if many else f"a {self.noun}"
        now, otherwise = (task, other[many]) if taken else (other[many], task)
        assume(
            f"{self.axis}s {shown} are {now}" if many else f"{self.axis} {shown} is {now}",
            flag("drop_row" if taken else "keep_row", ",".join(str(x.number) for x in entries)),
            f"{'they are' if many else 'it is'} {otherwise}",
        )

    def _ends_a_sum(self, entry: Entry) -> bool:
        """Whether a row that was left out is the sum of some tasks right above or below it."""
        place = bisect_left(self.tasks, entry.number, key=lambda task: task.number)
        slack, sums = _ROUNDING * entry.time, self.running
        ends = (sums[place] - entry.time, sums[place] + entry.time)
        return any(bisect_left(sums, x - slack) < bisect_right(sums, x + slack) for x in ends)

    def _is_explained(self, entry: Entry) -> bool:
        if " ".join(_words(entry.label)) in _STATISTICS:  # "Media" can be a task too
            figures = (self.times[0], self.times[-1], self.running[-1] / len(self.times))
            return any(abs(entry.time - figure) <= 0.02 * figure for figure in figures)
        if _opens_with_total(entry):  # if out of date, a total still exceeds each task
            stale = _is_figure(entry.label) and entry.time >= self.times[-1]
            return stale or self._ends_a_sum(entry)
        if _is_figure(entry.label) or entry.label.endswith(":"):
            return True
        nameless = self.labelled and not entry.label and not entry.name
        return (nameless or _says_total(entry)) and self._ends_a_sum(entry)

    def _is_unlike(self, task: Entry) -> bool:
        if not task.label:
            return self.labelled
        return self.coded and (not _is_code(task.label) or self.shapes[_shape(task.label)] == 1)

    def _has_usual_code(self, task: Entry) -> bool:
        return self.coded and not self._is_unlike(task)

    def _totals(self) -> list[list[Entry]]:
        """The tasks that may be totals, in groups that stand or fall together. Small whole times
        often add up by chance, so a single sum needs further evidence."""
        # With subtotals and a grand total, all rows add up to three times that total.
        for end, rest in ((self.tasks[0], self.tasks[1:]), (self.tasks[-1], self.tasks[:-1])):
            if isclose(3 * end.time, self.running[-1], rel_tol=_ROUNDING) and not end.linked:
                for tasks, _, starts in _both_ways(rest):
                    if subtotals := _subtotals(tasks, starts):
                        return [sorted([end, *subtotals])]
        found = set()
        for tasks, breaks, starts in _both_ways(self.tasks):
            subtotals = _subtotals(tasks, starts)
            if any(task.name or not self._has_usual_code(task) for task in subtotals):
                return [sorted(subtotals)]
            for index, start in starts.items():
                task, size = tasks[index], index - start
                # A point if it ends its block, and one if it is the sum of all other rows.
                place = breaks[index + 1] + (size == len(tasks) - 1)
                setting = _is_figure(task.label) and not _says_total(task)
                if place + self._evidence(task, size, len(starts)) >= _ENOUGH and not setting:
                    found.add(task)
        return [[task] for task in sorted(found)]

    def _evidence(self, task: Entry, size: int, sums: int) -> int:
        """The points that speak for a total in a row that is the sum of `size` others."""
        if _says_total(task):
            return _ENOUGH
        if task.linked:  # only a formula that was filled down gives a total a predecessor
            return -_ENOUGH
        points = [
            size >= 3,
            size >= 5,
            self.linked,
            task.time >= self.times[-sums],  # only other sums are longer
            task.time >= 100 * self.step,  # such fine times seldom add up by chance
            2 * self._is_unlike(task),
        ]
        # An id like the others' speaks for a task, and more so if no name could say otherwise.
        return sum(points) - self._has_usual_code(task) * (1 if task.name else 3)

    def _strays(self, totals: set[Entry]) -> Iterator[list[Entry]]:
        """Tasks without precedence that may be settings or notes. First comes a group for each
        block between empty rows, and last those that are named like a figure, or not at all."""
        # A row with a running number shows what it is by its name alone.
        figures = [
            task
            for task in self.tasks
            if not task.linked and task.label[-1:].isdigit() and _is_figure(task.name)
            if task not in totals
        ]
        starts = [i for i, task in enumerate(self.tasks) if task.after_gap or i == 0]
        for start, end in pairwise([*starts, len(self.tasks)]):
            loose = [
                x for x in self.tasks[start:end] if not x.linked and not x.label[-1:].isdigit()
            ]
            apart = len(loose) == end - start <= len(self.tasks) / 2
            # Where labels cannot tell, the precedence may, or times that exceed all the others.
            longest = apart and min(x.time for x in loose) > self.times[-len(loose) - 1]
            odd = longest or (apart and self.linked)
            strangers = []
            for task in (task for task in loose if task not in totals):
                named = len(task.label) > 2 and (_is_figure(task.label) or _opens_with_total(task))
                if named or (self.labelled and not task.label):
                    figures.append(task)
                elif self._is_stranger(task, apart) if self.coded else odd:
                    strangers.append(task)
            yield strangers
        yield sorted(figures)

    def _is_stranger(self, task: Entry, apart: bool) -> bool:
        """Whether a row among tasks with codes differs in its label and in one more way."""
        if apart:
            return self._is_unlike(task)
        differs = task.time >= self.times[-1] or (self.named and not task.name)
        return differs and len("".join(_words(task.label))) > 2 and self._is_unlike(task)


def _outline_heads(tasks: Sequence[Entry]) -> list[list[Entry]]:
    """One group of the rows such as 2 that are the sum of 2.1, 2.2 and so on, if there are any."""
    sums: dict[str, float] = defaultdict(float)
    for task in (task for task in tasks if "." in task.label[1:]):
        sums[task.label.rpartition(".")[0]] += task.time
    heads = [x for x in tasks if x.label in sums and isclose(x.time, sums[x.label])]
    return [heads] if heads else []


def _both_ways(
    tasks: Sequence[Entry],
) -> Iterator[tuple[Sequence[Entry], list[bool], dict[int, int]]]:
    """A total stands below its block or above it, so the tasks are read down and then up."""
    gaps = [task.after_gap for task in tasks[1:]]
    for order, between in ((tasks, gaps), (tasks[::-1], gaps[::-1])):
        breaks = [True, *between, True]
        yield order, breaks, _block_starts(order, breaks)


def _block_starts(tasks: Sequence[Entry], breaks: Sequence[bool]) -> dict[int, int]:
    """For each task that is the sum of a whole block above it, the index at which that starts.
    A block starts where `breaks` says so, or after another such sum."""
    running = [0, *accumulate(task.time for task in tasks)]
    starts: dict[int, int] = {}
    last = len(tasks) - 1
    for index, task in enumerate(tasks):
        if not task.linked or index == last:
            slack = _ROUNDING * task.time
            start = bisect_left(running, running[index] - task.time - slack)
            whole = index - start > 1 and (breaks[start] or start - 1 in starts)
            if whole and running[index] - running[start] >= task.time - slack > 0:
                starts[index] = start
    # A total may be rounded or out of date. The more tasks it has, the more it still stands out.
    share = 0.25 if last >= 6 else 0.05
    if last >= 4 and abs(tasks[last].time - running[last]) <= share * running[last]:
        starts.setdefault(last, 0)
    return starts


def _subtotals(tasks: Sequence[Entry], starts: dict[int, int]) -> list[Entry]:
    """The sums, if there are several and their blocks cover all tasks. That is seldom chance."""
    sums, index = [], len(tasks) - 1
    while index in starts and not tasks[index].linked:
        sums.append(tasks[index])
        index = starts[index] - 1
    return sums if index < 0 and len(sums) > 1 else []
