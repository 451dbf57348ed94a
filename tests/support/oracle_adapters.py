"""The oracle's cases as taktline takes them, and taktline's answers as the oracle takes them."""

import math
import random
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

import taktline as tl
from oracle_check import Answer
from taktline import _core

MODELS = "ABCDEF"


@dataclass(frozen=True)
class Posed:
    """A case in the core, where `block_of[task]` is each task's number."""

    line: _core.Line
    block_of: list[int]
    homes: list[_core.Home]

    def answer(self, found):
        """The Answer for a balance or a Staffing; None for an empty one."""
        if isinstance(found, list):
            columns = [found]
        else:
            columns = [found.stations, found.legs, found.posts, found.starts]
        if not columns[0]:
            return None
        stations, *others = (tuple(column[b] for b in self.block_of) for column in columns)
        return Answer(tuple(station + 1 for station in stations), *others)


def core_cycle(case, cycle):
    """The `Cycle` that allows the same loads."""
    best = max(Fraction(math.floor(k * cycle), k) for k in range(1, case.parallel + 1))
    return _core.Cycle(best.numerator, best.denominator)


def pose(case, seed=0):
    """With the tasks shuffled. None if a block's own tasks cannot share a station."""
    merged = not case.u and case.crew == 1
    tied = _tied(case, with_between=merged)
    blocks = sorted(set(tied)) if merged else [(task,) for task in range(len(case.jobs))]
    random.Random(seed).shuffle(blocks)
    number = {task: block for block, tasks in enumerate(blocks) for task in tasks}
    block_of = [number[task] for task in range(len(case.jobs))]
    labels = {"zone": {None: 0}, "apart": {}, "machine": {}}

    def numbered(kind, names):
        return [labels[kind].setdefault(name, len(labels[kind])) for name in sorted(names)]

    restrictions = []
    for tasks in blocks:
        jobs = [case.jobs[task] for task in tasks]
        zones = {job.zone for job in jobs} - {None}
        apart = [group for job in jobs for group in job.apart]
        pins = [job.allowed for job in jobs if job.allowed]
        allowed = frozenset.intersection(*pins) if pins else ()
        if len(zones) > 1 or len(set(apart)) < len(apart) or (pins and not allowed):
            return None
        rows = [job.amounts + (job.peaks if case.peak_time is not None else ()) for job in jobs]
        group = tied[tasks[0]]
        restriction = _core.Restriction(
            max(numbered("zone", zones), default=0),
            numbered("apart", apart),
            _ranges(station - 1 for station in allowed),
            numbered("machine", {machine for job in jobs for machine in job.machines}),
            [sum(column) for column in zip(*rows, strict=True)],
            group[0] if not merged and len(group) > 1 else -1,
            -1 if jobs[0].post is None else jobs[0].post,
            -1 if jobs[0].leg is None else jobs[0].leg,
        )
        restrictions.append(restriction)
    arcs = {(number[i], number[task]) for task, job in enumerate(case.jobs) for i in job.before}
    line = _core.Line(
        [sum(case.jobs[task].time for task in tasks) for tasks in blocks],
        sorted(arc for arc in arcs if arc[0] != arc[1]),
        restrictions,
        _limits(case),
        case.machine_types or 0,
        _core.Layout(case.u, case.parallel, case.crew),
    )
    olds = sorted({job.current for job in case.jobs} - {None})
    homes = Counter(
        (number[task], olds.index(job.current))
        for task, job in enumerate(case.jobs)
        if job.current is not None
    )
    return Posed(line, block_of, [_core.Home(*home, count) for home, count in homes.items()])


def _tied(case, with_between):
    """For each task, those that must share its station."""
    no_later = [set(job.before) if with_between else set() for job in case.jobs]
    grouped = [task for task, job in enumerate(case.jobs) if job.together]
    for a in grouped:
        no_later[a] |= {b for b in grouped if case.jobs[a].together & case.jobs[b].together}
    reach = []
    for task in range(len(case.jobs)):
        found, fresh = {task}, {task} if grouped else set()
        while fresh:
            fresh = set().union(*(no_later[other] for other in fresh)) - found
            found |= fresh
        reach.append(found)
    return [tuple(sorted(b for b in found if a in reach[b])) for a, found in enumerate(reach)]


def _ranges(stations):
    ranges = []
    for station in sorted(stations):
        joins = ranges and ranges[-1][1] == station - 1
        ranges.append((ranges.pop()[0] if joins else station, station))
    return ranges


def _limits(case):
    limits = [_core.Limit([most]) for most in case.limits]
    if case.peak_time is None:
        return limits
    most = [case.peak_time * k for k in range(1, case.parallel + 1)]
    return limits + [_core.Limit(most, case.crew > 1)] * len(case.jobs[0].peaks)


def public(case, seed=0):
    """A `tl.Line` with the tasks shuffled and their numbers as ids, and the keywords for it."""
    tasks = []
    for number, job in enumerate(case.jobs):
        assert job.leg is None and (job.post is None or case.two_sided), "locks are not public"
        time = job.peaks[0] if job.peaks else job.time
        fields = {
            "zone": job.zone,
            "together": job.together,
            "apart": job.apart,
            "allowed": sorted(job.allowed) or None,
            "current": job.current,
            "machine": sorted(job.machines) or None,
            "amounts": {f"area{i}": amount for i, amount in enumerate(job.amounts)} or None,
            "take_rate": None if job.take_rate == 1 else float(job.take_rate),
            "side": None if job.post is None else "LR"[job.post],
        }
        fields = {name: value for name, value in fields.items() if value is not None}
        times = dict(zip(MODELS, job.peaks, strict=False)) if case.mix else time
        tasks.append(tl.Task(number, times, job.before, **fields))
    random.Random(seed).shuffle(tasks)
    keywords = {
        "layout": "u" if case.u else "two-sided" if case.two_sided else None,
        "parallel": case.parallel if case.parallel > 1 else None,
        "crew": case.crew if case.crew > 1 and not case.two_sided else None,
        "machine_types": case.machine_types,
        "limits": {f"area{i}": most for i, most in enumerate(case.limits)} or None,
        "peak_time": case.peak_time,
        "mix": dict(zip(MODELS, case.mix, strict=False)) or None,
    }
    return tl.Line(tasks), {name: value for name, value in keywords.items() if value is not None}


def answer_of(case, result):
    """The Answer in a `tl.BalanceResult` for a line that `public` made."""
    assert [s.number for s in result.stations] == list(range(1, len(result.stations) + 1))
    places = sorted((int(task), s.number) for s in result.stations for task in s.tasks)
    assert [task for task, _ in places] == list(range(len(case.jobs)))
    back = {int(task) for station in result.stations for task in station.returning or ()}
    slots = [slot for station in result.stations for slot in station.schedule or ()]
    slots.sort(key=lambda slot: int(slot.task))
    return Answer(
        tuple(station for _, station in places),
        tuple(int(task in back) for task, _ in places),
        tuple(slot.operator - 1 for slot in slots),
        tuple(Fraction(str(slot.start)) for slot in slots),
        tuple(station.operators for station in result.stations),
    )
