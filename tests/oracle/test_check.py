"""`check` against the oracle's own, on valid answers and on ones that are broken at random."""

import random
from dataclasses import replace

import pytest

import oracle
import taktline as tl
from brute import assert_kept, seeds
from oracle_adapters import public
from oracle_cases import LAYOUTS, mixture, planted_case, random_case
from oracle_check import Answer, faults

pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")

every_layout = pytest.mark.parametrize("layout", LAYOUTS, ids=lambda x: "+".join(x) or "straight")


def with_columns(line, **columns):
    """The line with today's place of each task, from lists by task."""
    tasks = [
        {**task, **{name: values[int(task["id"])] for name, values in columns.items()}}
        for task in line.to_dict()["tasks"]
    ]
    return tl.Line([tl.Task(**task) for task in tasks])


def columns_of(case, answer):
    columns = {"current": answer.stations}
    if case.u:
        columns["leg"] = [("out", "back")[leg] for leg in answer.legs]
    if case.parallel > 1 and answer.operators:
        columns["operators"] = [answer.operators[station - 1] for station in answer.stations]
    if case.crew > 1:
        columns |= {"operator": [post + 1 for post in answer.posts], "start": answer.starts}
    return columns


def disturbed(rng, case, cycle, answer):
    """With one thing changed, which may or may not break a rule."""
    choices = {"stations": range(1, answer.count + 1)}
    choices |= {"legs": range(2)} if case.u else {}
    choices |= {"operators": range(1, case.parallel + 2)} if case.parallel > 1 else {}
    choices |= {"posts": range(case.crew), "starts": range(cycle)} if case.crew > 1 else {}
    field = rng.choice(list(choices))
    values = list(getattr(answer, field))
    values[rng.randrange(len(values))] = rng.choice(choices[field])
    # A crew is as large as its schedule says, and parallel operators are worked out if left out.
    operators = answer.operators if case.parallel > 1 and rng.random() < 0.7 else ()
    return replace(answer, **{"operators": operators, field: tuple(values)})


@every_layout
def test_check_agrees_on_given_answers(layout):
    verdicts = set()
    compared = 0
    for seed in seeds(6):
        rng = random.Random(seed)
        case, cycle, planted = planted_case(seed, mixture(seed, layout), 3, cycle=40, idle=0.6)
        line, keywords = public(case, seed)
        for answer in [planted, *(disturbed(rng, case, cycle, planted) for _ in range(8))]:
            if len(set(answer.stations)) < planted.count:
                continue
            given = with_columns(line, **columns_of(case, answer))
            result = tl.check(given, cycle_time=cycle, **keywords)
            assert result.valid == (not faults(case, cycle, answer)), (seed, answer, result.reason)
            verdicts.add(result.valid)
            compared += 1
    assert verdicts == {True, False}
    assert_kept(compared, 50)


@pytest.mark.parametrize("layout", [("crew",), ("two-sided",)], ids="".join)
def test_check_finds_a_schedule_if_there_is_one(layout):
    verdicts = set()
    for seed in seeds(24):
        rng = random.Random(seed)
        case, _ = random_case(seed, (*layout, *["peaks"] * (seed % 4 == 0)), (2, 7))
        posts = [rng.randrange(case.crew) if job.post is None else job.post for job in case.jobs]
        columns, held = {"current": [1] * len(posts)}, case
        if seed % 2:
            columns["operator"] = [post + 1 for post in posts]
            jobs = (replace(job, post=post) for job, post in zip(case.jobs, posts, strict=True))
            held = replace(case, jobs=tuple(jobs))
        shortest = oracle.shortest_cycle(held, stations=1)
        cycle = max(1, int(shortest or case.total) - (seed % 3 == 0))
        line, keywords = public(case, seed)
        result = tl.check(with_columns(line, **columns), cycle_time=cycle, **keywords)
        assert result.valid == (shortest is not None and shortest <= cycle), (seed, result.reason)
        verdicts.add(result.valid)
    assert verdicts == {True, False}


def test_check_finds_the_legs_of_a_u_if_there_are_any():
    verdicts = set()
    for seed in seeds(24):
        rng = random.Random(seed)
        case, _ = random_case(seed, ["u"], (4, 7))
        stations = [1, 2, 3, *(rng.randint(1, 3) for _ in case.jobs[3:])]
        rng.shuffle(stations)
        cycle, tasks = max(1, case.total), range(len(stations))
        legs = (tuple(bits >> task & 1 for task in tasks) for bits in range(1 << len(tasks)))
        possible = any(not faults(case, cycle, Answer(tuple(stations), way)) for way in legs)
        line, keywords = public(case, seed)
        result = tl.check(with_columns(line, current=stations), cycle_time=cycle, **keywords)
        assert result.valid == possible, (seed, result.reason)
        verdicts.add(possible)
    assert verdicts == {True, False}


@every_layout
def test_a_solved_balance_passes_the_check_from_each_kind_of_file(layout, tmp_path):
    solved = 0
    for seed in seeds(3):
        case, cycle = random_case(seed, mixture(seed, layout), (4, 9))
        line, keywords = public(case, seed)
        result = tl.balance(line, cycle, threads=1, **keywords)
        if result.valid:
            path = tmp_path / f"answer{seed}.{['json', 'csv', 'xlsx'][seed % 3]}"
            tl.write(result, path)
            again = tl.check(line, path, cycle_time=cycle, **keywords)
            assert again.valid, (seed, again.reason)
            figures = [[(s.load, s.operators) for s in r.stations] for r in (result, again)]
            assert figures[0] == figures[1], seed
            solved += 1
    assert_kept(solved, 3)
