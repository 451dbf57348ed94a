"""A sheet of paper for each station, to hang on the shop floor."""

import math
from collections.abc import Sequence
from itertools import compress, product
from typing import NamedTuple

from taktline.balancing.model.line import time_for
from taktline.balancing.model.result import BalanceResult, Station
from taktline.common.decimals import show
from taktline.common.titles import model_titles
from taktline.report.balancing.figures import brief, held_by
from taktline.report.balancing.palette import Palette
from taktline.report.balancing.stations import time_header, zones_in
from taktline.report.balancing.summary import time_notes
from taktline.report.balancing.work import Duty, Step, awaited, duties_of, operator_title, steps_in
from taktline.report.common.summary import (
    Columns,
    Figure,
    Listing,
    Share,
    filled,
    listing_of,
    shown,
    with_unit,
)
from taktline.report.common.text import width_of

# What the page's style leaves for the tables on a sheet of A4 or Letter, in CSS pixels.
_WIDTH, _HEIGHT = 950, 550
_TIMELINE, _FIGURES = 26, 52  # the height of a timeline, and of a further row of figures
_FONTS = (22, 18, 16, 14, 12, 11, 10, 9, 8, 7, 6)
_MOST_COLUMNS = 5  # tables side by side
_MOST_MODELS = 4  # with a column each
_MOST_ROWS = 300  # no font or column count fits more on one sheet


class Stretch(NamedTuple):
    """A task or a wait on a timeline, in shares of its length."""

    start: float
    length: float
    text: str
    fill: str | None  # None for a wait


class Timeline(NamedTuple):
    label: str
    stretches: list[Stretch]
    due: float  # where the cycle ends


class StationSheet(NamedTuple):
    title: str
    place: str
    figures: list[Figure]
    timelines: list[Timeline]
    tables: list[Listing]
    columns: int
    font: int
    note: str


def _figures(result: BalanceResult, station: Station) -> list[Figure]:
    unit = result.line.unit
    figures: list[Figure] = [(with_unit("Cycle time", unit), result.cycle_time or 0)]
    if result._question.several:
        figures.append(("Operators", station.operators))
    figures.append((with_unit("Load", unit), station.load))
    if result.parallel > 1 and station.operators > 1:
        figures.append((with_unit("For each operator", unit), brief(station.operator_loads[0])))
    if station.operators:
        figures.append(("Efficiency", Share(station.efficiency)))
    if station.value_added_share is not None:
        figures.append(("Value-added", Share(station.value_added_share)))
    figures += held_by(station, result)
    texts = (("Zone", zones_in(result, station)), ("Machines", ", ".join(station.machines)))
    return figures + [figure for figure in texts if figure[1]]


def _timelines(result: BalanceResult, crew: Sequence[Duty], palette: Palette) -> list[Timeline]:
    due = crew[0].turns * (result.cycle_time or 0)
    length = max(due, *(duty.end for duty in crew)) or 1

    def stretches(step: Step) -> list[Stretch]:
        fill = palette.look(step._replace(critical=False, moved=False)).fill
        work = Stretch(step.start / length, step.time / length, step.task.id, fill)
        wait = Stretch((step.start - step.wait) / length, step.wait / length, "wait", None)
        return [wait, work] if step.wait else [work]

    return [
        Timeline(
            operator_title(result, duty.operator),
            [x for s in duty.steps for x in stretches(s)],
            due / length,
        )
        for duty in crew
        if duty.steps
    ]


def _wait(step: Step, crew: Sequence[Duty]) -> str:
    cause = awaited(step, crew)
    return show(step.wait) + (f", for task {cause}" if cause else "") if step.wait else ""


def _table(result: BalanceResult, title: str, steps: list[Step], crew: Sequence[Duty]) -> Listing:
    tasks = [step.task for step in steps]
    models = model_titles(result.mix) if 1 < len(result.mix) <= _MOST_MODELS else {}
    columns: Columns = {
        "Step": list(range(1, len(steps) + 1)),
        "Task": [task.id for task in tasks],
        "Name": [task.name for task in tasks],
        "Wait first": [_wait(step, crew) for step in steps],
        "Start": [step.start if crew[0].operator else "" for step in steps],
        time_header(result): [step.time for step in steps],
        **{f"On {models[model]}": [time_for(task, model) for task in tasks] for model in models},
        "Take rate": ["" if task.take_rate == 1 else Share(task.take_rate) for task in tasks],
        "Machine": [", ".join(task.machine) for task in tasks],
        "Category": [task.category or "" for task in tasks],
        "Change": ["moved here" if step.moved else "" for step in steps],
    }
    return listing_of(title, filled(columns))


def _tables(result: BalanceResult, crew: Sequence[Duty]) -> list[Listing]:
    parts = [(operator_title(result, duty.operator), duty.steps) for duty in crew]
    if result.layout == "u":
        parts = [
            (title, [step for step in steps_in(crew) if step.returning == back])
            for title, back in (("On the way out", False), ("On the way back", True))
        ]
    return [_table(result, title, steps, crew) for title, steps in parts if steps]


def _cut(tables: list[Listing], columns: int) -> list[Listing]:
    """Splits long tables into parts that stand side by side, if there are columns to spare."""
    cut = []
    for table in tables:
        size = math.ceil(len(table.rows) / max(1, columns // len(tables)))
        for at in range(0, len(table.rows), size):
            title = f"{table.title}, continued" if at and table.title else table.title
            cut.append(table._replace(title=title, rows=table.rows[at : at + size]))
    return cut


def _height(table: Listing, width: float, font: int) -> float:
    """A generous estimate of the height. Only long text wraps, in the width that is left."""
    rows, long = [table.header, *table.shown_rows()], table.long_columns()
    letters = [max(map(width_of, column)) for column in zip(*rows, strict=True)]
    fixed = sum(count for count, wraps in zip(letters, long, strict=True) if not wraps)
    room = (width / font - 1.2 * len(letters)) / 0.62 - fixed
    if room <= 16 * sum(long):
        return math.inf
    lines = sum(
        math.ceil(max([1, *(width_of(text) * sum(long) / room for text in compress(row, long))]))
        for row in rows
    )
    return font * (1.3 * lines + 0.5 * len(rows) + 2.2 * bool(table.title))


def _set(tables: list[Listing], height: float) -> tuple[list[Listing], int, int]:
    """The cut tables, how many stand side by side, and the largest font that fits one sheet."""
    fonts = _FONTS if 0 < sum(len(table.rows) for table in tables) <= _MOST_ROWS else ()
    for font, columns in product(fonts, range(1, _MOST_COLUMNS + 1)):
        cut = _cut(tables, columns)
        heights = [_height(table, _WIDTH / columns - 20, font) for table in cut]
        need = sum(max(heights[at : at + columns]) + font for at in range(0, len(cut), columns))
        if need <= height:
            return cut, columns, font
    # It takes several sheets, so it may as well be legible.
    return tables, 1, 11


def _room(figures: list[Figure], timelines: list[Timeline]) -> float:
    """The height that is left for the tables."""
    widths = (25 + max(8 * width_of(name), 12 * width_of(shown(value))) for name, value in figures)
    return _HEIGHT - _TIMELINE * len(timelines) - _FIGURES * (sum(widths) // (0.85 * _WIDTH))


def _note(result: BalanceResult, station: Station) -> str:
    if result.parallel > 1 and (count := station.operators) > 1:
        every = show(round(count * (result.cycle_time or 0), 6), result.line.unit)
        return f"The {count} operators take units in turn. Each does every task, once in {every}."
    return " ".join(time_notes(result)) if station.tasks else "This station has no tasks."


def station_sheets(result: BalanceResult) -> list[StationSheet]:
    palette, count, sheets = Palette(result), len(result.stations), []
    bottleneck = result.bottleneck
    for at, crew in enumerate(duties_of(result), 1):
        station, timelines = crew[0].station, _timelines(result, crew, palette)
        figures = _figures(result, station)
        sheets.append(
            StationSheet(
                station.name or f"Station {station.number}",
                f"Sheet {at} of {count}" + ", the bottleneck" * (station.number == bottleneck),
                figures,
                timelines,
                *_set(_tables(result, crew), _room(figures, timelines)),
                _note(result, station),
            )
        )
    return sheets
