"""The cumulative chart: each model's output against its even rate."""

from collections import defaultdict

from taktline.planning.result import PlanResult
from taktline.report.common.canvas import GREY, Axes, Style, axes_for, legend, short
from taktline.report.sequencing.axis import MOST_COLUMNS, position_axis
from taktline.report.sequencing.parts import require_sequence
from taktline.sequencing.result import SequenceResult

OUTPUT_HEIGHT = 4.2
# Okabe and Ito's, which most people tell apart, for the models in most demand.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#8c6d31")
_MOST_MODELS = 100  # with their own lines


def plot_output(result: SequenceResult | PlanResult, ax: Axes | None = None) -> Axes:
    """Each model's units so far, against the straight line of an even rate. Returns the axes."""
    result = require_sequence(result)
    ax = axes_for(ax, OUTPUT_HEIGHT)
    size, units = len(result.sequence), sum(result.mix.demands)
    positions = defaultdict(list)
    for position, model in enumerate(result.sequence, 1):
        positions[model].append(position)
    demands = {m: n for m, n in zip(result.mix.models, result.mix.demands, strict=True) if n}
    ranked = sorted(demands, key=lambda model: -demands[model])[:_MOST_MODELS]
    ideal: Style = {"linestyle": "--", "linewidth": 0.7}
    lines: dict[str, Style] = {}
    for rank, model in enumerate(ranked):
        named = rank < len(_COLOURS)
        style: Style = {
            "color": _COLOURS[rank] if named else "#b8c2cc",
            "zorder": 3 if named else 2,
        }
        made = len(positions[model])
        xs, ys = [0, *positions[model], size + 0.5], [0, *range(1, made + 1), made]
        ax.step(xs, ys, where="post", linewidth=1.4, rasterized=size > 8 * MOST_COLUMNS, **style)
        ax.plot([0, size], [0, size * demands[model] / units], **ideal, **style)
        lines[short(model, 20) if named else "Other models"] = {"color": style["color"]}
    ax.set_ylim(bottom=0)
    ax.set_ylabel("Units launched so far")
    ax.yaxis.get_major_locator().set_params(integer=True)
    position_axis(ax, result)
    ax.set_xlim(left=0)
    legend(ax, {}, {**lines, "Even rate": {**ideal, "color": GREY}})
    return ax
