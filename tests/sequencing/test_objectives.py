"""Each objective under each rule, and each part of the engine alone, against brute force."""

import math
import random
from collections import Counter
from fractions import Fraction

import pytest

import taktline as tl
from brute import assert_kept, seeds
from days import level, random_case, solved_case
from taktline import _core
from taktline.options.table import Question
from taktline.sequencing.day import scale
from taktline.sequencing.measures import least_level
from taktline.sequencing.reasons import why_excess

CASES = seeds(400)
LIMITS = {"time_limit": math.inf, "iterations": 10**7}


def day_of(case):
    question = case.question()
    return scale(case.mix(), Question(**question))


def assert_keeps_the_list(case, result):
    """Every order once, the fixed ones in place, and equal ones as they came in."""
    rows = [int(id[1:]) for id in result.orders]
    assert sorted(rows) == list(range(len(case.units)))
    assert all(rows[position] == row for position, row in case.fixed.items())
    for unit in set(case.units):
        equal = [row for row in rows if case.units[row] == unit and row not in case.fixed.values()]
        assert equal == sorted(equal)
    order = case.launched(result)
    assert not case.long_runs(order)
    assert result.sequence == tuple(unit.model for unit in order)
    assert result.excess == (case.excess(order) if case.rules else None)
    assert result.overload == (case.overload(order) if case.lengths else None)
    assert result.level == float(case.level(order))


@pytest.mark.parametrize("objective", ["excess", "overload", "level"])
def test_small_days_are_proved(objective):
    seen = Counter()
    for seed in CASES:
        case, scores = solved_case(seed)
        if not {"excess": case.rules, "overload": case.lengths, "level": True}[objective]:
            continue
        result = tl.sequence(
            case.mix(), objective=objective, threads=1 + seed % 2, **case.question(), **LIMITS
        )
        scores = [score for score in scores if objective == "excess" or score[0] == 0]
        seen[result.status, bool(case.after), bool(case.fixed)] += 1
        if not scores:
            assert (result.status, result.sequence, result.value) == ("infeasible", (), None), seed
            assert result.reason
            continue
        best = min(score[("excess", "overload", "level").index(objective)] for score in scores)
        assert result.status == "optimal", seed
        assert result.value == result.lower_bound == float(best), seed
        if objective == "excess" and case.lengths:
            assert result.overload == result.details["overload_bound"] == min(scores)[1], seed
        assert_keeps_the_list(case, result)
        checked = tl.check(result.mix, result)
        assert (checked.valid, checked.objective, checked.value) == (True, objective, result.value)
    assert len(seen) == 8
    solved = sum(count for (status, *_), count in seen.items() if status == "optimal")
    assert_kept(solved, {"excess": 240, "overload": 125, "level": 200}[objective])


@pytest.mark.parametrize("tables", [False, True])
def test_no_bound_on_the_excess_is_above_the_optimum(tables):
    compared = tight = exact = 0
    for seed in CASES:
        case, scores = solved_case(seed)
        bound = _core.rule_bounds(day_of(case).core_day, tables)
        if scores:
            assert bound <= min(scores)[0], seed
            compared += 1
            tight += 0 < bound == min(scores)[0]
            if tables and len(case.rules) == 1 and not case.max_run:
                assert bound == min(scores)[0], seed
                exact += 1
    assert_kept(compared, 300)
    assert_kept(tight, 90)
    assert_kept(exact, 45 if tables else 0)


def test_a_reason_is_given_exactly_when_one_rule_cannot_be_kept():
    compared = 0
    for seed in CASES:
        case, scores = solved_case(seed)
        if len(case.rules) == 1 and not case.max_run:
            assert bool(why_excess(day_of(case))) == (min(scores)[0] > 0), seed
            compared += 1
    assert_kept(compared, 45)


@pytest.mark.parametrize("tables", [False, True])
@pytest.mark.parametrize("width", [1, 3, 10_000])
def test_a_beam_bounds_the_optimum_and_a_wide_one_meets_it(width, tables):
    compared = 0
    for seed in CASES:
        case, scores = solved_case(seed)
        day, size = day_of(case), len(case.units)
        most = min(scores)[0] + seed % 2 if scores else 10**6
        within = [score for score in scores if score[0] <= most]
        floor = least_level(day.mix.demands)
        goals = {
            "excess": [score[0] for score in within],
            "level": [(score[2] - floor) * size for score in within],
        }
        if case.lengths:
            goals["overload"] = [Fraction(score[1], day.grid.number(1)) for score in within]
        for objective, values in goals.items():
            mix = day.core if objective == "overload" else None
            found = _core.beam_alone(day.core_day, objective, mix, most, width, tables)
            assert not values or found.bound <= min(values), (seed, objective)
            if width == 10_000:
                assert bool(found.sequence) == bool(values), (seed, objective)
                assert not values or found.bound == min(values), (seed, objective)
            compared += bool(values)
    assert_kept(compared, 800)


@pytest.mark.parametrize(
    ("windows", "rules"),
    [((1, 2, 3, 4, 5), (1, 5)), ((2, 5, 9, 10, 70), (1, 4)), ((3, 7), (20, 70))],
)
def test_the_kernel_prices_every_move_exactly(windows, rules):
    priced = 0
    for seed in seeds(40 if rules[1] < 10 else 6):
        case = random_case(
            seed,
            random.Random(seed).choice([2, 5, 12, 30, 75]),
            windows=windows,
            rules=rules,
            kinds=8,
        )
        day = day_of(case)
        number = {kind: index for index, kind in enumerate(day.wanted)}
        models = [number[kind] for kind in day.units.of_order]
        start = [model for row, model in enumerate(models) if row not in case.fixed.values()]
        for position, row in sorted(case.fixed.items()):
            start.insert(position, models[row])
        unit_of = dict(zip(models, case.units, strict=True))
        for step in _core.walk_windows(day.core_day, start, 400, seed)[::20]:
            order = [unit_of[model] for model in step.sequence]
            assert step.bound == case.excess(order) + _core.BREACH * case.long_runs(order), seed
            assert all(step.sequence[at] == start[at] for at in case.fixed)
            priced += 1
    assert_kept(priced, 460 if rules[1] < 10 else 95)


@pytest.mark.parametrize("objective", ["excess", "overload", "level"])
def test_a_search_that_is_cut_short_keeps_the_rules_and_repeats(objective):
    solved = 0
    for seed in seeds(24):
        case = random_case(seed, 60, windows=(2, 3, 5, 12), rules=(1, 3), kinds=12)
        if objective == "overload" and not case.lengths:
            continue
        limits = {"time_limit": math.inf, "iterations": 500 * seed, "threads": 1}
        first, second = (
            tl.sequence(case.mix(), objective=objective, **case.question(), **limits) for _ in "12"
        )
        assert first.orders == second.orders
        if first.valid:
            solved += 1
            assert_keeps_the_list(case, first)
            assert first.lower_bound <= first.value
            assert objective == "excess" or first.excess == 0
    assert_kept(solved, {"excess": 15, "overload": 3, "level": 4}[objective])


def least_level_by_states(demands):
    """Dynamic programming over the units made of each model."""
    n, layer = sum(demands), {(0,) * len(demands): 0}
    for k in range(1, n + 1):
        reached = {}
        for made, cost in layer.items():
            for i in (i for i, demand in enumerate(demands) if made[i] < demand):
                state = (*made[:i], made[i] + 1, *made[i + 1 :])
                reached[state] = min(reached.get(state, cost), cost)
        layer = {
            state: cost + sum((n * x - k * d) ** 2 for x, d in zip(state, demands, strict=True))
            for state, cost in reached.items()
        }
    return Fraction(layer[tuple(demands)], n * n)


def test_the_level_schedule_is_exact_and_shows_its_pattern():
    for seed in seeds(40):
        rng = random.Random(seed)
        times = rng.choice([1, 1, 2, 3])
        demands = [times * rng.choice([0, 1, 1, 2, rng.randint(1, 9 // times)]) for _ in range(4)]
        demands.append(times * rng.randint(1, 20 // times))
        result = tl.sequence(tl.Mix(demands), threads=1, **LIMITS)
        best = least_level_by_states(demands)
        assert (result.status, result.value, level(result.sequence)) == (
            "optimal",
            float(best),
            best,
        )
        repeats = math.gcd(*demands)
        assert result.pattern == (
            None if repeats == 1 else result.sequence[: sum(demands) // repeats]
        )
        assert repeats == 1 or result.pattern * repeats == result.sequence
        early = tl.sequence(tl.Mix(demands), threads=1, iterations=seed)
        assert early.lower_bound <= float(best) <= early.value


def test_a_level_schedule_makes_up_for_fixed_units_at_once():
    models = "B" * 30 + "AAB" * 90
    mix = tl.Mix(
        orders=[
            tl.Order(k, model, fixed=k + 1 if k < 30 else None) for k, model in enumerate(models)
        ]
    )
    best = tl.sequence(mix, threads=1, time_limit=math.inf)
    assert (best.status, best.value) == ("optimal", tl.sequence(mix, time_limit=0).value)


def test_a_longest_run_is_kept_at_once_whenever_it_can_be():
    for seed in seeds(60):
        rng = random.Random(seed)
        most, others = rng.randint(1, 3), [rng.randint(1, 40) for _ in range(rng.randint(1, 4))]
        room = most * (sum(others) + 1)
        fits = tl.sequence(tl.Mix([room, *others]), max_run=most, iterations=0, threads=1)
        assert tl.check(fits.mix, fits.sequence, max_run=most).valid
        result = tl.sequence(tl.Mix([room + 1, *others]), max_run=most, iterations=0)
        assert result.status == "infeasible"
        assert result.reason.startswith(
            f"{room + 1} of {room + 1 + sum(others)} units are of model 1"
        )


def test_a_planted_sequence_without_excess_is_found():
    rng, rules = (
        random.Random(1),
        {"a": (1, 2), "b": (2, 3), "c": (1, 3), "d": (2, 5), "e": (2, 12)},
    )
    line = []
    for _ in range(150):
        fits = (n for n, (p, q) in rules.items() if sum(n in unit for unit in line[1 - q :]) < p)
        line.append([name for name in fits if rng.random() < 0.85])
    held = rng.sample(range(150), 6)
    orders = [
        tl.Order(k, None, unit, fixed=k + 1 if k in held else None) for k, unit in enumerate(line)
    ]
    rng.shuffle(orders)
    result = tl.sequence(tl.Mix(orders=orders, ratio=rules), threads=1, **LIMITS)
    assert (result.status, result.value) == ("optimal", 0)


def test_public_car_sequences(data):
    for name, least in (("200-90-01", 0), ("100-4-72", 0), ("100-19-71", 2), ("pb_200_01", 0)):
        mix = tl.read_mix(data / "cars" / f"{name}.txt")
        result = tl.sequence(mix, threads=1, time_limit=math.inf, iterations=5 * 10**6)
        assert result.lower_bound <= result.value == least


@pytest.mark.parametrize("method", ["rule", "hh1", "hh2", "milp"])
def test_the_papers_methods_refuse_by_name(method):
    orders = [tl.Order(1, "A", fixed=2), tl.Order(2, "B")]
    timing = {"times": {"A": [3], "B": [1]}, "station_lengths": 3, "cycle_time": 2}
    mix = tl.Mix({"A": 1, "B": 1}, **timing)
    for subject, question, name in (
        (mix, {"after": ["A"]}, "after"),
        (mix, {"max_run": 1}, "max_run"),
        (mix, {"objective": "level"}, "the objective level"),
        (mix, {"ratio": {"A": "1/2"}, "objective": "overload"}, "spacing rules"),
        (tl.Mix(orders=orders, **timing), {}, "fixed units"),
    ):
        with pytest.raises(tl.InputError, match=f"{method} cannot take {name}; use auto"):
            tl.sequence(subject, method=method, **question)
