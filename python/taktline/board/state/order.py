"""The order of the tasks within a station."""

import heapq
from collections.abc import Mapping, Sequence
from fractions import Fraction

from taktline.balancing.model.line import Line
from taktline.common.decimals import Number


def _before(line: Line, id: str) -> tuple[str, ...]:
    return line.tasks[line._index[id]].predecessors


def workable(line: Line, ids: Sequence[str]) -> tuple[str, ...]:
    """As near to the given order as precedence allows."""
    position = {id: index for index, id in enumerate(ids)}
    followers: list[list[int]] = [[] for _ in ids]
    waiting = [0] * len(ids)
    for index, id in enumerate(ids):
        for other in position.keys() & _before(line, id):
            followers[position[other]].append(index)
            waiting[index] += 1
    ready = [index for index, count in enumerate(waiting) if not count]
    order = []
    while ready:
        order.append(ids[index := heapq.heappop(ready)])
        for follower in followers[index]:
            waiting[follower] -= 1
            if not waiting[follower]:
                heapq.heappush(ready, follower)
    return tuple(order)


def by_starts(
    line: Line, ids: Sequence[str], starts: Mapping[str, Number | Fraction]
) -> tuple[str, ...]:
    """A crew's tasks in the order from which the same schedule is worked out again."""
    return workable(line, sorted(ids, key=lambda id: float(starts.get(id, 0))))


def inserted(
    line: Line, ids: Sequence[str], moving: Sequence[str], before: str | None
) -> tuple[str, ...]:
    """`moving` goes in front of `before`, or to the end, but never behind its own successors."""
    own = set(moving)
    rest = [id for id in ids if id not in own]
    stops = (i for i, id in enumerate(rest) if id == before or own.intersection(_before(line, id)))
    at = next(stops, len(rest))
    return workable(line, [*rest[:at], *moving, *rest[at:]])
