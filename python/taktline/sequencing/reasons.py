"""Why a rule cannot be kept, with the numbers."""

from collections import deque
from collections.abc import Iterator
from itertools import accumulate, islice

from taktline.common.errors import listed
from taktline.sequencing.day import Day
from taktline.sequencing.mix import Mix

_MOST_REASONS = 5
_MOST_STEPS = 2_000_000  # models × units that are tried for a reason


def having(mix: Mix, name: str) -> str:
    """As in "3 units have a sunroof"."""
    if name not in mix.options:
        return f"are of model {name}"
    if not (name.isalpha() and name.islower() and len(name) > 3):
        return f"have option {name}"
    return f"have {'an' if name[0] in 'aeiou' else 'a'} {name}"


def positions(first: int, last: int) -> str:
    if first < 1:
        before = "the last unit" if first == 0 else f"the last {1 - first} units"
        return f"{before} on the line and {positions(1, last)}"
    return f"position {first}" if first == last else f"positions {first} to {last}"


def _shortage(
    day: Day, has: list[bool], most: int, window: int, have: str, ratio: str
) -> str | None:
    """Why the kinds that have it do not fit `most` in `window`, with no other rule in the way."""
    units = day.units
    earlier = [has[kind] for kind in units.after[max(0, len(units.after) - window + 1) :]]
    fixed = {at: has[units.of_order[row]] for at, row in units.fixed.items()}
    if len(earlier) + day.size < window:
        return None
    demand = sum(demand for demand, counted in zip(units.demands, has, strict=True) if counted)
    share = f"{demand} of {day.size} units {have}; {ratio} allows"
    if demand > (room := day.size // window * most + min(day.size % window, most)):
        return f"{share} {room}"
    if not any(earlier) and not fixed:
        return None
    known: list[bool | None] = [*earlier, *map(fixed.get, range(day.size))]
    sums = [0, *accumulate(map(bool, known))]
    for end in range(window, len(sums)):
        if (count := sums[end] - sums[end - window]) > most:
            where = positions(end - window + 1 - len(earlier), end - len(earlier))
            return f"in {where}, {count} units that cannot move {have}; {ratio} allows {most}"
    room = _free_room(known, sums, most, window) + sum(fixed.values())
    given = ["the units on the line"] * any(earlier) + ["the fixed units"] * bool(fixed)
    return f"{share} {room} with {listed(given)}" if demand > room else None


def _free_room(known: list[bool | None], sums: list[int], most: int, window: int) -> int:
    """The options that the free positions hold, if each takes one as soon as it can."""
    placed = 0
    # The windows that cover the position, each with where it ends and the most that may have
    # been placed by then; only those that may yet be the tightest.
    limits: deque[tuple[int, int]] = deque()
    for at, mark in enumerate(known):
        if (end := at + window) <= len(known):
            limit = placed + most - (sums[end] - sums[at])
            while limits and limits[-1][1] >= limit:
                limits.pop()
            limits.append((end, limit))
        if limits[0][0] <= at:
            limits.popleft()
        placed += mark is None and placed < limits[0][1]
    return placed


def _rule_shortages(day: Day) -> Iterator[str | None]:
    for rule in day.mix.rules:
        has = [rule.name in kind.has for kind in day.units.kinds]
        yield _shortage(day, has, rule.most, rule.window, having(day.mix, rule.name), rule.ratio)


def _run_shortages(day: Day) -> Iterator[str | None]:
    if day.max_run is None or day.max_run >= day.size + len(day.units.after):
        return
    run = f"a longest run of {day.max_run}"
    _, largest = max(zip(day.mix.demands, day.mix.models, strict=True))
    held = list(dict.fromkeys(day.mix.orders[row].model for row in day.units.fixed.values()))
    tried = _MOST_STEPS // day.size
    for model in dict.fromkeys([*held[:tried], largest]):
        has = [kind.model == model for kind in day.units.kinds]
        yield _shortage(day, has, day.max_run, day.max_run + 1, f"are of model {model}", run)


def _joined(reasons: Iterator[str | None]) -> str | None:
    return "; and ".join(islice(filter(None, reasons), _MOST_REASONS)) or None


def why_excess(day: Day) -> str | None:
    """The rules that cannot be kept even on their own."""
    return _joined(_rule_shortages(day))


def why_infeasible(day: Day, excess_bound: int | None) -> str:
    """`excess_bound` is None if it is the longest run that cannot be kept."""
    given = ["the units on the line"] * bool(day.units.after)
    given += ["the fixed units"] * bool(day.units.fixed)
    found = next(filter(None, _run_shortages(day)), None)
    if found or excess_bound is None:
        return found or f"no order keeps a longest run of {day.max_run} with {listed(given)}"
    given += [f"a longest run of {day.max_run}"] * bool(day.max_run)
    rules = listed((f"{rule.name} {rule.ratio}" for rule in day.mix.rules), 8)
    beside = f" with {listed(given)}" if given else ""
    return why_excess(day) or (
        f"each spacing rule can be kept alone, but no order keeps {rules}{beside}: "
        f"the excess is at least {excess_bound}"
    )
