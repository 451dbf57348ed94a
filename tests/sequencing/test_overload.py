"""The kernel, the bounds and the searches against equations 3 and 4 in plain Python."""

import functools
import math
import random
import sysconfig

import pytest

import taktline as tl
from brute import assert_kept, seeds
from taktline import _core
from taktline.options.table import Question
from taktline.sequencing.day import scale


def overload(mix, order, returning=False):
    total = 0
    for k, length in enumerate(mix.station_lengths):
        start = 0
        for position, model in enumerate(order, 1):
            limit = min(length, mix.cycle_time) if returning and position == len(order) else length
            total += max(start + mix.times[model][k] - limit, 0)
            start = max(min(start + mix.times[model][k], limit) - mix.cycle_time, 0)
    return total


def orders(demands):
    if not any(demands):
        yield ()
    for model, demand in enumerate(demands):
        if demand:
            rest = (*demands[:model], demand - 1, *demands[model + 1 :])
            yield from ((model, *order) for order in orders(rest))


def random_mix(seed, units, stations=(1, 4), cycle=None, least_demand=1):
    """Times and lengths come on both sides of the cycle, and times on both sides of the length."""
    rng = random.Random(seed)
    cycle = cycle or rng.choice([5, 11, 90, 1001, 10**6 + 3])
    count, width = rng.randint(1, min(4, units)), rng.randint(*stations)
    demands = [least_demand] * count
    for _ in range(units - sum(demands)):
        demands[rng.randrange(count)] += 1
    lengths = [rng.randint(cycle * 9 // 10, cycle * 17 // 10) for _ in range(width)]
    # A 1 among the times keeps the core's ticks the same as these numbers.
    times = [[rng.randint(cycle // 4, cycle * 8 // 5) for _ in lengths] + [1] for _ in demands]
    return tl.Mix(demands, times, [*lengths, cycle], cycle)


@functools.cache
def solved_cases():
    cases = []
    for seed in seeds(200):
        mix, returning = random_mix(seed, 1 + seed % 8), seed % 3 == 0
        best = min(overload(mix, order, returning) for order in orders(mix.demands))
        cases.append((seed, mix, returning, best))
    return cases


@pytest.fixture(params=["baseline", "best"])
def vectors(request, monkeypatch):
    monkeypatch.setenv("TAKTLINE_VECTORS", request.param)
    if request.param == "baseline":
        assert _core.vector_path() == "baseline"
    elif sysconfig.get_platform().endswith(("aarch64", "arm64")):
        assert _core.vector_path() == "neon"
    elif _core.vector_path() == "baseline":
        pytest.skip("needs a processor with AVX2 or NEON")


def shifted(order, start, length, reverse, distance):
    part, rest = order[start : start + length], order[:start] + order[start + length :]
    return rest[: start + distance] + part[:: -1 if reverse else 1] + rest[start + distance :]


def swapped(order, a, a_length, b, b_length):
    a_end, b_end = a + a_length, b + b_length
    return order[:a] + order[b:b_end] + order[a_end:b] + order[a:a_end] + order[b_end:]


# Cycles that put the longest slack just inside and just outside each width of lane.
@pytest.mark.parametrize("cycle", [10, 90, 93, 11_700, 12_500, 760_000_000, 10**10])
@pytest.mark.parametrize("stations", [(1, 4), (30, 70)])
def test_every_move_is_priced_and_made_exactly(vectors, cycle, stations):
    for seed in seeds(12 if stations[0] == 1 else 2):
        rng = random.Random(seed)
        mix, returning = random_mix(seed, rng.randint(2, 14), stations, cycle), seed % 2 == 0
        order = [model for model, demand in enumerate(mix.demands) for _ in range(demand)]
        rng.shuffle(order)
        size, kernel = (
            len(order),
            _core.Kernel(scale(mix, Question(return_to_start=returning)).core, order),
        )
        for _ in range(12):
            now = overload(mix, order, returning)
            assert (kernel.sequence(), kernel.overload()) == (order, now)
            start = rng.randrange(size - 1)
            length, reverse = rng.randint(1, size - 1 - start), rng.random() < 0.5
            segment = _core.Segment(start, length)
            for step, count in ((1, size - start - length + 1), (-1, start + 1)):
                moved = [shifted(order, start, length, reverse, step * k) for k in range(count)]
                deltas = [overload(mix, new, returning) - now for new in moved]
                assert kernel.price_shifts(segment, reverse, step > 0, count) == deltas
            turned = [shifted(order, start, k + 1, True, 0) for k in range(size - start)]
            deltas = [overload(mix, new, returning) - now for new in turned]
            assert kernel.price_reversals(start, size - start) == deltas
            if rng.random() < 0.5:
                distance = rng.randint(-start, size - start - length)
                kernel.shift(segment, reverse, distance > 0, abs(distance))
                order = shifted(order, start, length, reverse, distance)
            else:
                other = rng.randint(start + length, size - 1)
                other_length = rng.randint(0, size - other)
                kernel.swap(segment, _core.Segment(other, other_length))
                order = swapped(order, start, length, other, other_length)


@pytest.mark.parametrize("cycle", [90, 10_000, 10**7, 10**10])
def test_swaps_are_priced_exactly_when_the_workers_return_between_them(vectors, cycle):
    for seed in seeds(25):
        rng = random.Random(seed)
        base = random_mix(seed, 12, (1, 40), cycle)
        rest = len(base.demands)
        times = [*base.times, [0] * len(base.stations)]
        mix = tl.Mix([*base.demands, 1], times, base.station_lengths, cycle)
        order = [model for model, demand in enumerate(base.demands) for _ in range(demand)]
        rng.shuffle(order)
        order.insert(6, rest)
        kernel, now = _core.Kernel(scale(mix, Question()).core, order), overload(mix, order)
        a, b = rng.randint(1, 3), rng.randint(1, 3)
        count = 7 - b
        deltas = [overload(mix, swapped(order, 2, a, 7 + k, b)) - now for k in range(count)]
        assert kernel.price_swaps(_core.Segment(2, a), _core.Segment(7, b), count) == deltas
        deltas = [overload(mix, swapped(order, k, b, 8, a)) - now for k in range(count)]
        assert kernel.price_swaps(_core.Segment(8, a), _core.Segment(0, b), count) == deltas


def test_no_bound_is_above_the_optimum():
    stronger = 0
    for seed, mix, returning, best in solved_cases():
        core = scale(mix, Question(return_to_start=returning)).core
        capacity, flow = _core.capacity_bound(core), _core.flow_bound(core)
        assert capacity <= flow <= best, seed
        stronger += flow > capacity
    assert_kept(stronger, 80)


@pytest.mark.parametrize("flows", [False, True])
def test_exact_search_finds_the_optimum(flows):
    for seed, mix, returning, best in solved_cases():
        found = _core.exact_alone(
            scale(mix, Question(return_to_start=returning)).core, flows, 1 << 24
        )
        assert found.bound == overload(mix, found.sequence, returning) == best, seed


def test_exact_search_claims_no_proof_when_its_memory_is_full():
    stopped = 0
    for seed, mix, returning, best in solved_cases():
        found = _core.exact_alone(scale(mix, Question(return_to_start=returning)).core, False, 4000)
        assert found.bound <= best, seed
        assert not found.sequence or overload(mix, found.sequence, returning) == best
        stopped += not found.sequence
    assert_kept(stopped, 25)


def numbers(result):
    return [result.mix.models.index(model) for model in result.sequence]


def test_auto_proves_small_mixes():
    for seed, mix, returning, best in solved_cases():
        result = tl.sequence(mix, return_to_start=returning, threads=1 + seed % 2)
        assert (result.status, result.value, result.lower_bound) == ("optimal", best, best), seed
        assert overload(mix, numbers(result), returning) == best
        assert sum(found.time for found in result.overloads) == best
        assert sum(station.overload for station in result.stations) == best


def test_a_seeded_search_repeats_on_both_vector_paths(monkeypatch):
    mix = tl.Mix(
        [9] * 8, [[60 + (i * 37 + k * k * 11) % 59 for k in range(9)] for i in range(8)], 110, 90
    )
    results = set()
    for path in ("baseline", "best", "best"):
        monkeypatch.setenv("TAKTLINE_VECTORS", path)
        results.add(tl.sequence(mix, iterations=300_000, threads=1, time_limit=math.inf).sequence)
    assert len(results) == 1


def test_decimal_times_zero_demand_and_idle_time():
    mix = tl.Mix({"A": 2, "B": 0, "C": 1}, {"A": [0.4], "B": [9], "C": [0.1]}, 0.45, 0.3)
    assert tl.sequence(mix).sequence == ("A", "C", "A")
    given = tl.check(mix, ["A", "A", "C"])
    assert (given.value, given.overloads) == (0.05, (tl.Overload(2, "A", "1", 0.05),))
    assert given.stations == (tl.StationOverload("1", 0.05, 0.05, 1),)
    assert tl.check(mix, ["A", "C", "A"], return_to_start=True).value == 0.1


def test_check_names_each_violation():
    result = tl.check(tl.Mix({"A": 2, "B": 1}, {"A": [1], "B": [1]}, 2, 1), ["A", "B", "X"])
    assert not result.valid
    assert [(found.kind, found.ids) for found in result.violations] == [
        ("unknown", ("X",)),
        ("demand", ("A",)),
    ]


def choice(rule, mix, order):
    """The paper's appendix, as the docs read it."""
    c, times, demands, units = mix.cycle_time, mix.times, mix.demands, sum(mix.demands)
    stations, stage = range(len(mix.stations)), len(order) + 1
    left = [demand - order.count(i) for i, demand in enumerate(demands)]
    mean = sum(map(sum, times)) / (len(times) * len(stations))
    work = [sum(n * row[k] for n, row in zip(demands, times, strict=True)) for k in stations]
    neck = work.index(max(work))
    lbw = sum(max(0, work[k] - c * (units - 1) - mix.station_lengths[k]) for k in stations)

    def idle(i):
        total = 0
        for k, length in enumerate(mix.station_lengths):
            end = c
            for model in [*order, i]:
                end = min(max(end - c, 0) + times[model][k], length)
            total += max(0, c - end)
        return total

    def priority(i):
        gaps = [abs(time - c) for time in times[i]]
        after = overload(mix, [*order, i])
        return [
            *(max(times[i]), -min(times[i]), -min(abs(t - mean) for t in times[i]), -min(gaps)),
            *(left[i], -left[i], left[i] * max(gaps), -left[i] * min(gaps), sum(gaps), -sum(gaps)),
            *(times[i][neck], -times[i][neck]),
            -abs((demands[i] - left[i] + 1) * units - stage * demands[i]),
            *(left[i] * sum(gaps), -left[i] * sum(gaps), after, idle(i), -after, -idle(i)),
            -abs(lbw * stage - after * units),
        ][rule - 1]

    return max((i for i in range(len(demands)) if left[i]), key=priority)


def test_each_rule_and_any_chain():
    for seed in seeds(120):
        rng = random.Random(seed)
        mix = random_mix(seed, 9, (2, 4), 90)
        chain = [1 + seed % 20] * 9 if seed < 80 else [rng.randint(1, 20) for _ in range(9)]
        order = []
        for rule in chain:
            order.append(choice(rule, mix, order))
        settings = {"rule": chain[0]} if seed < 80 else {"chain": chain}
        assert numbers(tl.sequence(mix, method="rule", **settings)) == order, seed


def improved(mix, order, depth, threads=1):
    import numpy as np

    core = scale(mix, Question()).core
    search, batch = _core.Reinsertion(core, 0), np.array([order, order[::-1]], np.int32)
    values = np.zeros(2, np.int64)
    search.improve(batch, values, depth, threads, _core.Budget(math.inf, _core.UNLIMITED, None))
    assert values.tolist() == [overload(mix, row) for row in batch.tolist()]
    return batch[0].tolist(), search.odds()


def test_reinsertion_ends_in_a_local_optimum_and_learns_its_lengths():
    for seed in seeds(20):
        mix = random_mix(seed, 12, (3, 5), 90)
        start = [model for model, demand in enumerate(mix.demands) for _ in range(demand)]
        order, odds = improved(mix, start, _core.Depth.FULL)
        assert (order, odds) == improved(mix, start, _core.Depth.FULL, threads=2)
        assert len(odds) == 8
        assert sum(odds) > 8 or overload(mix, order) == overload(mix, start)
        neighbours = (
            shifted(order, at, length, False, to - at)
            for length in range(1, 9)
            for at in range(13 - length)
            for to in range(13 - length)
        )
        assert min(overload(mix, other) for other in neighbours) == overload(mix, order)
        tenth = (overload(mix, start) - _core.capacity_bound(scale(mix, Question()).core)) / 10
        partly = overload(mix, improved(mix, start, _core.Depth.ONE_TENTH)[0])
        assert partly <= max(overload(mix, start) - tenth, overload(mix, order) + tenth)


@pytest.mark.parametrize("improve", ["none", "final", "pool", "pool-10"])
@pytest.mark.parametrize("method", ["hh1", "hh2"])
def test_scatter_search_beats_the_pure_rules_and_repeats(examples, method, improve):
    mix = tl.read_mix(examples / "day.csv", 88)
    limits = {"iterations": 3, "time_limit": math.inf}
    runs = [tl.sequence(mix, method=method, improve=improve, threads=n, **limits) for n in (1, 2)]
    assert runs[0].sequence == runs[1].sequence
    assert runs[0].value < tl.sequence(mix, method="rule").value
    assert runs[0].details["iterations"] <= 3
    if improve == "none":
        assert (
            tl.sequence(mix, method="rule", chain=runs[0].details["chain"]).value == runs[0].value
        )


def test_the_position_model_agrees(tmp_path):
    hard = [
        case for case in solved_cases() if case[1].cycle_time <= 1001 and sum(case[1].demands) > 5
    ]
    assert_kept(len(hard), 50)
    for seed, mix, returning, best in hard[:5]:
        result = tl.sequence(
            mix,
            method="milp",
            return_to_start=returning,
            export=tmp_path / "m.lp",
            time_limit=math.inf,
        )
        assert (result.status, result.value) == ("optimal", best), seed
    assert "x_1_1" in (tmp_path / "m.lp").read_text()


def test_several_threads_give_a_checked_sequence(examples):
    mix = tl.read_mix(examples / "day.csv", 86)
    mix = tl.Mix([3 * demand for demand in mix.demands], mix.times, mix.station_lengths, 87)
    result = tl.sequence(mix, threads=3, iterations=2_000_000, time_limit=math.inf)
    assert result.lower_bound <= result.value == overload(mix, numbers(result))
