"""Whether an answer keeps every rule of a case, by reading the rules off one by one."""

import functools
import itertools
import math
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Answer:
    """By task. Stations are numbered from 1, and the operators of a crew from 0."""

    stations: tuple[int, ...]
    legs: tuple[int, ...] = ()
    posts: tuple[int, ...] = ()
    starts: tuple[int | Fraction, ...] = ()
    operators: tuple[int, ...] = ()  # by station; if left out, the fewest that fit

    @property
    def count(self):
        return max(*self.stations, len(self.operators))

    def by_station(self):
        tasks = [[] for _ in range(self.count)]
        for task, station in enumerate(self.stations):
            tasks[station - 1].append(task)
        return tasks


def loads(case, answer):
    return [sum(case.jobs[task].time for task in tasks) for tasks in answer.by_station()]


def peak(case, tasks):
    return max(map(sum, zip(*(case.jobs[t].peaks for t in tasks), strict=True)), default=0)


def staffing(case, cycle, answer):
    """The operators of each station."""
    if answer.operators:
        return list(answer.operators)
    if case.most_operators == 1:
        return [1] * answer.count
    if case.crew > 1:
        return [len({answer.posts[task] for task in tasks}) for tasks in answer.by_station()]

    def needed(tasks, load):
        for_load = math.ceil(Fraction(load) / cycle) if cycle else 1
        for_peak = math.ceil(Fraction(peak(case, tasks), case.peak_time)) if case.peak_time else 1
        return min(case.parallel, max(1, for_load, for_peak)) if tasks else 0

    return list(map(needed, answer.by_station(), loads(case, answer)))


def cycle_needed(case, answer, operators=()):
    """The shortest cycle for this answer as it stands. Parallel stations need `operators`."""
    if case.crew > 1:
        return max(start + job.time for start, job in zip(answer.starts, case.jobs, strict=True))
    operators = operators or answer.operators or [1] * answer.count
    return max(Fraction(w) / k for w, k in zip(loads(case, answer), operators, strict=True) if k)


def moves(case, answer):
    """The tasks that change station, over every match of old to new stations that keeps order."""
    homed = [(job.current, new) for job, new in zip(case.jobs, answer.stations, strict=True)]
    homed = [pair for pair in homed if pair[0] is not None]
    olds, news = sorted({old for old, _ in homed}), sorted(set(answer.stations))

    @functools.cache
    def kept(i, j):
        if i == len(olds) or j == len(news):
            return 0
        stay = homed.count((olds[i], news[j]))
        return max(kept(i + 1, j), kept(i, j + 1), stay + kept(i + 1, j + 1))

    return len(homed) - kept(0, 0)


def faults(case, cycle, answer):
    """What is wrong with the answer, in words; empty if it is valid."""
    if len(answer.stations) != len(case.jobs) or min(answer.stations) < 1:
        return ["not every task has a station"]
    found = list(_task_faults(case, answer))
    crews = zip(answer.by_station(), staffing(case, cycle, answer), strict=True)
    for number, (tasks, operators) in enumerate(crews, 1):
        wrong = list(_station_faults(case, cycle, tasks, operators))
        if case.crew > 1:
            wrong += _schedule_faults(case, cycle, answer, tasks, operators)
        found += [f"station {number}: {fault}" for fault in wrong]
    return found


def _task_faults(case, answer):
    legs = answer.legs or [0] * len(case.jobs)
    # How far a unit has come when it reaches each task.
    way = [(leg, -s if leg else s) for leg, s in zip(legs, answer.stations, strict=True)]
    groups = defaultdict(set)
    for task, job in enumerate(case.jobs):
        if any(way[other] > way[task] for other in job.before):
            yield f"task {task} comes before a predecessor"
        if job.allowed and answer.stations[task] not in job.allowed:
            yield f"task {task} is not allowed there"
        if job.leg not in (None, legs[task]) or legs[task] not in range(1 + case.u):
            yield f"task {task} is on the wrong leg"
        for group in job.together:
            groups[group].add(answer.stations[task])
    yield from (f"group {group} is split" for group, at in groups.items() if len(at) > 1)


def _station_faults(case, cycle, tasks, operators):
    jobs = [case.jobs[task] for task in tasks]
    if not bool(tasks) <= operators <= case.most_operators:
        yield f"{operators} operators"
    if sum(job.time for job in jobs) > operators * cycle:
        yield "over the cycle"
    if len({job.zone for job in jobs if job.zone is not None}) > 1:
        yield "two zones"
    if any(a.apart & b.apart for a, b in itertools.combinations(jobs, 2)):
        yield "tasks that must be apart"
    if case.machine_types and len({m for job in jobs for m in job.machines}) > case.machine_types:
        yield "too many machine types"
    for column, most in enumerate(case.limits):
        if sum(job.amounts[column] for job in jobs) > most:
            yield f"over limit {column}"
    if case.peak_time is not None and peak(case, tasks) > operators * case.peak_time:
        yield "over the peak time"


def _schedule_faults(case, cycle, answer, tasks, operators):
    posts, starts = answer.posts, answer.starts
    ends = {task: starts[task] + case.jobs[task].time for task in tasks}
    for task in tasks:
        job = case.jobs[task]
        if posts[task] not in range(case.crew) or job.post not in (None, posts[task]):
            yield f"task {task} has the wrong operator"
        if starts[task] < 0 or ends[task] > cycle:
            yield f"task {task} lies outside the cycle"
        if any(other in ends and ends[other] > starts[task] for other in job.before):
            yield f"task {task} starts before a predecessor ends"
    for a, b in itertools.combinations(tasks, 2):
        if posts[a] == posts[b] and starts[a] < ends[b] and starts[b] < ends[a]:
            yield f"tasks {a} and {b} overlap"
    staffed = {posts[task] for task in tasks}
    if len(staffed) > operators:
        yield "more posts than operators"
    for post in staffed if case.peak_time is not None else ():
        if peak(case, [task for task in tasks if posts[task] == post]) > case.peak_time:
            yield f"operator {post} is over the peak time"
