"""The scenario that a board begins with: a saved balance, today's stations, or empty ones."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from taktline.balancing.diagnosis.given import check_today
from taktline.balancing.model.line import Line, Task
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.solve import METHODS, balance
from taktline.board.files.uploads import Upload
from taktline.board.solver.adopt import with_balance
from taktline.board.solver.judge import Judge
from taktline.board.state.board import Origin
from taktline.board.state.fields import Fields
from taktline.board.state.form import FIELDS, SIZES, Form
from taktline.board.state.lines import by_numbers
from taktline.board.state.scenario import Column, Scenario
from taktline.common.decimals import Number, show
from taktline.common.errors import InputError, collected_notices
from taktline.common.methods import load_method
from taktline.io.check import check
from taktline.io.formats.saved import is_json
from taktline.io.reading import is_saved_result, read_result
from taktline.io.typed import Typed
from taktline.planning.result import PlanResult


def saved_balance(upload: Upload) -> BalanceResult | None:
    """With its question, from JSON or from a table that Taktline wrote."""
    if not upload.seen.line or not is_saved_result(upload.opened):
        return None
    if not is_json(upload.opened.plain_text()):
        return check(upload.seen.line, upload.opened)
    saved = read_result(upload.opened)
    saved = saved.balance if isinstance(saved, PlanResult) else saved
    return saved if isinstance(saved, BalanceResult) else None


def _text(value: Number | None, default: Number | None = None) -> str:
    return "" if value in (None, default) else show(value or 0)


def _form_of_result(result: BalanceResult) -> Form:
    question = result._question
    texts: dict[str, Any] = {}
    for each in question.binding():
        value = getattr(question, each.name)
        if each.has_entries:
            texts[each.name] = {name: show(entry) for name, entry in value.items()}
        else:
            texts[each.name] = value if isinstance(value, str | bool) else show(value)
    if result.objective in ("cycle_time", "capacity") or not result.cycle_time:
        texts.pop("cycle_time", None)
    if question.several and result.objective == "stations":
        texts["objective"] = "stations"
    return Form().but(**texts)


def _form_of_line(line: Line) -> Form:
    """A table's legs and operators tell how its balance is meant."""
    layout = line.layout or ("u" if any(task.leg for task in line.tasks) else "")
    crew = max(task.operator or 1 for task in line.tasks) if layout in ("", "straight") else 1
    parallel = max(task.operators or 1 for task in line.tasks)
    return Form().but(
        cycle_time=_text(line.cycle_time),
        stations=_text(line.stations),
        layout=layout,
        crew=_text(crew, 1),
        parallel="" if crew > 1 or layout == "two-sided" else _text(parallel, 1),
    )


def _empty_columns(scenario: Scenario) -> tuple[Column, ...]:
    """As many as the question suggests. Without a pace or a size they are the question: a line
    about as long as its stations are full, or as long as its restrictions make it."""
    posed = Judge(scenario).posed
    times, cycle = posed.problem.times, posed.problem.cycle
    total, longest = sum(times), max(times) or 1
    count = min(round(math.sqrt(len(times))), total // longest)
    if cycle is not None:
        count = math.ceil(total / max(cycle, longest))
    elif posed.problem.rules and not posed.keywords.keys() & SIZES:
        ample = posed.problem.grid.number(total) + 1
        fewest = balance(scenario.line, ample, **posed.keywords, smooth=False, time_limit=0.2)
        count = max(count, fewest.operators or 0, len(fewest.stations))
    return (Column(),) * max(1, min(count, posed.problem.most or count))


def first_scenario(upload: Upload, options: Form) -> Scenario:
    if (line := upload.seen.line) is None:
        raise InputError(upload.seen.error or f"{upload.name} has no line")
    saved = saved_balance(upload)
    stated = _form_of_result(saved) if saved else _form_of_line(line)
    form = stated.overridden(options, line)
    # The form holds these from now on, so that a blank in it means none.
    line = line._with(cycle_time=None, stations=None, layout=None)
    scenario = Scenario(by_numbers(line) if line._column("allowed") else line, form, (Column(),))
    if saved and saved.stations:
        return with_balance(scenario, saved)
    if not line._column("current"):
        return replace(scenario, columns=_empty_columns(scenario))
    return with_balance(scenario, check_today(line, Judge(scenario).question))


def origin_of(upload: Upload, options: Form) -> Origin:
    roles: dict[str, str] = {}
    columns = upload.seen.table.columns if upload.seen.table else []
    for number, (column, role) in enumerate(zip(columns, upload.roles(), strict=True), 1):
        header = column.header or f"column {number}"
        roles[role] = f"{roles[role]}, {header}" if role in roles else header
    return Origin(upload.name, roles, tuple(upload.notices), options.to_dict())


def checked_options(typed: Typed, search: Mapping[str, Any]) -> Form:
    """The command line's options, refused now if they are wrong for any line."""
    texts = {name: text for name, text in typed.texts.items() if name in FIELDS}
    options = Form().changed(Fields(texts, "the options"))
    options.solving()
    models, limits = (dict.fromkeys(texts.get(name, ()), 1) for name in ("mix", "limits"))
    task = Task("1", models or 1, amounts=dict.fromkeys(limits, 0), current=1)
    with collected_notices():
        line = Line([task])
        keywords = options.checking(line)
        if not keywords.keys() & {"cycle_time", *SIZES}:
            keywords["cycle_time"] = 1
        if search["method"] == "auto":
            balance(line, **keywords, **{**search, "time_limit": 0, "strict": False})
        else:
            load_method(METHODS, search["method"], {})
    return options
