"""Why a line has no balance, in words that an engineer can act on."""

from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from taktline.balancing.constraints.base import Rules
from taktline.balancing.diagnosis.conflicts import Caps, ConflictSearch, Excerpt
from taktline.balancing.model import precedence
from taktline.balancing.model.blocks import group_tasks
from taktline.balancing.model.problem import Problem
from taktline.balancing.model.staffing import operators_for_load, operators_for_rules
from taktline.common.errors import counted, listed, option
from taktline.common.limits import Run
from taktline.options.table import MAX_OPERATORS

_MOST_PHRASES = 12


class Reason(NamedTuple):
    text: str
    tasks: Collection[int]  # those at fault; none if it is the line as a whole


def explain(problem: Problem, run: Run) -> Reason:
    """The problem must be proved infeasible."""
    paced = problem.exact_cycle is not None
    if paced and max(problem.times) > problem.capacity(problem.question.parallel):
        return _too_long(problem)
    if not problem.rules:
        return _too_few(problem)
    search = ConflictSearch(problem, run)
    if local := search.local():
        return _contradiction(problem, search.shrink(local))
    whole = search.whole
    times = [part for part in whole.parts if part.kind == "time"]
    if any(whole.caps) and (
        len(times) == len(whole.parts) or _overfull(problem) or search.conflicts(whole.keep(times))
    ):
        return _too_few(problem)
    return _contradiction(problem, search.shrink(whole))


def too_few_moves(problem: Problem, most: int, least: int, enough: int | None) -> str:
    """Says that every balance takes at least `least` moves, and a known one takes `enough`."""
    caps = _caps(Caps(problem.most, problem.operators))
    limit = f" {'with' if problem.operators else 'on'} {caps}" if caps else ""
    pace = "" if problem.exact_cycle is None else f" at a cycle time of {problem.shown_cycle}"
    known = "" if enough is None else f" ({enough:,} are enough)"
    needed = (
        counted(least, "move") if enough == least else f"at least {counted(least, 'move')}{known}"
    )
    return f"a balance{limit}{pace} takes {needed}, more than {option('max_moves', most)} allows"


def parallel_needed(problem: Problem) -> int:
    """The fewest parallel operators with whom each task, or group of tasks, fits a station."""
    assert problem.exact_cycle is not None
    groups = group_tasks(problem.line._before, problem.rules, problem.question)
    load = max(sum(problem.times[task] for task in tasks) for tasks in groups)
    for_rules = max(operators_for_rules(problem, tasks) for tasks in groups)
    return max(operators_for_load(load, problem.exact_cycle), for_rules)


def _names(problem: Problem, tasks: Iterable[int], most: int = 12) -> str:
    return listed((problem.line.tasks[task].id for task in sorted(tasks)), most)


def _caps(caps: Caps) -> str:
    nouns = ("station", "operator")
    return listed(counted(cap, noun) for cap, noun in zip(caps, nouns, strict=True) if cap)


def _too_long(problem: Problem) -> Reason:
    parallel = problem.question.parallel
    tasks = [t for t, time in enumerate(problem.times) if time > problem.capacity(parallel)]
    long = [f"{problem.line.tasks[t].id} ({problem.shown(problem.times[t])})" for t in tasks]
    subject = f"task {long[0]} is" if len(long) == 1 else f"tasks {listed(long)} are"
    each = f" for each of {parallel} operators" if parallel > 1 else ""
    return Reason(
        f"{subject} longer than the cycle time of {problem.shown_cycle}{each}; "
        f"the shortest cycle that could work is {_shortest_cycle(problem)}{_sharing(problem)}",
        tasks,
    )


def _shortest_cycle(problem: Problem) -> str:
    question, times = problem.question, problem.times
    groups = group_tasks(problem.line._before, problem.rules, question)
    load, tasks = max((sum(times[task] for task in tasks), tasks) for tasks in groups)
    longest = Fraction(max(times), question.parallel)
    shortest, why = max(longest, Fraction(load, question.most_operators)), ""
    if shortest > longest:
        waits = " or more" if question.crew > 1 else ""
        why = f"{waits}, since {_names(problem, tasks)} must share a station"
    if (operators := _most_operators(problem)) and sum(times) > operators * shortest:
        shortest = Fraction(sum(times), operators)
        caps = _caps(Caps(problem.most, problem.operators))
        why = f" or more {'with' if problem.operators else 'on'} {caps}"
    return problem.shown(shortest if question.parallel > 1 else -(-shortest // 1)) + why


def _sharing(problem: Problem) -> str:
    needed = parallel_needed(problem)
    if needed > MAX_OPERATORS:
        return (
            f". It would take {needed:,} operators in one station, "
            f"and {option('parallel')} allows {MAX_OPERATORS}"
        )
    where = f" in place of {problem.question.shape()}" if problem.question.crew > 1 else ""
    return (
        f". Or give {option('parallel', needed)}{where}, "
        f"so that up to {needed} operators in a station take units in turn"
    )


def _most_operators(problem: Problem) -> int | None:
    room = (problem.most or 0) * problem.question.most_operators
    return min(filter(None, (room, problem.operators)), default=None)


def _overfull(problem: Problem) -> bool:
    operators = _most_operators(problem)
    if problem.exact_cycle is None or operators is None:
        return False
    if problem.question.parallel > 1:
        return sum(problem.times) > operators * problem.exact_cycle
    return sum(problem.times) > operators * problem.capacity(1)


def _too_few(problem: Problem) -> Reason:
    room, remedy = f"{_caps(Caps(problem.most))} of {problem.shown_cycle}", "a station"
    if problem.question.several:
        caps = _caps(Caps(problem.most, problem.operators))
        room = f"{caps} ({problem.question.shape()}) at a cycle time of {problem.shown_cycle}"
        remedy = "an operator" if problem.operators == _most_operators(problem) else remedy
    tasks = _names(problem, range(len(problem.times)), 6)
    work = f"tasks {tasks} take {problem.shown(sum(problem.times))}"
    if _overfull(problem):
        return Reason(f"{work}, more than {room} can hold", ())
    return Reason(
        f"{work}, and no split of them that keeps the precedence fits {room}; "
        f"add {remedy} or lengthen the cycle",
        (),
    )


def _contradiction(problem: Problem, excerpt: Excerpt) -> Reason:
    times, rules = excerpt.times(problem), excerpt.rules()
    involved = {part.task for part in excerpt.parts}
    phrases = [
        phrase
        for constraint in problem.constraints
        if (values := constraint.among(rules))
        for phrase in constraint.words(values, partial(_names, problem))
    ]
    caps = _caps(excerpt.caps)
    if len(phrases) > _MOST_PHRASES or (caps and len(involved) > 3 * _MOST_PHRASES):
        # Listing only some of the restrictions could point the reader to ones not at fault.
        limit = f" {'with' if excerpt.caps.operators else 'on'} {caps}" if caps else ""
        pace = f" at a cycle time of {problem.shown_cycle}" if times else ""
        tasks = _names(problem, involved)
        text = f"with their restrictions, tasks {tasks} have no balance{limit}{pace}"
        return Reason(text, involved)
    before = precedence.among(excerpt.before, involved)
    if len(involved) <= _MOST_PHRASES:
        phrases += _precedence(problem, before, rules)
    elif any(before.values()):
        phrases.append("these tasks keep their precedence")
    if times:
        phrases.append(
            f"{_names(problem, times)} {'takes' if len(times) == 1 else 'take'} "
            f"{problem.shown(sum(times.values()))}, and the cycle time is {problem.shown_cycle}"
        )
        if problem.question.several:
            phrases.append(
                f"a station may have {problem.question.most_operators} operators at most"
            )
    if caps:
        phrases.append(f"the line may have {caps} at most")
    return Reason("these cannot all hold: " + "; ".join(phrases), involved)


def _precedence(
    problem: Problem, before: precedence.Subgraph, rules: dict[int, Rules]
) -> Iterator[str]:
    block_of = {}
    for block in group_tasks(problem.line._before, rules, problem.question):
        block_of.update(dict.fromkeys(block, block[0]))
        grouped = [task for task in block if task in rules and rules[task].together]
        between = [task for task in block if task in before and task not in grouped]
        if grouped and between:
            lie = "lies" if len(between) == 1 else "lie"
            yield f"{_names(problem, between)} {lie} between {_names(problem, grouped)}"
    # Within a block the order matters only where it ties groups together, or makes a crew wait.
    groups = {group for rule in rules.values() for group in rule.together}
    inner = len(groups) > 1 or problem.question.crew > 1 or problem.question.layout == "u"
    for task, others in before.items():
        if earlier := [other for other in others if inner or block_of[other] != block_of[task]]:
            yield f"{_names(problem, [task])} comes after {_names(problem, earlier)}"
