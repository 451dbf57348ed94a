"""The oracle's two halves against each other: the search, and the check over every answer."""

import itertools
from fractions import Fraction

import pytest

import oracle
from brute import assert_kept, seeds
from oracle import Case, Job
from oracle_cases import LAYOUTS, RULES, mixture, planted_case, random_case
from oracle_check import Answer, faults, moves, staffing


def valid_answers(case, cycle, stations):
    """Found by trying every station, leg, operator and start for each task in turn."""
    starts = range(cycle + 1) if case.crew > 1 else [0]
    slots = [
        *itertools.product(range(1, stations + 1), range(1 + case.u), range(case.crew), starts)
    ]
    partial = [()]
    for count in range(1, len(case.jobs) + 1):
        first = oracle.Case(**{**vars(case), "jobs": case.jobs[:count]})
        longer = ((*done, slot) for done in partial for slot in slots)
        partial = [a for a in longer if not faults(first, cycle, Answer(*zip(*a, strict=True)))]
    return [Answer(*zip(*answer, strict=True)) for answer in partial]


@pytest.mark.parametrize("layout", LAYOUTS, ids=lambda layout: "+".join(layout) or "straight")
def test_the_search_agrees_with_the_check_on_every_answer(layout):
    crewed = "crew" in layout or "two-sided" in layout
    stations = 2 if crewed else 3
    compared = 0
    for seed in seeds(25):
        features = (*mixture(seed, layout), "locks", "current")
        case, cycle = random_case(seed, features, (2, 3 if crewed else 4))
        if crewed and cycle > 6:
            continue
        answers = valid_answers(case, cycle, stations)
        points = [(sum(staffing(case, cycle, answer)), answer.count) for answer in answers]
        assert oracle.fewest_operators(case, cycle, stations) == min(points, default=None), seed
        fewest = min((moves(case, answer) for answer in answers), default=None)
        assert oracle.fewest_moves(case, cycle, stations=stations) == fewest, seed
        compared += 1
    assert_kept(compared, 6 if crewed else 25)


def test_a_planted_answer_is_valid_and_the_best():
    searched = 0
    for seed in seeds(18):
        features = (*mixture(seed), "locks")
        case, cycle, answer = planted_case(seed, features, stations=1 + seed % 2, cycle=12)
        assert faults(case, cycle, answer) == []
        if len(case.jobs) <= 8:
            assert oracle.fewest_operators(case, cycle)[0] == sum(answer.operators)
            assert oracle.shortest_cycle(case, sum(answer.operators)) == cycle
            searched += 1
    assert_kept(searched, 13)
    for layout in LAYOUTS:
        assert faults(*planted_case(1, (*layout, *RULES, "locks"), stations=40, idle=0.1)) == []


def test_a_u_pairs_the_two_ends():
    chain = (Job(3), Job(10, (0,)), Job(7, (1,)))
    assert oracle.front(Case(chain), 10) == [(3, 3)]
    assert oracle.front(Case(chain, u=True), 10) == [(2, 2)]


def test_parallel_operators_share_a_load():
    case = Case((Job(10), Job(1, (0,))), parallel=3)
    assert oracle.front(case, 4) == [(3, 1)]
    assert oracle.shortest_cycle(case, operators=3) == Fraction(11, 3)
    assert oracle.shortest_cycle(case, operators=4) == Fraction(10, 3)


def test_an_operator_may_wait_on_purpose():
    # The right side must leave task 3 until it has done task 1, for which it waits.
    jobs = (Job(1, post=0), Job(1, (0,), post=1), Job(4, (1,), post=0), Job(4, post=1))
    assert oracle.shortest_cycle(Case(jobs, crew=2, two_sided=True), stations=1) == 6
