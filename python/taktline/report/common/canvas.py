"""What all charts share: Matplotlib on demand, colours, and users' text kept as text."""

import io
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from taktline.common.errors import InputError, notice, quoted, require_extra
from taktline.report.common.text import printable, width_of

# Matplotlib is optional, so its axes go untyped.
Axes = Any
Style = dict[str, Any]

WIDTH = 11  # inches, as a page lies
INK, GREY, PALE = "#1f2933", "#7b8794", "#eef1f4"
BLUE, BROWN, RED = "#3f7fbf", "#b7791f", "#c62828"

# Those that are installed stand in for letters that Matplotlib's own font lacks.
_MORE_FONTS = (
    *("Microsoft YaHei", "Yu Gothic", "Malgun Gothic", "Nirmala UI", "Leelawadee UI"),
    *("Arial Unicode MS", "Noto Sans CJK JP", "WenQuanYi Micro Hei"),
)


@dataclass(frozen=True)
class Chart:
    """A drawing with its title, and its height in inches."""

    title: str
    height: float
    draw: Callable[[Axes], object]


def axes_for(ax: Axes | None, height: float) -> Axes:
    if ax is None:
        pyplot = require_extra("matplotlib.pyplot")
        ax = pyplot.figure(figsize=(WIDTH, height), layout="constrained").add_subplot()
    if not isinstance(ax, require_extra("matplotlib.axes").Axes):
        raise InputError(f"ax must be Matplotlib axes, not {quoted(ax)}")
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[["left", "bottom"]].set_color(GREY)
    ax.tick_params(labelsize=9, color=GREY)
    return ax


def size_in_points(ax: Axes) -> tuple[float, float]:
    box, (width, height) = ax.get_position(), ax.figure.bbox.size * 72 / ax.figure.dpi
    return box.width * width, box.height * height


def letters_in(points: float, size: float, text: str) -> int:
    """About how many letters of this text fit side by side, in a font of this size."""
    return max(1, int(points / (0.56 * size) * len(text) / max(1, len(text), width_of(text))))


def short(text: str, letters: int) -> str:
    text = printable(text)
    return text if len(text) <= letters else text[: max(1, letters - 1)] + "…"


def label(ax: Axes, x: float, y: float, text: str, size: float, **style: Any) -> None:
    style = {"ha": "center", "va": "center", "color": INK, **style}
    ax.text(x, y, text, fontsize=size, parse_math=False, in_layout=False, **style)


def whole_ticks(ax: Axes) -> None:
    locator = require_extra("matplotlib.ticker").MaxNLocator
    ax.xaxis.set_major_locator(locator(20, steps=[1, 2, 5, 10], integer=True, min_n_ticks=1))


def legend(ax: Axes, fills: dict[str, str], lines: dict[str, Style]) -> None:
    patch = require_extra("matplotlib.patches").Patch
    line = require_extra("matplotlib.lines").Line2D
    handles = [patch(facecolor=colour) for colour in fills.values()]
    handles += [line([], [], **style) for style in lines.values()]
    drawn = ax.legend(
        handles,
        [*fills, *lines],
        loc="lower right",
        bbox_to_anchor=(1, 1),
        ncols=len(handles),
        frameon=False,
        fontsize=9,
        borderaxespad=0,
        columnspacing=1.4,
    )
    for text in drawn.get_texts():
        text.set_parse_math(False)


def _settings() -> dict[str, object]:
    fonts = require_extra("matplotlib.font_manager").fontManager.ttflist
    installed = {font.name for font in fonts}
    return {
        "font.family": ["sans-serif", *(name for name in _MORE_FONTS if name in installed)],
        "svg.fonttype": "none",  # text stays text, so a browser shows it in any script
        "svg.hashsalt": "taktline",  # the same result gives the same file
        "text.usetex": False,
    }


_NO_STAMPS = {
    "svg": dict.fromkeys(["Creator", "Date", "Format", "Type"]),
    "png": {"Software": None},
    "pdf": {"CreationDate": None},
}


def render(charts: list[Chart], format: str, *, titles: bool = True) -> bytes:
    """The charts one under the other, as "svg", "png" or "pdf"."""
    matplotlib, figures = require_extra("matplotlib"), require_extra("matplotlib.figure")
    heights, out = [chart.height for chart in charts], io.BytesIO()
    with matplotlib.rc_context(_settings()), warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph .* missing")
        figure = figures.Figure((WIDTH, sum(heights)), layout="constrained")
        grid = figure.subplots(len(charts), squeeze=False, height_ratios=heights)
        for chart, ax in zip(charts, grid[:, 0], strict=True):
            chart.draw(ax)
            if titles:
                style = {"fontsize": 11, "fontweight": "bold", "parse_math": False}
                ax.set_title(chart.title, loc="left", pad=20, **style)
        figure.savefig(out, format=format, dpi=130, metadata=_NO_STAMPS[format])
    if format != "svg" and any(str(found.message).startswith("Glyph") for found in caught):
        notice(f"the chart's font lacks some letters, which .{format} shows as boxes; try .svg")
    return out.getvalue()
