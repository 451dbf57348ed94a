"""A second rule for ties, and the table of a rule's choices."""

import random

import pytest

import taktline as tl
from brute import assert_kept, seeds
from oracle_adapters import public
from oracle_cases import mixture, random_case

pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")

TIES = "task,time,predecessors\nA,3,\nB,4,\nC,6,\nD,7,A\nE,5,B C D\n"


def by_rule(line, cycle, **options):
    return tl.balance(line, cycle, method="rule", threads=1, **options)


def tasks_of(result):
    return [set(station.tasks) for station in result.stations]


def test_a_second_rule_settles_what_the_rows_would(put):
    line = tl.read_line(put(TIES))
    assert by_rule(line, 10, rule="most-followers").value == 4
    result = by_rule(line, 10, rule="most-followers", tie_break="longest-time")
    assert tasks_of(result) == [{"A", "D"}, {"C", "B"}, {"E"}]
    assert (result.details["tie_break"], "steps" in result.details) == (1, False)


def test_the_steps_are_those_of_the_book(put):
    result = by_rule(tl.read_line(put(TIES)), 10, rule="most-followers", steps=True)
    tie = "most-followers: {} tie at 1; the earliest row"
    assert [tuple(step.values()) for step in result.details["steps"]] == [
        (1, 10, ["A", "B", "C"], ["A", "B", "C"], "A", 3, "most-followers: 2"),
        (1, 7, ["B", "C", "D"], ["B", "C", "D"], "B", 4, tie.format("B, C and D")),
        (1, 3, ["C", "D"], [], None, None, "nothing fits"),
        (2, 10, ["C", "D"], ["C", "D"], "C", 6, tie.format("C and D")),
        (2, 4, ["D"], [], None, None, "nothing fits"),
        (3, 10, ["D"], ["D"], "D", 7, "the only one that fits"),
        (3, 3, ["E"], [], None, None, "nothing fits"),
        (4, 10, ["E"], ["E"], "E", 5, "the only one that fits"),
    ]
    assert tl.BalanceResult.from_json(result.to_json()) == result


def test_steps_are_in_the_users_unit_and_name_groups_and_restrictions():
    tasks = [
        tl.Task("a", 0.25, zone="front", together="g"),
        tl.Task("b", 0.5, together="g"),
        tl.Task("c", 0.2, zone="rear"),
        tl.Task("d", 0.01, zone="front"),
    ]
    steps = by_rule(tl.Line(tasks), 1.01, rule="rpw", steps=True).details["steps"]
    assert [(step["time_left"], step["task"], step["reason"]) for step in steps] == [
        (1.01, "a+b", "positional-weight: 0.75"),
        (0.26, "d", "the only one that the restrictions admit"),
        (0.25, None, "restrictions keep out c"),
        (1.01, "c", "the only one that fits"),
    ]


def by_hand(times, before, cycle, rules):
    """The method as a book states it, for rules that need no more than the followers."""

    def followers(task):
        direct = {other for other in times if task in before[other]}
        return direct.union(*map(followers, direct))

    value = {
        "longest-time": times.get,
        "shortest-time": lambda task: -times[task],
        "most-followers": lambda task: len(followers(task)),
        "rpw": lambda task: times[task] + sum(map(times.get, followers(task))),
    }
    done, station, left = [], 1, cycle
    while len(done) < len(times):
        eligible = [task for task in times if task not in done and before[task] <= set(done)]
        if fitting := [task for task in eligible if times[task] <= left]:
            done.append(max(fitting, key=lambda task: [value[rule](task) for rule in rules]))
            yield station, left, eligible, fitting, done[-1]
            left -= times[done[-1]]
        else:
            station, left = station + 1, cycle


def test_every_choice_is_the_one_made_by_hand():
    for seed in seeds(60):
        rng = random.Random(seed)
        times = {f"t{i}": rng.randint(1, 5) for i in range(rng.randint(1, 9))}
        before = {id: {x for x in times if x < id and rng.random() < 0.25} for id in times}
        times = dict(rng.sample(list(times.items()), len(times)))
        rules = rng.sample(["longest-time", "shortest-time", "most-followers", "rpw"], 2)
        line = tl.Line(tl.Task(id, time, before[id]) for id, time in times.items())
        result = by_rule(line, 8, rule=rules[0], tie_break=rules[1], steps=True)
        steps = [tuple(step.values())[:5] for step in result.details["steps"] if step["task"]]
        assert steps == list(by_hand(times, before, 8, rules)), seed


def test_the_steps_lead_to_the_answer_under_every_rule_and_restriction():
    solved = 0
    for seed in seeds(150):
        rng = random.Random(seed)
        features = [rule for rule in mixture(seed, ()) if rule != "allowed"]
        case, cycle = random_case(seed, features)
        line, keywords = public(case, seed)
        longest = 1 if "together" in features else len(line.tasks)
        keywords |= {
            "chain": rng.choice([None, [rng.randint(1, 15)], rng.choices(range(1, 16), k=longest)]),
            "tie_break": rng.choice([None, 15, rng.randint(1, 14)]),
            "direction": rng.choice(["forward", "backward", "both"]),
            "seed": seed,
        }
        result = by_rule(line, cycle, steps=True, **keywords)
        assert result.stations == by_rule(line, cycle, **keywords).stations, seed
        chosen, last = [set() for _ in result.stations], None
        for step in result.details.get("steps", ()):
            assert set(step["fitting"]) <= set(step["eligible"]), seed
            if step["task"]:
                assert step["task"] in step["fitting"], seed
                assert step["time"] <= step["time_left"] + 1e-6, seed
                chosen[step["station"] - 1] |= set(step["task"].split("+"))
            last = step
        assert chosen == tasks_of(result), seed
        assert last is None or last["task"], seed
        solved += last is not None
    assert_kept(solved, 135)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "rule", "tie_break": "tallest"}, "tie-break .* must be longest-time"),
        ({"method": "rule", "tie_break": 16}, "tie-break must be at most 15"),
        ({"method": "rule", "steps": "yes"}, "steps must be True or False"),
        ({"method": "rule", "steps": True, "smooth": True}, "cannot be combined with steps"),
        ({"method": "grasp", "tie_break": 1}, "grasp has no parameter tie_break"),
        ({"steps": True}, "auto has no parameter steps"),
    ],
)
def test_what_cannot_be_is_refused(put, options, message):
    with pytest.raises(tl.InputError, match=message):
        tl.balance(tl.read_line(put(TIES)), 10, **options)
