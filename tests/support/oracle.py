"""The right answer to every balancing question, by dynamic programming over sets of tasks.

Nothing here comes from taktline. There is no bound and no dominance rule: every load of every
station is tried (Held, Karp and Shareshian 1963), and in a crew every order and assignment.
Sets of tasks are bit masks. Stations are numbered from 1, and a cap of None is no cap.
"""

import functools
import math
from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Job:
    time: int | Fraction  # what it adds to a load: the mean over models, times the take rate
    before: tuple[int, ...] = ()  # its predecessors, all with lower numbers
    zone: str | None = None
    together: frozenset[str] = frozenset()
    apart: frozenset[str] = frozenset()
    allowed: frozenset[int] = frozenset()  # empty allows every station
    machines: frozenset[str] = frozenset()
    amounts: tuple[int, ...] = ()  # one for each of the case's limits
    peaks: tuple[int, ...] = ()  # its full time on each model
    take_rate: Fraction = Fraction(1)
    post: int | None = None  # the operator of a crew who must do it; 0 is left and 1 is right
    leg: int | None = None  # on a U, 0 holds it to the way out and 1 to the way back
    current: int | None = None


@dataclass(frozen=True)
class Case:
    jobs: tuple[Job, ...]
    u: bool = False
    parallel: int = 1
    crew: int = 1
    two_sided: bool = False  # a crew of two, whose posts are sides
    machine_types: int | None = None
    limits: tuple[int, ...] = ()
    peak_time: int | None = None
    mix: tuple[int, ...] = ()  # the demands by which `time` is the mean of `peaks`

    @property
    def most_operators(self):
        return max(self.parallel, self.crew)

    @property
    def total(self):
        return sum(job.time for job in self.jobs)


def front(case, cycle):
    """The Pareto set of (operators, stations), by rising stations. Empty if there is no balance."""
    points = []
    for stations, (operators,) in _least_costs(case, cycle, lambda load, k: (k,)).items():
        if not points or operators < points[-1][0]:
            points.append((operators, stations))
    return points


def fewest_operators(case, cycle, stations=None):
    """The fewest operators, and the fewest stations for them; or None."""
    return min(
        (p for p in front(case, cycle) if stations is None or p[1] <= stations), default=None
    )


def fewest_stations(case, cycle, operators=None):
    """The fewest stations, and the fewest operators on them; or None."""
    points = ((m, w) for w, m in front(case, cycle) if operators is None or w <= operators)
    return min(points, default=None)


def fewest_shared(case, cycle, stations=None):
    """The fewest operators, and the fewest of them in stations of several; or None."""
    costs = _least_costs(case, cycle, lambda load, k: (k, k if k > 1 else 0), stations=stations)
    return min(costs.values(), default=None)


def fits(case, cycle, operators=None, stations=None):
    return bool(_least_costs(case, cycle, lambda load, k: (k,), operators, stations))


def shortest_cycle(case, operators=None, stations=None):
    """As a Fraction; None if no cycle is long enough."""
    # The shortest cycle is some sum of times, shared by up to `parallel` operators.
    denominator = math.lcm(*(Fraction(job.time).denominator for job in case.jobs))
    parts = denominator * math.lcm(*range(1, case.parallel + 1))
    longest = int(case.total * parts)

    def enough(cycle):
        return fits(case, Fraction(cycle, parts), operators, stations)

    # Long cycles have the most loads, so come from below.
    hands = min(operators or math.inf, (stations or len(case.jobs)) * case.most_operators)
    too_short, cycle = -1, longest // hands
    while not enough(cycle):
        if cycle == longest:
            return None
        too_short, cycle = cycle, min(longest, cycle + cycle // 4 + 1)
    while cycle - too_short > 1:
        middle = (cycle + too_short) // 2
        too_short, cycle = (too_short, middle) if enough(middle) else (middle, cycle)
    return Fraction(cycle, parts)


def least_capacity(case, fewest, most):
    """The least stations x cycle over that range of stations; or None."""
    cycles = {m: shortest_cycle(case, stations=m) for m in range(fewest, most + 1)}
    return min((m * cycle for m, cycle in cycles.items() if cycle is not None), default=None)


def fewest_moves(case, cycle, operators=None, stations=None):
    """The fewest tasks that leave their current station; or None.

    Today's stations are matched to the new ones in order, in the way that keeps the most tasks.
    """
    line = _Stations(case, cycle)
    olds = sorted({job.current for job in case.jobs} - {None})
    homes = [_mask(job.current == old for job in case.jobs) for old in olds]
    most_kept = None
    layer = {(0, 0, 0): 0}  # (tasks done, old stations passed, operators): tasks kept
    for number in range(1, min(stations or math.inf, line.most) + 1):
        reached = {}
        for (done, passed, used), kept in layer.items():
            for load, staff in line.loads(done, number):
                if operators is not None and used + staff > operators:
                    continue
                matches = [(passed, 0)]
                matches += [
                    (i + 1, (load & homes[i]).bit_count()) for i in range(passed, len(olds))
                ]
                for after, stay in matches:
                    state = (done | load, after, 0 if operators is None else used + staff)
                    if done | load == line.everything:
                        most_kept = max(most_kept or 0, kept + stay)
                    elif reached.get(state, -1) < kept + stay:
                        reached[state] = kept + stay
        layer = reached
    return None if most_kept is None else sum(home.bit_count() for home in homes) - most_kept


def balances(case, cycle, stations, alike=True):
    """Every balance on at most that many stations, as a list of (tasks, operators). Unless the
    stations are alike, a line with allowed stations may leave any of them empty."""
    line = _Stations(case, cycle)
    if line.last_pin and not alike:
        line.last_pin = stations

    def extend(done, balance):
        if done == line.everything:
            yield [(_members(load), staff) for load, staff in balance]
        elif len(balance) < stations:
            for load, staff in line.loads(done, len(balance) + 1):
                yield from extend(done | load, [*balance, (load, staff)])

    return extend(0, [])


def _least_costs(case, cycle, price, operators=None, stations=None):
    """For numbers of stations, the least sum of `price(load, operators)`, a tuple that starts with
    the operators. A number is left out if fewer stations cost no more."""
    line = _Stations(case, cycle)
    costs, seen = {}, {}
    layer = {0: price(0, 0)}
    for number in range(1, min(stations or math.inf, line.most) + 1):
        reached = {}
        for done, cost in layer.items():
            for load, staff in line.loads(done, number):
                total = tuple(a + b for a, b in zip(cost, price(load, staff), strict=True))
                if done | load not in reached or total < reached[done | load]:
                    reached[done | load] = total
        layer = {d: c for d, c in reached.items() if operators is None or c[0] <= operators}
        if number >= line.last_pin:  # from here on, all stations are alike
            layer = {d: c for d, c in layer.items() if d not in seen or c < seen[d]}
            seen.update(layer)
        if line.everything in layer:
            costs[number] = layer.pop(line.everything)
    return costs


def _mask(flags):
    return sum(1 << task for task, flag in enumerate(flags) if flag)


def _members(tasks):
    return [task for task in range(tasks.bit_length()) if tasks >> task & 1]


class _Stations:
    """What one station can hold, at one cycle."""

    def __init__(self, case, cycle):
        self.case, self.jobs = case, case.jobs
        self.cycle = int(cycle) if cycle == int(cycle) else cycle
        self.everything = (1 << len(case.jobs)) - 1
        self.last_pin = max(max(job.allowed, default=0) for job in case.jobs)
        self.most = self.last_pin + len(case.jobs)
        self.before = [sum(1 << other for other in set(job.before)) for job in case.jobs]
        self.after = [_mask(i in job.before for job in case.jobs) for i in range(len(case.jobs))]
        groups = set().union(*(job.together for job in case.jobs))
        self.groups = [_mask(group in job.together for job in case.jobs) for group in groups]
        self.staff = functools.cache(self._staff)
        self.barred = functools.cache(self._barred)
        self.unpinned_loads = functools.cache(self._unpinned_loads)

    def loads(self, done, number):
        """Each set of tasks that station `number` can take next, with its operators."""
        barred = self.barred(number)
        loads = [(load, staff) for load, staff in self.unpinned_loads(done) if not load & barred]
        if number < self.last_pin:
            loads.append((0, 1 if self.case.most_operators == 1 else 0))
        return loads

    def _barred(self, number):
        return _mask(job.allowed and number not in job.allowed for job in self.jobs)

    def _unpinned_loads(self, done):
        left = _members(self.everything & ~done)

        def grow(loads, order, needs, other_leg):
            # The tasks of one leg: each is added after all that it needs.
            for task in order:
                if self.jobs[task].leg != other_leg:
                    bit, missing = 1 << task, needs[task] & ~done
                    loads += [
                        (load | bit, leg | bit)
                        for load, leg in loads
                        if not load & bit and not missing & ~leg and self.staff(load | bit)
                    ]
            return {load for load, _ in loads}

        loads = grow([(0, 0)], left, self.before, 1)
        if self.case.u:
            loads = grow([(load, 0) for load in loads], left[::-1], self.after, 0)
        whole = (load for load in loads if all(load & g in (0, g) for g in self.groups))
        return [(load, self.staff(load)) for load in whole if load]

    def _staff(self, load):
        """The fewest operators for these tasks; None if they cannot share a station."""
        case, jobs = self.case, [self.jobs[task] for task in _members(load)]
        time = sum(job.time for job in jobs)
        if time > case.most_operators * self.cycle:
            return None
        apart = [group for job in jobs for group in job.apart]
        types = set().union(*(job.machines for job in jobs))
        if (
            len({job.zone for job in jobs} - {None}) > 1
            or len(set(apart)) < len(apart)
            or len(types) > (case.machine_types or math.inf)
            or any(sum(job.amounts[i] for job in jobs) > most for i, most in enumerate(case.limits))
        ):
            return None
        for k in range(1, case.most_operators + 1):
            peaks_hold = case.peak_time is None or _peak(jobs) <= k * case.peak_time
            if time <= k * self.cycle and peaks_hold and (case.crew == 1 or self._crewed(load, k)):
                return k
        return None

    def _crewed(self, load, most):
        """Whether `most` operators can do the tasks: in some order, each as early as it can be."""
        case, tasks = self.case, _members(load)
        held = {self.jobs[task].post for task in tasks} - {None}
        if len(held) > most:
            return False
        posts = [*held, *[post for post in range(case.crew) if post not in held]][:most]

        @functools.cache
        def finish(done, operators, ready):
            # operators: when each is free, and the tasks that count towards their peaks.
            # ready: for each task that is left, when its finished predecessors let it start.
            if done == load:
                return True
            for task, earliest in ready:
                job = self.jobs[task]
                if self.before[task] & load & ~done:
                    continue
                for i, (free, own) in enumerate(operators):
                    end = max(free, earliest) + job.time
                    if end > self.cycle or job.post not in (None, posts[i]):
                        continue
                    if case.peak_time is not None:
                        own |= 1 << task
                        if _peak([self.jobs[t] for t in _members(own)]) > case.peak_time:
                            continue
                    later = tuple(
                        (t, max(at, end) if self.before[t] >> task & 1 else at)
                        for t, at in ready
                        if t != task
                    )
                    busy = (*operators[:i], (end, own), *operators[i + 1 :])
                    if finish(done | 1 << task, busy, later):
                        return True
            return False

        return finish(0, ((0, 0),) * most, tuple((task, 0) for task in tasks))


def _peak(jobs):
    return max(map(sum, zip(*(job.peaks for job in jobs), strict=True)), default=0)
