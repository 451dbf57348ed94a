"""The fields of the page's forms, from the tables of options and of columns."""

from collections.abc import Iterator
from typing import Any

from taktline.balancing.model.line import Line
from taktline.board.edits.tasks import EDITED
from taktline.board.state.form import FIELDS
from taktline.board.state.scenario import Scenario
from taktline.common.decimals import show
from taktline.common.titles import model_titles
from taktline.options.option import Control, Option
from taktline.options.table import SECTIONS


def question_fields(scenario: Scenario) -> list[dict[str, Any]]:
    return [
        {"section": section, "tick": each.kind == "switch", "when": each.control.when, **field}
        for section in SECTIONS
        for each in FIELDS.values()
        if each.control and each.control.section == section
        for field in _fields(each, each.control, scenario)
    ]


def _fields(option: Option, control: Control, scenario: Scenario) -> Iterator[dict[str, Any]]:
    """One with entries has a field for each. Only what the tasks have data for is offered."""
    line, typed = scenario.line, scenario.form.texts.get(option.name)
    shared = {"blank": control.blank, "menu": list(control.menu.items())}
    if option.has_entries:
        for entry in line.models if option.kind == "demands" else line._amounts:
            value = (typed or {}).get(entry, "")
            own = {"blank": show(line._demands[entry])} if entry in line._demands else {}
            label = model_titles(line.models).get(entry, entry)
            yield {
                "name": f"{option.name}:{entry}",
                "label": label,
                "value": value,
                **shared,
                **own,
            }
    elif typed or not control.data or any(_has(line, column) for column in control.data):
        if typed and control.menu and option.check:  # a command line may spell it otherwise
            typed = option.check(typed, option.called())
        yield {"name": option.name, "label": control.label, "value": typed or "", **shared}


def _has(line: Line, column: str) -> bool:
    return bool(line.models if column == "model_times" else line._column(column))


def task_fields() -> list[dict[str, Any]]:
    return [
        {"name": each.name, "label": each.label, "blank": each.blank, "menu": [*each.menu.items()]}
        for each in EDITED
    ]
