"""The papers' methods honour machine types, limits and peaks, and refuse layouts by name."""

import math

import pytest

import oracle
import taktline as tl
from brute import assert_kept, seeds
from oracle_adapters import answer_of, public
from oracle_cases import mixture, random_case
from oracle_check import faults

pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")

HEURISTICS = ["rule", "grasp", "scatter", "rand", "beam-aco", "greedy", "genetic"]
BY_MILP = {"method": "milp", "threads": 1, "time_limit": math.inf}
NEW = ("machines", "limits", "peaks")


def cases(count):
    for seed in seeds(count):
        features = {*mixture(seed, ()), NEW[seed % 3]} - {"allowed"}
        case, cycle = random_case(seed, sorted(features), size=(3, 8))
        yield seed, case, cycle, *public(case, seed)


@pytest.mark.parametrize("method", HEURISTICS)
def test_a_heuristic_keeps_every_rule_and_its_bound_holds(method):
    solved = 0
    for seed, case, cycle, line, keywords in cases(24):
        result = tl.balance(line, cycle, method=method, threads=1, iterations=2, **keywords)
        best = oracle.fewest_stations(case, cycle)
        if best is None:
            assert result.status == "infeasible", seed
        else:
            assert result.lower_bound <= best[0] <= result.value, seed
            assert not list(faults(case, cycle, answer_of(case, result))), seed
            solved += 1
    assert_kept(solved, 19)


@pytest.mark.parametrize(("model", "paced"), [("aggregated", True), ("marval", False)])
def test_the_integer_model_finds_the_optimum(model, paced):
    # Each rule costs a station of its own: 2 would do by time alone.
    tasks = [
        tl.Task("a", 2, machine="press"),
        tl.Task("b", 2, ["a"], machine="drill", amounts={"area": 3}),
        tl.Task("c", 2, ["b"], amounts={"area": 2.5}),
        tl.Task("d", 8, ["c"], take_rate=0.25),
        tl.Task("e", 2, ["d"]),
    ]
    rules = {"machine_types": 1, "limits": {"area": 5}, "peak_time": 9}
    question = {"cycle_time": 6} if paced else {"stations": 4}
    result = tl.balance(tl.Line(tasks), model=model, **BY_MILP, **question, **rules)
    assert (result.status, result.value) == (("optimal", 5) if paced else ("infeasible", None))


def test_the_integer_model_agrees_with_the_oracle():
    solved = 0
    for seed, case, cycle, line, keywords in cases(6):
        result = tl.balance(line, cycle, **BY_MILP, **keywords)
        assert result.value == (oracle.fewest_stations(case, cycle) or [None])[0], seed
        solved += result.valid
    assert_kept(solved, 5)


@pytest.mark.parametrize("method", [*HEURISTICS, "milp"])
@pytest.mark.parametrize(
    "option", [{"layout": "u"}, {"layout": "two-sided"}, {"parallel": 2}, {"crew": 2}]
)
def test_a_layout_is_refused_by_name(method, option):
    [(name, value)] = option.items()
    with pytest.raises(tl.InputError, match=f"{method} .* cannot take {name}={value!r}"):
        tl.balance(tl.Line([tl.Task("a", 1)]), 5, method=method, **option)
