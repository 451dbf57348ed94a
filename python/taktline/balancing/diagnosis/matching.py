"""The final check of a rebalance: is the search's match of today's stations a best one?"""

import bisect
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from taktline.balancing.model.line import Line


def matching_faults(line: Line, station_of: Sequence[int], was: Mapping[int, int]) -> Iterator[str]:
    """What is wrong with `was`, which maps the numbers of new stations to today's."""
    shared = Counter((station_of[task] + 1, old) for task, old in line._column("current").items())
    if any(was[first] >= was[second] for first, second in pairwise(sorted(was))):
        yield "today's stations are matched out of order"
    elif sum(shared[pair] for pair in was.items()) != _most_kept(shared):
        yield "another match of today's stations would move fewer tasks"


def _most_kept(shared: Mapping[tuple[int, int], int]) -> int:
    """The weight of the heaviest chain of (new, old) station pairs in which both numbers rise
    (Jacobson and Vo 1992)."""
    # Kept[i] is the most tasks kept using old stations up to olds[i]. Both lists rise.
    olds, kept = [-1], [0]
    # The pairs of one new station go by falling `old`, so that no chain can take two of them.
    for new, old in sorted(shared, key=lambda pair: (pair[0], -pair[1])):
        first = bisect.bisect_left(olds, old)
        total = kept[first - 1] + shared[new, old]
        last = bisect.bisect_right(kept, total, first)
        if last > first or olds[first : first + 1] != [old]:
            olds[first:last], kept[first:last] = [old], [total]
    return kept[-1]
