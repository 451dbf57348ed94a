"""Solve and Repair: the questions that they put to `balance`, and what they say afterwards."""

import time
from collections.abc import Mapping
from typing import Any, NamedTuple

from taktline.balancing.model.result import BalanceResult
from taktline.balancing.model.stations import as_station_count
from taktline.balancing.solve import balance
from taktline.board.solver.adopt import moved_tasks, with_answer, with_sound_stations
from taktline.board.solver.judge import Judge
from taktline.board.solver.locks import LockedOut, closed_stations, line_to_solve, with_locks_named
from taktline.board.state.form import SIZES
from taktline.board.state.scenario import Scenario
from taktline.common.decimals import Number, fraction, show
from taktline.common.errors import counted
from taktline.common.limits import OnProgress

_OF_A_BALANCE = ("stations", "operators", "cycle_time", "capacity")  # objectives
_REPAIRED = "Repaired"


class Ending(NamedTuple):
    """How a solve ended. Without an answer there is no scenario, and `ids` are at fault."""

    message: str
    scenario: Scenario | None = None
    ids: tuple[str, ...] = ()
    result: BalanceResult | None = None
    is_open: bool = False  # no lock and nothing else of the board narrowed the question


def amount(objective: str, value: Number, unit: str | None) -> str:
    """A value of an objective, as in "29 stations"."""
    if objective in ("cycle_time", "capacity"):
        return show(value, unit)
    return counted(int(value), {"operators": "operator", "moves": "move"}.get(objective, "station"))


def value_of(judge: Judge, objective: str) -> Number:
    """The objective's value for the board as it stands."""
    result, stations = judge.result, len(judge.result.stations)
    if objective in ("stations", "operators"):
        return stations if objective == "stations" else result.operators or 0
    cycle = result.cycle_time or 0
    if objective == "cycle_time":
        return cycle
    counts = as_station_count(judge.posed.keywords["stations"])
    return float(fraction(cycle) * max(stations, counts[0] if isinstance(counts, tuple) else 0))


def whole_question(judge: Judge) -> dict[str, Any]:
    """The board's question. Without a cycle time or a cap, its present size becomes the cap."""
    keywords = dict(judge.posed.keywords)
    if not keywords.keys() & {"cycle_time", *SIZES}:
        keywords.update(_present_size(judge, ("operators",) if judge.question.several else SIZES))
    return keywords


def _present_size(judge: Judge, caps: tuple[str, ...]) -> dict[str, int]:
    stations = len(judge.scenario.columns)
    if not judge.question.several:
        return {"stations": stations}
    size = {"stations": stations, "operators": judge.result.operators or stations}
    return {cap: size[cap] for cap in caps}


def solve(judge: Judge, search: Mapping[str, Any], on_progress: OnProgress | None) -> Ending:
    """`search` has more arguments of `balance`: the time limit, the method and so on."""
    keywords, form = {**whole_question(judge), **search}, judge.scenario.form
    if form.get("rebalance") and judge.scenario.station_of:
        keywords.update(form.solving(), smooth=None)
    return _run(judge, [keywords], on_progress, "Solved")


def repair(judge: Judge, search: Mapping[str, Any], on_progress: OnProgress | None) -> Ending:
    """Mends the balance with the fewest moves, within the question's caps or else the board's own
    stations and operators. Only if those cannot hold the line does it add the fewest it can."""
    if judge.result.valid:
        return Ending("There is nothing to repair: the balance keeps every rule", judge.scenario)
    search = {key: search[key] for key in ("time_limit", "threads", "seed") if key in search}
    if not judge.scenario.station_of:
        return solve(judge, search, on_progress)
    asked = {**whole_question(judge), **search, "rebalance": True}
    asked |= judge.scenario.form.solving()
    own = {"cycle_time": judge.result.cycle_time, "stations": judge.problem.most}
    within = asked | {key: value for key, value in own.items() if value}
    if "cycle_time" in asked:
        within["cycle_time"] = asked["cycle_time"]  # which may be more exact than the result's
    within.pop("objective", None)
    if judge.question.several or not within.keys() & SIZES:
        within = {**_present_size(judge, SIZES), **within}
    return _run(judge, [within] if within == asked else [within, asked], on_progress, _REPAIRED)


def _run(
    judge: Judge, tries: list[dict[str, Any]], on_progress: OnProgress | None, verb: str
) -> Ending:
    """Tries the questions in turn until one has an answer. They share the time limit."""
    scenario = judge.scenario
    try:
        line = line_to_solve(judge)
    except LockedOut as error:
        return Ending(f"No balance: {error}.", ids=(error.id,))
    deadline = time.perf_counter() + tries[0]["time_limit"]
    for index, keywords in enumerate(tries):
        seconds = max(0, deadline - time.perf_counter()) / (len(tries) - index)
        result = balance(line, **{**keywords, "time_limit": seconds}, on_progress=on_progress)
        if result.valid or result.interrupted:
            break
    if result.status == "infeasible":
        ids = tuple(result.details.get("conflict", ()))
        reason = with_locks_named(scenario, result.reason or "", ids)
        return Ending(f"No balance: {reason}.", ids=ids, result=result)
    if not result.valid:
        cause = "Stopped" if result.interrupted else "The time limit came"
        return Ending(f"{cause} before a balance was found. The board is as it was.", result=result)
    if result.method == "auto" and _is_better(judge, result):
        return Ending("The solve found nothing as good, so the board stays as it is", scenario)
    answer = with_answer(scenario, result, by_position=bool(line._column("allowed")))
    if verb == _REPAIRED:
        answer = with_sound_stations(judge, answer)
    words = _verdict(result, judge, Judge(answer, judge))
    narrowed = scenario.locked or closed_stations(scenario) or result.max_moves is not None
    is_open = not narrowed and verb != _REPAIRED and result.objective in _OF_A_BALANCE
    return Ending(
        f"{'Stopped' if result.interrupted else verb}: {words}", answer, (), result, is_open
    )


def _is_better(judge: Judge, result: BalanceResult) -> bool:
    """Whether the board is better than the solve's result, as it can be if that was cut short."""
    comparable = judge.result.valid and result.objective in _OF_A_BALANCE
    return comparable and value_of(judge, result.objective) < (result.value or 0)


def _verdict(result: BalanceResult, judge: Judge, new: Judge) -> str:
    parts = [counted(len(result.stations), "station")]
    if judge.question.several:
        parts.append(counted(new.result.operators or 0, "operator"))
    if result.objective in ("cycle_time", "capacity"):
        parts.append(f"a cycle of {show(result.cycle_time or 0, result.line.unit)}")
    if result.objective in _OF_A_BALANCE:
        pinned = " with what is locked or pinned" if result.line._column("allowed") else ""
        best = f"proved the best{pinned}" if result.status == "optimal" else "the best found"
        parts.append(f"{best} {result._within}".rstrip())
    if judge.scenario.station_of:
        parts += _changes(result, judge, new)
    return ", ".join(parts)


def _changes(result: BalanceResult, judge: Judge, new: Judge) -> list[str]:
    """A line can be mended without a move: by staffing, or by another operator or leg."""
    old = judge.scenario
    moved = len(moved_tasks(old, new.scenario))
    fewest = moved > 0 and result.moves is not None and moved == result.moves_lower_bound
    parts = [f"{counted(moved, 'task')} moved{', the fewest possible' * fewest}"] if moved else []
    if waiting := len(old.tray):
        parts.append(f"{counted(waiting, 'task')} taken from the tray")
    if parts:
        return parts
    if passed := sum(judge.place_of(id) != new.place_of(id) for id in old.station_of):
        place = "operator" if judge.question.crew > 1 else "leg"
        return [f"{counted(passed, 'task')} with another {place}"]
    before = {frozenset(station.tasks): station.operators for station in judge.result.stations}
    working = (station for station in new.result.stations if station.tasks)
    if restaffed := sum(before.get(frozenset(own.tasks)) != own.operators for own in working):
        return [f"{counted(restaffed, 'station')} staffed anew"]
    return ["no task moved"]
