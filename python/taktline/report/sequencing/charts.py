"""Charts of a sequence."""

import math
from functools import partial

from taktline.common.decimals import as_label, show
from taktline.common.errors import InputError, listed, require_extra
from taktline.planning.solve import PlanResult
from taktline.report.common.canvas import (
    BLUE,
    GREY,
    INK,
    RED,
    Axes,
    Chart,
    Style,
    axes_for,
    label,
    legend,
    letters_in,
    short,
    size_in_points,
    whole_ticks,
)
from taktline.report.common.summary import with_unit
from taktline.report.sequencing.parts import require_sequence
from taktline.sequencing.result import SequenceResult

POSITIONS_HEIGHT = 2.3
_MOST_COLUMNS = 500
_MOST_POSITION_CHARTS = 20
_MOST_NAMED_STATIONS = 40
_LABELLED_COLUMN = 19  # points that a unit needs for its model or its overload to be written


def _column(ax: Axes, result: SequenceResult) -> float:
    return size_in_points(ax)[0] / len(result.sequence)


def _position_axis(ax: Axes, result: SequenceResult) -> None:
    ax.set(xlim=(0.5, len(result.sequence) + 0.5), xlabel="Position in the sequence")
    if (column := _column(ax, result)) < _LABELLED_COLUMN:
        whole_ticks(ax)
        return
    texts = [
        f"{position}\n{short(model, letters_in(column, 6.5, model))}"
        for position, model in enumerate(result.sequence, 1)
    ]
    size = 6.5 if column < 30 else 7.5
    ax.set_xticks(range(1, len(texts) + 1), texts, fontsize=size, parse_math=False)


def heat_map_height(result: SequenceResult) -> float:
    return min(6.5, 1.4 + 0.22 * len(result.stations))


def plot_overload(result: SequenceResult | PlanResult, ax: Axes | None = None) -> Axes:
    """A heat map of the overload by station and position. Returns the axes."""
    result = require_sequence(result)
    ax = axes_for(ax, heat_map_height(result))
    names = result.mix.stations
    # On a long day each column sums several units.
    span = math.ceil(len(result.sequence) / _MOST_COLUMNS)
    columns = math.ceil(len(result.sequence) / span)
    heat = {name: [0.0] * columns for name in names}
    for found in result.overloads:
        heat[found.station][(found.position - 1) // span] += found.time
    most = max(map(max, heat.values())) or 1
    colours = require_extra("matplotlib.colors").LinearSegmentedColormap.from_list(
        "overload", ["#fbd5c0", RED, "#5c0b0b"]
    )
    image = ax.imshow(
        list(heat.values()),
        cmap=colours.with_extremes(under="#f7f9fa"),
        vmin=most * 1e-9,
        vmax=most,
        aspect="auto",
        interpolation="none",
        extent=(0.5, span * columns + 0.5, len(names) - 0.5, -0.5),
    )
    if _column(ax, result) >= _LABELLED_COLUMN and size_in_points(ax)[1] >= 9 * len(names):
        for found in result.overloads:
            text = show(float(f"{found.time:.3g}") if found.time < 1000 else round(found.time))
            colour = "white" if found.time > most / 3 else INK
            label(ax, found.position, names.index(found.station), text, 7, color=colour)
    every = math.ceil(len(names) / _MOST_NAMED_STATIONS)
    texts = [short(name, 18) for name in names[::every]]
    ax.set_yticks(range(0, len(names), every), texts, parse_math=False)
    ax.set_ylabel("Station")
    _position_axis(ax, result)
    if result.overloads:
        title = with_unit("Overload" if span == 1 else f"Overload of {span} units", result.mix.unit)
        scale = ax.figure.colorbar(image, ax=ax, label=title, pad=0.01, aspect=15)
        scale.outline.set_visible(False)
    else:
        label(ax, 0.5, 0.5, "No overload", 11, transform=ax.transAxes)
    return ax


def plot_positions(
    result: SequenceResult | PlanResult, station: str | int | None = None, ax: Axes | None = None
) -> Axes:
    """Where one station's worker starts and ends each unit; by default the station with the most
    overload. Returns the axes."""
    result = require_sequence(result)
    mix = result.mix
    worst = max(result.stations, key=lambda found: found.overload).name
    name = worst if station is None else as_label(station, "the station")
    if name not in mix.stations:
        raise InputError(f"there is no station {name}; there are {listed(mix.stations)}")
    ax = axes_for(ax, POSITIONS_HEIGHT)
    index = mix.stations.index(name)
    day, order = result._day
    trace = day.trace(index, order)
    starts = [day.grid.number(start) for start in trace.starts]
    ends = [start + mix.times[model][index] for start, model in zip(starts, order, strict=True)]
    done = [end - day.grid.number(trace.overloads.get(at, 0)) for at, end in enumerate(ends)]
    width = max(0.3, min(14, 0.8 * _column(ax, result)))
    bars: Style = {"linewidth": width, "rasterized": len(order) > _MOST_COLUMNS}
    ax.vlines(range(1, len(order) + 1), starts, done, color=BLUE, **bars)
    late = list(trace.overloads)
    spans = [at + 1 for at in late], [done[at] for at in late], [ends[at] for at in late]
    ax.vlines(*spans, color=RED, **bars)
    cycle: Style = {"color": GREY, "linestyle": ":", "linewidth": 1}
    length: Style = {"color": INK, "linewidth": 0.8}
    ax.axhline(mix.cycle_time, **cycle)
    ax.axhline(mix.station_lengths[index], **length)
    ax.set_ylim(0, 1.04 * max(mix.cycle_time, mix.station_lengths[index], *ends))
    ax.set_ylabel(with_unit("Worker position", mix.unit))
    _position_axis(ax, result)
    legend(ax, {"Work": BLUE, "Overload": RED}, {"Cycle time": cycle, "End of the station": length})
    return ax


def _charts(result: SequenceResult, most_stations: int) -> list[Chart]:
    charts = [Chart("Overload", heat_map_height(result), partial(plot_overload, result))]
    worst = sorted(result.stations, key=lambda station: -station.overload)[:most_stations]
    for name in (station.name for station in result.stations if station in worst):
        title = f"Worker positions at station {short(name, 40)}"
        charts.append(Chart(title, POSITIONS_HEIGHT, partial(plot_positions, result, name)))
    return charts


def sequence_picture_charts(result: SequenceResult) -> list[Chart]:
    return _charts(result, 1)


def sequence_page_charts(result: SequenceResult) -> list[Chart]:
    return _charts(result, _MOST_POSITION_CHARTS)
