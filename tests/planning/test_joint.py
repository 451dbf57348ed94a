"""The joint plan against every balance with every sequence."""

import functools
import itertools
import math
import random
from dataclasses import replace
from fractions import Fraction

import pytest

import oracle
import taktline as tl
from bench.generate import mixed_line
from brute import assert_kept, seeds
from oracle_adapters import MODELS, answer_of, public
from oracle_cases import mixture, planted_case, random_case
from oracle_check import faults
from taktline import _core
from taktline.planning.launch import best_sequence, mix_on

pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")

LIMITS = {"threads": 1, "time_limit": 60}


def overload(times, order, cycle, length, operators, returning):
    total = 0
    for own in (order[first::operators] for first in range(operators)):
        start = 0
        for count, model in enumerate(own, 1):
            limit = operators * (min(length, cycle) if returning and count == len(own) else length)
            total += max(0, start + times[model] - limit)
            start = max(0, min(start + times[model], limit) - operators * cycle)
    return total


def model_loads(case, tasks):
    jobs = [case.jobs[task] for task in tasks]
    return tuple(sum(j.peaks[m] * j.take_rate for j in jobs) for m in range(len(case.mix)))


def least_overload(case, balances, cycle, lengths, returning):
    units = [model for model, demand in enumerate(case.mix) for _ in range(demand)]
    orders = set(itertools.permutations(units))

    @functools.cache
    def by_order(tasks, operators, length):
        times = [int(load) if load == int(load) else load for load in model_loads(case, tasks)]
        return [overload(times, order, cycle, length, operators, returning) for order in orders]

    def best(balance):
        stations = zip(balance, lengths, strict=False)
        rows = [by_order(tuple(tasks), k or 1, length) for (tasks, k), length in stations]
        return min(map(sum, zip(*rows, strict=True)))

    return min(map(best, balances))


def mixed_case(seed, layout):
    """Two or three models that differ widely, so that most plans leave some overload."""
    rng = random.Random(seed)
    features = mixture(seed, layout, 0.2)
    case, _ = random_case(seed, [name for name in features if name != "peaks"], (5, 7))
    mix = rng.choice([(3, 3), (2, 5), (4, 3), (2, 2, 1), (3, 1, 2), (2, 0, 3)])
    jobs = []
    for job in case.jobs:
        peaks = tuple(rng.choice([job.time // 4, job.time, job.time * 3 // 2]) for _ in mix)
        rate = rng.choice([Fraction(1)] * 4 + [Fraction(3, 4)])
        mean = rate * sum(t * demand for t, demand in zip(peaks, mix, strict=True)) / sum(mix)
        jobs.append(replace(job, time=mean, peaks=peaks, take_rate=rate))
    # Nearly full stations leave the most to choose between.
    tight = math.ceil(sum(job.time for job in jobs) * Fraction(11, 10) / rng.randint(2, 4))
    cycle = max(1, tight, math.ceil(max(job.time for job in jobs) / case.parallel))
    peak_time = cycle * 3 // 2 if "peaks" in features and all(mix) else None
    return replace(case, jobs=tuple(jobs), mix=mix, peak_time=peak_time), cycle, rng


def assert_sound(case, plan, lengths, returning=False):
    """The balance keeps every rule, and the overload is that of the sequence on it."""
    answer, cycle = answer_of(case, plan.balance), Fraction(str(plan.balance.cycle_time))
    assert faults(case, cycle, answer) == []
    order = [MODELS.index(model) for model in plan.sequence.sequence]
    assert tuple(map(order.count, range(len(case.mix)))) == case.mix
    stations = zip(answer.by_station(), answer.operators, lengths, strict=False)
    assert Fraction(str(plan.overload)) == sum(
        overload(model_loads(case, tasks), order, cycle, length, operators or 1, returning)
        for tasks, operators, length in stations
    )
    assert plan.lower_bound <= plan.sequence.lower_bound <= plan.overload <= plan.two_step_overload


@pytest.mark.parametrize("layout", [(), ("parallel",)], ids=["straight", "parallel"])
@pytest.mark.parametrize("question", ["fewest", "spare", "shortest"])
def test_a_small_plan_is_the_best_of_all(layout, question, monkeypatch):
    gains, engines = 0, [_core.exact_plan_alone, _core.least_joint_overload]
    compared = 0
    for seed in seeds(18):
        case, cycle, rng = mixed_case(seed, layout)
        line, keywords = public(case, seed)
        best = oracle.fewest_operators(case, cycle)
        if best is None or not case.total:
            continue
        operators = best[0] + (question == "spare")
        stations = len(case.jobs) + 5 if layout else operators
        keywords |= {"cycle_time": cycle} if question != "shortest" else {}
        keywords |= {"operators": operators} if question != "fewest" else {}
        if question == "shortest":
            shortest = oracle.shortest_cycle(case, operators)
            cycle = Fraction(math.ceil(shortest * 10**6), 10**6)
        lengths = [int(cycle * rng.uniform(0.85, 1.15)) + 1 for _ in range(stations)]
        # Parallel stations cost nothing while empty, which gives too many ways to skip some.
        alike = seed % 3 > 0 or (layout and any(job.allowed for job in case.jobs))
        lengths = lengths[:1] * stations if alike else lengths
        given, returning = lengths[0] if alike else lengths, seed % 4 == 1
        if cycle > 10**5 and question == "shortest":
            continue  # six decimals of that are more digits than a day may have
        keywords |= {"station_length": given, "return_to_start": returning, **LIMITS}
        balances = oracle.balances(case, cycle, stations, alike)
        within = (balance for balance in balances if sum(k for _, k in balance) <= operators)
        least = least_overload(case, within, cycle, lengths, returning)
        for engine in engines:
            monkeypatch.setattr(_core, "least_joint_overload", engine)
            plan = tl.plan(line, **keywords)
            assert (plan.status, Fraction(str(plan.overload))) == ("optimal", least), seed
            assert plan.balance.operators <= operators and plan.lower_bound == plan.overload
            assert_sound(case, plan, lengths, returning)
        gains += plan.overload < plan.two_step_overload
        compared += 1
    assert gains > 0
    assert_kept(compared, 11 if question == "shortest" else 17)


@pytest.mark.parametrize("layout", [(), ("parallel",)], ids=["straight", "parallel"])
def test_a_long_restricted_line_and_a_long_day_get_a_sound_plan(layout):
    planned = 0
    for seed in seeds(4):
        features = (*mixture(seed, layout, 0.4), "peaks")
        case, cycle, _ = planted_case(seed, features, stations=12, idle=0.15)
        if not case.mix:
            continue
        case = replace(case, mix=tuple(demand * [7, 101][seed % 2] for demand in case.mix))
        line, keywords = public(case, seed)
        plan = tl.plan(line, cycle, station_length=110, **keywords, **LIMITS, iterations=20_000)
        assert_sound(case, plan, itertools.repeat(110))
        planned += 1
    assert_kept(planned, 3)


def test_the_sequence_on_parallel_stations_is_the_best_for_them():
    compared = 0
    for seed in seeds(30):
        case, cycle, _ = mixed_case(seed, ["parallel"])
        line, keywords = public(case, seed)
        balance, returning = tl.balance(line, cycle, **keywords, **LIMITS), seed % 2 == 0
        if balance.valid:
            answer, length = answer_of(case, balance), cycle * 11 // 10 + 1
            stations = list(zip(answer.by_station(), answer.operators, strict=True))
            least = least_overload(case, [stations], cycle, itertools.repeat(length), returning)
            limits = {**LIMITS, "seed": 0, "iterations": None, "on_progress": None}
            found = best_sequence(mix_on(balance, length), returning, **limits)
            assert (found.status, Fraction(str(found.value))) == ("optimal", least), seed
            compared += 1
    assert_kept(compared, 27)


def test_the_two_steps_are_the_start_and_the_run_repeats():
    line, mix = mixed_line(60, 5, 40, seed=3)
    limits = {**LIMITS, "iterations": 400_000}
    balance = tl.balance(line, mix=mix, **limits)
    times = {model: [station.model_loads[model] for station in balance.stations] for model in mix}
    apart = tl.sequence(tl.Mix(mix, times, 1050, 1000), **limits)
    plan, again = (tl.plan(line, mix=mix, station_length=1050, **limits) for _ in range(2))
    assert plan.overload < plan.two_step_overload == apart.value
    assert len(plan.balance.stations) == len(balance.stations)
    assert plan.balance.stations == again.balance.stations
    assert plan.sequence.sequence == again.sequence.sequence


def test_several_threads_give_a_checked_plan():
    line, mix = mixed_line(60, 5, 40, seed=3)
    plan = tl.plan(line, mix=mix, station_length=1050, threads=3, time_limit=60, iterations=900_000)
    assert tl.check(line, plan.balance).valid
    assert tl.check(plan.sequence.mix, plan.sequence).value == plan.overload
