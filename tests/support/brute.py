"""Random lines, and answers to them by plain enumeration that uses nothing of the solver."""

import functools
import itertools
import os
import random

import taktline as tl

# TAKTLINE_ROUNDS=20 makes every property test twenty times as long.
ROUNDS = float(os.environ.get("TAKTLINE_ROUNDS", "1"))

RESTRICTIONS = ("zone", "together", "apart", "allowed")


def seeds(count):
    return range(max(1, round(count * ROUNDS)))


def assert_kept(count, least):
    """For a loop over `seeds` that skips cases: it kept `least` of them or more in one round.

    More rounds start with the same seeds. The later ones may be less lucky, so they need only keep
    cases at half that rate. Less than a round may well keep none.
    """
    __tracebackhide__ = True
    floor = least * max(1, ROUNDS / 2) if ROUNDS >= 1 else 0
    assert count >= floor, f"the loop kept {count} cases, and should keep {floor:g} or more"


def random_line(seed, size=(1, 7), kinds=None, current=False):
    """A line and a cycle time. Tasks are numbered in working order, and listed shuffled."""
    rng = random.Random(seed)
    count = rng.randint(*size)
    if kinds is None:
        kinds = [kind for kind in RESTRICTIONS if rng.random() < 0.4]
    cycle = rng.choice([4, 6, 10, 12, 30, 100, 10**6 + 1])
    low, high = rng.choice([(0, 1), (0, 0.6), (0.2, 0.7), (0.3, 0.6), (0, 0.3)])
    density, olds = rng.choice([0, 0.1, 0.25, 0.5]), rng.randint(1, 5)
    tasks = []
    for task in range(count):
        fields = {}
        if "zone" in kinds and rng.random() < 0.7:
            fields["zone"] = rng.choice("xyz")
        if "together" in kinds:
            fields["together"] = [group for group in "gh" if rng.random() < 1.3 / (count + 2)]
        if "apart" in kinds:
            fields["apart"] = [group for group in "pq" if rng.random() < 0.3]
        if "allowed" in kinds and rng.random() < 0.3:
            fields["allowed"] = rng.sample(range(1, 6), rng.randint(1, 4))
        if current and (task == 0 or rng.random() < 0.9):
            fields["current"] = 1 + task * olds // count if seed % 2 else rng.randint(1, olds)
        time = rng.randint(int(low * cycle), int(high * cycle))
        before = [other for other in range(task) if rng.random() < density]
        tasks.append(tl.Task(task, time, before, **fields))
    rng.shuffle(tasks)
    return tl.Line(tasks), cycle


def planted_line(seed, count, share=0.0, cycle=1000, idle=0.1):
    """A large line that is built around a balance, so it has one whatever its restrictions."""
    rng = random.Random(seed)
    times, stations, load = [], [], cycle
    for _ in range(count):
        times.append(rng.randint(cycle // 20, cycle // 2))
        opens = load + times[-1] > cycle or load > (1 - idle) * cycle
        stations.append((stations[-1] if stations else 0) + opens)
        load = times[-1] + (0 if opens else load)
    fields = [{"together": [], "apart": []} for _ in times]
    for task in rng.sample(range(count - 20), int(share * count)):
        station, kind = stations[task], rng.choice(RESTRICTIONS)
        other = task + (1 if kind == "together" else rng.randint(1, 19))
        if kind == "zone":
            fields[task]["zone"] = station % 3
        elif kind == "allowed":
            reach = rng.choice([0, 1, 5])
            fields[task]["allowed"] = range(max(1, station - reach), station + reach + 1)
        elif (stations[other] == station) == (kind == "together"):
            for member in (task, other):
                fields[member][kind].append(f"g{task}")
    tasks = []
    for task, time in enumerate(times):
        before = {task - rng.randint(1, 30) for _ in range(rng.randint(0, 3))}
        before = [other for other in before if other >= 0]
        tasks.append(tl.Task(task, time, before, current=stations[task], **fields[task]))
    rng.shuffle(tasks)
    return tl.Line(tasks), stations[-1]


def allows(task, station):
    spans = (part.split("-") for part in task.allowed.split())
    return not task.allowed or any(int(s[0]) <= station <= int(s[-1]) for s in spans)


def compatible(a, b, same_station):
    if not same_station:
        return not set(a.together) & set(b.together)
    return not set(a.apart) & set(b.apart) and not (a.zone and b.zone and a.zone != b.zone)


def balances(line, stations, cycle=None):
    """Every valid way to put the tasks in stations 1 .. `stations`, as {id: station}."""
    tasks = sorted(line.tasks, key=lambda task: int(task.id))
    place = {}

    def extend(done):
        if done == len(tasks):
            yield dict(place)
            return
        task = tasks[done]
        first = max((place[other] for other in task.predecessors), default=1)
        for station in range(first, stations + 1):
            load = task.time + sum(t.time for t in tasks[:done] if place[t.id] == station)
            if (cycle is not None and load > cycle) or not allows(task, station):
                continue
            if all(compatible(task, t, place[t.id] == station) for t in tasks[:done]):
                place[task.id] = station
                yield from extend(done + 1)

    return extend(0)


def fewest_stations(line, cycle):
    """Breadth first over the sets of tasks done, with every load. None if there is no balance."""
    tasks = sorted(line.tasks, key=lambda task: int(task.id))
    clash = [sum(1 << j for j, b in enumerate(tasks) if not compatible(a, b, True)) for a in tasks]
    tied = [sum(1 << j for j, b in enumerate(tasks) if not compatible(a, b, False)) for a in tasks]
    before = [sum(1 << int(other) for other in task.predecessors) for task in tasks]

    def loads(done, station, start=0, load=0, room=cycle):
        if all(tied[i] & ~load == 0 for i in range(start) if load >> i & 1):
            yield load
        for i in range(start, len(tasks)):
            ready = not done >> i & 1 and before[i] & ~(done | load) == 0
            if (
                ready
                and tasks[i].time <= room
                and not clash[i] & load
                and allows(tasks[i], station)
            ):
                yield from loads(done, station, i + 1, load | 1 << i, room - tasks[i].time)

    last_pin = 5 if any(task.allowed for task in tasks) else 0
    seen, layer = {0}, {0}
    for station in range(1, len(tasks) + 6):
        reached = {done | load for done in layer for load in loads(done, station)}
        if (1 << len(tasks)) - 1 in reached:
            return station
        # Past the pins, waiting a station opens nothing new.
        layer = reached if station <= last_pin else reached - seen
        seen |= reached
    return None


def longest_load(line, place):
    return max(sum(t.time for t in line.tasks if place[t.id] == s) for s in set(place.values()))


def count_moves(line, place):
    """Over every order-keeping match of today's stations to the new ones."""
    homed = [task for task in line.tasks if task.current is not None]
    olds, news = sorted({task.current for task in homed}), sorted(set(place.values()))

    @functools.cache
    def kept(i, j):
        if i == len(olds) or j == len(news):
            return 0
        stay = sum(task.current == olds[i] and place[task.id] == news[j] for task in homed)
        return max(kept(i + 1, j), kept(i, j + 1), stay + kept(i + 1, j + 1))

    return len(homed) - kept(0, 0)


def placement(result):
    return {id: station.number for station in result.stations for id in station.tasks}


def assert_valid(line, place, cycle):
    assert sorted(place) == sorted(task.id for task in line.tasks)
    assert longest_load(line, place) <= cycle
    for task in line.tasks:
        assert allows(task, place[task.id])
        assert all(place[other] <= place[task.id] for other in task.predecessors)
    restricted = [task for task in line.tasks if task.zone or task.together or task.apart]
    for a, b in itertools.combinations(restricted, 2):
        assert compatible(a, b, place[a.id] == place[b.id])
