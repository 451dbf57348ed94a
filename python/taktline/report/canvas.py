"""What all charts share: Matplotlib on demand, colours, and users' text kept as text."""

import io
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from taktline.errors import InputError, quoted, require_extra
from taktline.report.text import printable

# Matplotlib is optional, so its axes go untyped.
Axes = Any

INK, GREY, PALE = "#1f2933", "#7b8794", "#eef1f4"
BLUE, LIGHT_BLUE, AMBER, GREEN, RED = "#3f7fbf", "#bcd6ee", "#f6c878", "#a9d8b4", "#c62828"


@dataclass(frozen=True)
class Chart:
    """A drawing with its title, and its size in inches."""

    title: str
    width: float
    height: float
    draw: Callable[[Axes], object]


def axes_for(ax: Axes | None, width: float, height: float) -> Axes:
    if ax is None:
        pyplot = require_extra("matplotlib.pyplot")
        ax = pyplot.figure(figsize=(width, height), layout="constrained").add_subplot()
    if not isinstance(ax, require_extra("matplotlib.axes").Axes):
        raise InputError(f"ax must be Matplotlib axes, not {quoted(ax)}")
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[["left", "bottom"]].set_color(GREY)
    ax.tick_params(labelsize=9, color=GREY)
    return ax


def size_in_points(ax: Axes) -> tuple[float, float]:
    box, (width, height) = ax.get_position(), ax.figure.bbox.size * 72 / ax.figure.dpi
    return box.width * width, box.height * height


def short(text: str, letters: float) -> str:
    text = printable(text)
    return text if len(text) <= letters else text[: max(1, int(letters) - 1)] + "…"


def label(ax: Axes, x: float, y: float, text: str, size: float, **style: Any) -> None:
    style = {"ha": "center", "va": "center", "color": INK, **style}
    ax.text(x, y, text, fontsize=size, parse_math=False, **style)


def legend(ax: Axes, fills: dict[str, str], lines: dict[str, dict[str, Any]]) -> None:
    patch, line = (
        require_extra("matplotlib.patches").Patch,
        require_extra("matplotlib.lines").Line2D,
    )
    handles = [patch(facecolor=colour, label=name) for name, colour in fills.items()]
    handles += [line([], [], label=name, **style) for name, style in lines.items()]
    ax.legend(
        handles=handles,
        loc="lower right",
        bbox_to_anchor=(1, 1),
        ncols=len(handles),
        frameon=False,
        fontsize=9,
        borderaxespad=0,
    )


def render(charts: list[Chart], format: str, *, titles: bool = True) -> bytes:
    """The charts one under the other, as "svg", "png" or "pdf"."""
    matplotlib, figures = require_extra("matplotlib"), require_extra("matplotlib.figure")
    heights = [chart.height for chart in charts]
    # Text in an SVG stays text, so a browser shows it in any script.
    settings = {"svg.fonttype": "none", "svg.hashsalt": "taktline", "text.usetex": False}
    with matplotlib.rc_context(settings), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = figures.Figure(
            (max(chart.width for chart in charts), sum(heights)), layout="constrained"
        )
        grid = figure.subplots(len(charts), squeeze=False, height_ratios=heights)
        for chart, ax in zip(charts, grid[:, 0], strict=True):
            chart.draw(ax)
            if titles:
                ax.set_title(
                    chart.title,
                    loc="left",
                    fontsize=11,
                    fontweight="bold",
                    pad=20,
                    parse_math=False,
                )
        out = io.BytesIO()
        metadata = {
            "svg": dict.fromkeys(["Creator", "Date", "Format", "Type"]),
            "png": {"Software": None},
        }
        figure.savefig(out, format=format, dpi=130, metadata=metadata.get(format))
    return out.getvalue()
