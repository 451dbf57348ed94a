"""What all charts share: Matplotlib on demand, colours, and users' text kept as text."""

import io
import math
import textwrap
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from taktline.common.errors import InputError, notice, quoted, require_extra
from taktline.report.common.text import printable, width_of

# Matplotlib is optional, so its axes go untyped.
Axes = Any
Style = dict[str, Any]
Span = tuple[float, float, float, float]  # a rectangle: from and to in x, then in y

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


def fitted(text: str, width: float, height: float, size: float) -> list[str]:
    """As many lines of a text as a box of these points holds, the last cut short if need be."""
    letters, room = letters_in(width, size, text), max(1, int(height / (1.25 * size)))
    lines = textwrap.wrap(printable(text[: 2 * letters * (room + 1)]), letters) or [""]
    if len(lines) > room:
        lines[room - 1 :] = [short(" ".join(lines[room - 1 :]), letters)]
    return lines


def label(ax: Axes, x: float, y: float, text: str, size: float, **style: Any) -> None:
    style = {"ha": "center", "va": "center", "color": INK, **style}
    ax.text(x, y, text, fontsize=size, parse_math=False, in_layout=False, **style)


def whole_ticks(ax: Axes) -> None:
    locator = require_extra("matplotlib.ticker").MaxNLocator
    ax.xaxis.set_major_locator(locator(20, steps=[1, 2, 5, 10], integer=True, min_n_ticks=1))


def rectangles(ax: Axes, spans: Sequence[Span], **style: Any) -> None:
    """In one collection, which draws thousands in the time that single patches take for a few."""
    corners = [[(x0, y0), (x1, y0), (x1, y1), (x0, y1)] for x0, x1, y0, y1 in spans]
    ax.add_collection(require_extra("matplotlib.collections").PolyCollection(corners, **style))


def legend(ax: Axes, fills: Mapping[str, str | Style], lines: Mapping[str, Style]) -> None:
    """Above the axes, in as few rows as fit. A fill is a colour, or the style of a patch."""
    patch = require_extra("matplotlib.patches").Patch
    line = require_extra("matplotlib.lines").Line2D
    styles = [{"facecolor": fill} if isinstance(fill, str) else fill for fill in fills.values()]
    handles = [patch(**style) for style in styles]
    handles += [line([], [], **style) for style in lines.values()]
    texts = [*fills, *lines]
    rows = math.ceil(sum(42 + 5 * width_of(text) for text in texts) / size_in_points(ax)[0] / 1.15)
    drawn = ax.legend(
        handles,
        texts,
        loc="lower right",
        bbox_to_anchor=(1, 1),
        ncols=math.ceil(len(handles) / rows),
        frameon=False,
        fontsize=9,
        borderaxespad=0,
        columnspacing=1.4,
        handleheight=1.1,
    )
    for text in drawn.get_texts():
        text.set_parse_math(False)


def _title(ax: Axes, text: str) -> None:
    """Above the legend, however many rows that has."""
    key = ax.get_legend()
    pad = 20 if key is None else 2 + key.get_window_extent().height * 72 / ax.figure.dpi
    ax.set_title(text, loc="left", pad=pad, fontsize=11, fontweight="bold", parse_math=False)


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
        figure.get_layout_engine().set(hspace=0, h_pad=0.12 if len(charts) > 1 else 0.04)
        grid = figure.subplots(len(charts), squeeze=False, height_ratios=heights)
        for chart, ax in zip(charts, grid[:, 0], strict=True):
            chart.draw(ax)
            if titles:
                _title(ax, chart.title)
        figure.savefig(out, format=format, dpi=130, metadata=_NO_STAMPS[format])
    if format != "svg" and any(str(found.message).startswith("Glyph") for found in caught):
        notice(f"the chart's font lacks some letters, which .{format} shows as boxes; try .svg")
    return out.getvalue()
