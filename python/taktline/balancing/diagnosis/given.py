"""Judges a balance that someone else made."""

import time
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from taktline.balancing.diagnosis.answers import as_placement, from_saved
from taktline.balancing.diagnosis.completion import SCHEDULING_SECONDS, complete
from taktline.balancing.diagnosis.violations import find_violations
from taktline.balancing.model.figures import describe
from taktline.balancing.model.line import Line
from taktline.balancing.model.placement import Placed, Placement
from taktline.balancing.model.problem import Problem, pose, tell_unused
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.model.staffing import operators_of
from taktline.balancing.model.today import current_placement, require_one_head_count
from taktline.common.errors import InputError, notice, option
from taktline.common.outcome import Violation, verdict
from taktline.options.table import OPTIONS, PACE_AND_SIZE, STORED, Question

__all__ = ["check_balance", "check_today", "faults_in", "from_saved", "judge", "placing_columns"]


def check_balance(
    line: Line, answer: object, given: Mapping[str, Any], saved: Mapping[str, Any] | None = None
) -> BalanceResult:
    """`given` are the caller's options, without those left open. `saved` is the answer's own
    question, under the names of a result's fields, and fills those in."""
    start = time.perf_counter()
    saved = vars(answer) if isinstance(answer, BalanceResult) else saved or {}
    asked = {**_still_holding(saved, given, line), **given}
    if asked.get("cycle_time") is None:
        asked.pop("objective", None)  # a check seeks none
    problem = pose(line, Question(**asked))
    if problem.fewest is not None:
        raise InputError(f"a check takes one number in {option('stations')}, not a range")
    tell_unused(problem)
    placement = _todays(problem) if answer is None else as_placement(problem.line, answer)
    if saved.get("layout", "u") != "u":
        placement = [station._replace(leg_of={}) for station in placement]
    _tell_ignored(problem.question, placement)
    return replace(judge(problem, placement), runtime=time.perf_counter() - start)


def check_today(line: Line, question: Question) -> BalanceResult:
    """Judge the line's `current` stations under a question, however many they are."""
    names = [each.name for each in STORED if each.taken_by("check")]
    given = {name: getattr(question, name) or None for name in names}
    return check_balance(line, None, given | {"stations": None, "operators": None})


def judge(
    problem: Problem, placement: Placement, seconds: float = SCHEDULING_SECONDS
) -> BalanceResult:
    """Stations without numbers count along the list. `seconds` are for finding schedules."""
    if any(station.number is None for station in placement):
        placement = [s._replace(number=number) for number, s in enumerate(placement, 1)]
    placement = [_in_working_order(problem.line, s) for s in complete(problem, placement, seconds)]
    violations = find_violations(problem, placement)
    fields = verdict(violations)
    if violations and all(found.kind == "undecided" for found in violations):
        fields["status"] = "unknown"
    return BalanceResult(
        objective="feasibility",
        value=operators_of(placement),
        **fields,
        **describe(problem, placement, {}),
    )


def faults_in(
    problem: Problem, placement: Placement, seconds: float = SCHEDULING_SECONDS
) -> list[Violation]:
    """Of some numbered stations, or of some of their tasks, whatever becomes of the rest."""
    return find_violations(problem, complete(problem, placement, seconds), partial=True)


def _still_holding(
    saved: Mapping[str, Any], given: Mapping[str, Any], line: Line
) -> dict[str, Any]:
    """Those of the answer's own options that the given ones neither replace nor contradict."""
    kept = {
        name: value
        for name, value in Question.stored_in(saved).items()
        if OPTIONS[name].taken_by("check") and name not in given
    }
    if given.keys() & PACE_AND_SIZE:
        kept = {name: value for name, value in kept.items() if name not in PACE_AND_SIZE}
    if not kept.get("cycle_time"):
        kept.pop("cycle_time", None)
    if not (kept.get("mix") and isinstance(line, Line) and line.models):
        kept.pop("mix", None)
    layout = given.get("layout", kept.get("layout"))
    in_turn, at_once = given.get("parallel", 1) != 1, given.get("crew", 1) != 1
    if in_turn or layout in ("u", "two-sided") or saved.get("layout") == "two-sided":
        kept.pop("crew", None)
    if at_once or layout == "two-sided":
        kept.pop("parallel", None)
    if "layout" in kept and ((at_once and layout == "u") or (in_turn and layout == "two-sided")):
        kept["layout"] = "straight"
    return kept


def placing_columns(question: Question) -> list[str]:
    """The columns beside the station that say where a task is done under this question."""
    needed = {
        "operators": question.several,
        "operator": question.crew > 1,
        "start": question.crew > 1,
        "leg": question.layout == "u",
    }
    return [column for column in needed if needed[column]]


def _todays(problem: Problem) -> Placement:
    line, question = problem.line, problem.question
    if not line._column("current"):
        raise InputError("there is nothing to check: give an answer, or a current column")
    for column in placing_columns(question):
        line._require_sound(column)
    if question.several:
        require_one_head_count(line)
    return current_placement(line)


def _tell_ignored(question: Question, placement: Placement) -> None:
    if not question.several and any((station.operators or 0) > 1 for station in placement):
        notice(
            "each station is judged with one operator; for more, give "
            f"{option('parallel')} or {option('crew')}"
        )
    if question.layout != "u" and any("back" in s.leg_of.values() for s in placement):
        notice(f"the line is judged as a straight one; for a U, give {option('layout', 'u')}")


def _in_working_order(line: Line, station: Placed) -> Placed:
    """By the schedule or the legs, where there are any. Within those a given order stands if it
    can be worked in; it is no part of the balance."""
    ids = list(station.tasks)
    if not _workable(line, ids):
        ids.sort(key=lambda id: line._rank.get(id, -1))
    timed = sorted(
        ids, key=lambda id: (station.leg_of.get(id) == "back", station.start_of.get(id, 0))
    )
    return station._replace(tasks=timed if timed == ids or _workable(line, timed) else ids)


def _workable(line: Line, ids: list[str]) -> bool:
    position = {id: index for index, id in enumerate(ids)}
    return all(
        position.get(other, -1) < position[id]
        for id in ids
        if id in line._index
        for other in line.tasks[line._index[id]].predecessors
    )
