"""Seeded cases for the oracle: small random ones, and large ones built around a known balance."""

import itertools
import random
from dataclasses import replace
from fractions import Fraction

from oracle import Case, Job
from oracle_check import Answer, peak

RULES = ("zone", "together", "apart", "allowed", "machines", "limits", "peaks")
LAYOUTS = ((), ("parallel",), ("u",), ("u", "parallel"), ("crew",), ("two-sided",))
# Two more features: "locks" holds some tasks to an operator or a leg, and "current" gives homes.


def mixture(seed, layout=None, share=0.3):
    """A layout (by turns, unless given) and a random choice of rules."""
    rng = random.Random(f"mixture {seed}")
    layout = LAYOUTS[seed % len(LAYOUTS)] if layout is None else layout
    return (*layout, *(rule for rule in RULES if rng.random() < share))


def random_case(seed, features=(), size=(1, 8)):
    """A case with these features, and a whole cycle time. It may have no balance."""
    rng = random.Random(f"case {seed}")
    count = rng.randint(*size)
    case = _layout(rng, features)
    cycle = rng.choice([4, 6, 10, 12, 30, 100, 10**6 + 1])
    spans = [(0, 1), (0.2, 0.7), (0.3, 0.6), (0.1, 0.8)]
    # Short tasks and few arcs give too many loads and states on a longer line.
    spans += [(0, 0.6), (0, 0.35)] if count <= 10 else []
    spans += [(0.2, 1.5), (0.1, case.parallel), (0.5, 1.2)] * 2 if case.parallel > 1 else []
    low, high = rng.choice(spans)
    arcs = rng.choice([0, 0.7, 1.2, 2] if count <= 8 else [1.2, 1.6, 2.2])
    reach, olds = rng.choice([3, 5, count if count <= 12 else 4]), rng.randint(1, 5)
    if "limits" in features:
        case = replace(case, limits=tuple(rng.randint(4, 12) for _ in range(rng.randint(1, 2))))
    if "machines" in features:
        case = replace(case, machine_types=rng.choice([1, 1, 2, 2, 3]))
    jobs = []
    for task in range(count):
        near = range(max(0, task - reach), task)
        before = tuple(other for other in near if rng.random() * len(near) < arcs)
        job = Job(rng.randint(int(low * cycle), int(high * cycle)), before)
        job = _with_rules(rng, job, case, features, count)
        if "current" in features and (task == 0 or rng.random() < 0.9):
            in_order = 1 + task * olds // count
            job = replace(job, current=in_order if seed % 2 else rng.randint(1, olds))
        jobs.append(job)
    case = replace(case, jobs=tuple(jobs))
    if "peaks" in features:
        case = _with_models(rng, case)
        tallest = -(-max(max(job.peaks) for job in case.jobs) // case.parallel)
        case = replace(case, peak_time=max(1, tallest, int(cycle * rng.uniform(0.9, 1.5))))
    return case, cycle


def planted_case(seed, features=(), stations=10, cycle=100, idle=0.0):
    """A case, its cycle time and a valid answer, whose operators are idle for that share at most.

    With no idle time no answer has fewer operators, nor a shorter cycle with as many.
    """
    rng = random.Random(f"planted {seed}")
    case = _layout(rng, features)
    slots, operators = [], []
    for station in range(1, stations + 1):
        operators.append(rng.randint(1, case.most_operators))
        crewed = case.crew > 1
        for post in rng.sample(range(case.crew), operators[-1] if crewed else 1):
            span = cycle * (1 if crewed else operators[-1])
            span -= rng.randint(0, int(idle * span))
            cuts = [0, *sorted(rng.sample(range(1, span), min(span - 1, rng.randint(1, 4)))), span]
            for start, end in itertools.pairwise(cuts):
                slots.append((int(case.u and rng.random() < 0.4), station, start, end, post))
    slots.sort(key=lambda slot: (slot[0], -slot[1] if slot[0] else slot[1], slot[2]))
    legs, places, starts, ends, posts = zip(*slots, strict=True)
    jobs = []
    for task in range(len(slots)):
        near = {task - rng.randint(1, 12) for _ in range(rng.randint(0, 3))}
        before = [other for other in sorted(near) if other >= 0]
        if case.crew > 1:
            before = [i for i in before if places[i] != places[task] or ends[i] <= starts[task]]
        held = rng.random() < (0.5 if case.two_sided else 0.1 * ("locks" in features))
        job = Job(
            ends[task] - starts[task],
            tuple(before),
            post=posts[task] if held and case.crew > 1 else None,
            leg=legs[task] if held and case.u else None,
            current=places[task] if "current" in features else None,
        )
        jobs.append(job)
    answer = Answer(places, legs, posts, starts if case.crew > 1 else (), tuple(operators))
    return _with_kept_rules(rng, replace(case, jobs=tuple(jobs)), answer, features), cycle, answer


def _layout(rng, features):
    sides = "two-sided" in features
    return Case(
        (),
        u="u" in features,
        parallel=rng.choice([2, 2, 3, 4]) if "parallel" in features else 1,
        crew=2 if sides else rng.choice([2, 2, 3]) if "crew" in features else 1,
        two_sided=sides,
    )


def _with_rules(rng, job, case, features, count):
    def some(labels, chance):
        return frozenset(label for label in labels if rng.random() < chance)

    fields = {"amounts": tuple(rng.randint(0, most * 2 // 3) for most in case.limits)}
    if "zone" in features and rng.random() < 0.6:
        fields["zone"] = rng.choice("xyz")
    if "together" in features:
        fields["together"] = some("gh", 1.3 / (count + 2))
    if "apart" in features:
        fields["apart"] = some("pq", 0.25)
    if "allowed" in features and rng.random() < min(0.3, 2 / count):
        stations = range(1, max(6, count * 2 // 3))
        fields["allowed"] = frozenset(rng.sample(stations, rng.randint(1, len(stations) - 1)))
    if "machines" in features:
        types = rng.choice([0, 1, 1, 1, 1, min(2, case.machine_types)])
        fields["machines"] = frozenset(rng.sample("abcd", types))
    if case.crew > 1 and rng.random() < (0.6 if case.two_sided else 0.3 * ("locks" in features)):
        fields["post"] = rng.randrange(case.crew)
    if case.u and "locks" in features and rng.random() < 0.2:
        fields["leg"] = rng.randrange(2)
    return replace(job, **fields)


def _with_models(rng, case):
    """Take rates, and times on one or two models, that leave each task's mean as it is."""
    mix = rng.choice([(), (1, 1), (1, 2), (2, 3)])
    jobs = []
    for job in case.jobs:
        rate = rng.choice([Fraction(1), Fraction(1), Fraction(1, 2), Fraction(4, 5)])
        rate = rate if job.time % rate.numerator == 0 else Fraction(1)
        full = int(job.time / rate)
        peaks = (full,)
        if mix:
            shift = rng.randint(-(full // mix[1]), full // mix[1])
            peaks = (full + shift * mix[1], full - shift * mix[0])
        jobs.append(replace(job, peaks=peaks, take_rate=rate))
    return replace(case, jobs=tuple(jobs), mix=mix)


def _with_kept_rules(rng, case, answer, features):
    """Rules that the answer keeps, with little to spare."""
    places, stations = answer.stations, answer.by_station()
    fields = [{"together": frozenset(), "apart": frozenset()} for _ in places]
    types = [rng.sample("abcdef", 2) for _ in stations]
    for task, station in enumerate(places):
        if "zone" in features and rng.random() < 0.4:
            fields[task]["zone"] = "xyz"[station // 2 % 3]
        if "allowed" in features and rng.random() < 0.1:
            reach = rng.choice([0, 1, 5])
            fields[task]["allowed"] = frozenset(range(max(1, station - reach), station + reach + 1))
        if "machines" in features and rng.random() < 0.8:
            fields[task]["machines"] = frozenset([rng.choice(types[station - 1])])
        if "limits" in features:
            fields[task]["amounts"] = (rng.randint(0, 9),)
        other = min(len(places) - 1, task + rng.randint(1, 6))
        kind = "together" if places[other] == station else "apart"
        if kind in features and other != task and rng.random() < 0.15:
            for member in (task, other):
                fields[member][kind] |= {f"g{task}"}
    jobs = tuple(replace(job, **more) for job, more in zip(case.jobs, fields, strict=True))
    case = replace(case, jobs=jobs, machine_types=2 if "machines" in features else None)
    if "limits" in features:
        most = max(sum(jobs[task].amounts[0] for task in tasks) for tasks in stations)
        case = replace(case, limits=(max(1, most),))
    if "peaks" in features:
        case = _with_models(rng, case)
        if case.crew > 1:
            posts = range(case.crew)
            owns = [[t for t in own if answer.posts[t] == p] for own in stations for p in posts]
            peaks = [peak(case, own) for own in owns]
        else:
            peaks = [
                -(-peak(case, own) // k) for own, k in zip(stations, answer.operators, strict=True)
            ]
        case = replace(case, peak_time=max(peaks))
    return case
