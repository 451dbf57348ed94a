"""Charts of a sequence."""

from typing import Any

from taktline.errors import InputError, listed, quoted, require_extra
from taktline.exact import as_label
from taktline.report.canvas import BLUE, GREY, INK, RED, Axes, axes_for, legend, short
from taktline.report.summary import with_unit
from taktline.sequencing.result import SequenceResult

_MOST_COLUMNS = 500


def _require_sequence(result: object) -> None:
    if not isinstance(result, SequenceResult) or not result.sequence:
        raise InputError(f"this chart needs a result with a sequence, not {quoted(result)}")


def _position_axis(ax: Axes, units: int) -> None:
    ax.set(xlim=(0.5, units + 0.5), xlabel="Position in the sequence")
    ax.xaxis.set_major_locator(
        require_extra("matplotlib.ticker").MaxNLocator(
            16, steps=[1, 2, 5, 10], integer=True, min_n_ticks=1
        )
    )


def plot_overload(result: SequenceResult, ax: Axes | None = None) -> Axes:
    """A heat map of the overload by station and position. Returns the axes."""
    _require_sequence(result)
    names, units = result.mix.stations, len(result.sequence)
    ax = axes_for(ax, 11, heat_map_height(result))
    # On a long day each column sums several units.
    span = -(-units // _MOST_COLUMNS)
    heat = {name: [0.0] * -(-units // span) for name in names}
    for found in result.overloads:
        heat[found.station][(found.position - 1) // span] += found.time
    most = max(map(max, heat.values()))
    colours = require_extra("matplotlib.colors").LinearSegmentedColormap.from_list(
        "overload", ["#fbd5c0", RED, "#5c0b0b"]
    )
    image = ax.imshow(
        list(heat.values()),
        cmap=colours.with_extremes(under="#f7f9fa"),
        vmin=(most or 1) * 1e-9,
        vmax=most or 1,
        aspect="auto",
        interpolation="none",
        extent=(0.5, span * len(heat[names[0]]) + 0.5, len(names) - 0.5, -0.5),
    )
    every = 1 + len(names) // 41
    ax.set_yticks(
        range(0, len(names), every), [short(name, 18) for name in names[::every]], parse_math=False
    )
    ax.set_ylabel("Station")
    _position_axis(ax, units)
    title = with_unit("Overload", result.mix.unit) + (f" of {span} units" if span > 1 else "")
    ax.figure.colorbar(image, ax=ax, label=title, pad=0.01, aspect=15).outline.set_visible(False)
    return ax


def heat_map_height(result: SequenceResult) -> float:
    return min(6.5, 1.4 + 0.22 * len(result.stations))


def plot_positions(
    result: SequenceResult, station: str | int | None = None, ax: Axes | None = None
) -> Axes:
    """Where one station's worker starts and ends each unit; by default the station with the most
    overload. Returns the axes."""
    _require_sequence(result)
    mix = result.mix
    worst = max(result.stations, key=lambda found: found.overload).name
    name = worst if station is None else as_label(station, "the station")
    if name not in mix.stations:
        raise InputError(f"there is no station {name}; there are {listed(mix.stations)}")
    ax = axes_for(ax, 11, 2.6)
    index = mix.stations.index(name)
    day, order = result._day
    trace = day.trace(index, order)
    starts = [day.grid.number(start) for start in trace.starts]
    ends = [start + mix.times[model][index] for start, model in zip(starts, order, strict=True)]
    done = [end - day.grid.number(trace.overloads.get(at, 0)) for at, end in enumerate(ends)]
    positions = range(1, len(order) + 1)
    style = {"linewidth": max(0.3, min(14, 520 / len(order))), "rasterized": len(order) > 2000}
    ax.vlines(positions, starts, done, color=BLUE, **style)
    ax.vlines(positions, done, ends, color=RED, **style)
    lines: dict[str, dict[str, Any]] = {
        "Cycle time": {"color": GREY, "linestyle": ":", "linewidth": 1},
        "End of the station": {"color": INK, "linewidth": 0.8},
    }
    for height, line in zip(
        (mix.cycle_time, mix.station_lengths[index]), lines.values(), strict=True
    ):
        ax.axhline(height, **line)
    ax.set_ylim(0, 1.04 * max(mix.cycle_time, mix.station_lengths[index], *ends))
    ax.set_ylabel(with_unit("Worker position", mix.unit))
    _position_axis(ax, len(order))
    legend(ax, {"Work": BLUE, "Overload": RED}, lines)
    return ax
