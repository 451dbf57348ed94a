"""Why a line has no balance, in words that an engineer can act on."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from taktline.balancing.constraints.allowed import show_ranges
from taktline.balancing.diagnosis.conflicts import ConflictSearch, Excerpt
from taktline.balancing.model import precedence
from taktline.balancing.model.blocks import Rules, group_tasks
from taktline.balancing.model.problem import Problem
from taktline.common.decimals import from_millionths, show
from taktline.common.errors import counted, listed
from taktline.common.limits import Run

_MOST_PHRASES = 12


def explain(problem: Problem, run: Run) -> str:
    """The problem must be proved infeasible."""
    if problem.cycle is not None and max(problem.times) > problem.cycle:
        return _too_long(problem)
    if not problem.rules:
        return _too_few_stations(problem)
    search = ConflictSearch(problem, run)
    if local := search.local():
        return _contradiction(problem, search.shrink(local))
    whole = search.whole
    times = [part for part in whole.parts if part.kind == "time"]
    if problem.most and (_overfull(problem) or search.conflicts(whole.keep(times))):
        return _too_few_stations(problem)
    return _contradiction(problem, search.shrink(whole))


def _shown(problem: Problem, ticks: int) -> str:
    return show(problem.grid.number(ticks), problem.line.unit)


def _cycle(problem: Problem) -> str:
    return show(from_millionths(problem.cycle_millionths or 0), problem.line.unit)


def _names(problem: Problem, tasks: Iterable[int], most: int = 12) -> str:
    return listed((problem.line.tasks[task].id for task in sorted(tasks)), most)


def _too_long(problem: Problem) -> str:
    long = [
        f"{task.id} ({_shown(problem, time)})"
        for task, time in zip(problem.line.tasks, problem.times, strict=True)
        if time > (problem.cycle or 0)
    ]
    subject = f"task {long[0]} is" if len(long) == 1 else f"tasks {listed(long)} are"
    groups = group_tasks(problem.line._before, problem.rules)
    shortest, tasks = max((sum(problem.times[task] for task in tasks), tasks) for tasks in groups)
    why = ""
    if shortest > max(problem.times):
        why = f", since {_names(problem, tasks)} must share a station"
    if problem.most and sum(problem.times) > problem.most * shortest:
        shortest = -(-sum(problem.times) // problem.most)
        why = f" or more on {counted(problem.most, 'station')}"
    return (
        f"{subject} longer than the cycle time of {_cycle(problem)}; "
        f"the shortest cycle that could work is {_shown(problem, shortest)}{why}"
    )


def _overfull(problem: Problem) -> bool:
    cycle, most = problem.cycle, problem.most
    return cycle is not None and most is not None and sum(problem.times) > most * cycle


def _too_few_stations(problem: Problem) -> str:
    stations = f"{counted(problem.most or 0, 'station')} of {_cycle(problem)}"
    tasks = _names(problem, range(len(problem.times)), 6)
    work = f"tasks {tasks} take {_shown(problem, sum(problem.times))}"
    if _overfull(problem):
        return f"{work}, more than {stations} can hold"
    return (
        f"{work}, and no split of them that keeps the precedence fits {stations}; "
        "add a station or lengthen the cycle"
    )


def _contradiction(problem: Problem, excerpt: Excerpt) -> str:
    times, rules = excerpt.times(problem), excerpt.rules(problem)
    involved = {part.task for part in excerpt.parts}
    phrases = list(_restrictions(problem, rules))
    if len(phrases) > _MOST_PHRASES or (excerpt.most and len(involved) > 3 * _MOST_PHRASES):
        # Some of the restrictions alone would send the reader to ones that are not at fault.
        limit = f" on {counted(excerpt.most, 'station')}" if excerpt.most else ""
        pace = f" at a cycle time of {_cycle(problem)}" if times else ""
        tasks = _names(problem, involved)
        return f"with their restrictions, tasks {tasks} have no balance{limit}{pace}"
    before = precedence.among(excerpt.before, involved)
    if len(involved) <= _MOST_PHRASES:
        phrases += _precedence(problem, before, rules)
    elif any(before.values()):
        phrases.append("these tasks keep their precedence")
    if times:
        phrases.append(
            f"{_names(problem, times)} {'takes' if len(times) == 1 else 'take'} "
            f"{_shown(problem, sum(times.values()))}, and the cycle time is {_cycle(problem)}"
        )
    if excerpt.most:
        phrases.append(f"the line may have {counted(excerpt.most, 'station')} at most")
    return "these cannot all hold: " + "; ".join(phrases)


def _restrictions(problem: Problem, rules: dict[int, Rules]) -> Iterator[str]:
    groups = defaultdict(list)
    for task, rule in sorted(rules.items()):
        keys = [("together", group) for group in rule.together]
        keys += [("apart", group) for group in rule.apart]
        keys += [("zone", rule.zone)] if rule.zone else []
        keys += [("allowed", show_ranges(rule.allowed))] if rule.allowed else []
        for key in keys:
            groups[key].append(task)
    for (kind, label), tasks in groups.items():
        words = {
            "together": f"must share a station (together: {label})",
            "apart": f"must be in different stations (apart: {label})",
            "zone": f"{'is' if len(tasks) == 1 else 'are'} in zone {label}",
            "allowed": f"may only use station{'' if label.isdigit() else 's'} {label}",
        }
        yield f"{_names(problem, tasks)} {words[kind]}"


def _precedence(
    problem: Problem, before: precedence.Subgraph, rules: dict[int, Rules]
) -> Iterator[str]:
    block_of = {}
    for block in group_tasks(problem.line._before, rules):
        block_of.update(dict.fromkeys(block, block[0]))
        grouped = [task for task in block if task in rules and rules[task].together]
        between = [task for task in block if task in before and task not in grouped]
        if grouped and between:
            lie = "lies" if len(between) == 1 else "lie"
            yield f"{_names(problem, between)} {lie} between {_names(problem, grouped)}"
    # Within a block the order matters only where it ties several groups together.
    several = len({group for rule in rules.values() for group in rule.together}) > 1
    for task, others in before.items():
        if earlier := [other for other in others if several or block_of[other] != block_of[task]]:
            yield f"{_names(problem, [task])} comes after {_names(problem, earlier)}"
