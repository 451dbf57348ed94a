"""What the charts of a balance share: task boxes, the station axis and the cycle line."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from taktline.balancing.model.result import BalanceResult, Station
from taktline.common.decimals import show
from taktline.report.balancing.palette import Look, Palette
from taktline.report.balancing.work import BACK
from taktline.report.common.canvas import (
    GREY,
    INK,
    RED,
    Axes,
    Span,
    Style,
    fitted,
    rectangles,
    size_in_points,
)

CYCLE_LINE: Style = {"color": RED, "linewidth": 1.2, "linestyle": "--"}
SMALLEST_FONT = 5
_FRAME: Style = {"edgecolor": INK, "linewidth": 1.3}


def cycle_key(result: BalanceResult) -> dict[str, Style]:
    return {f"Cycle time {show(result.cycle_time or 0, result.line.unit)}": CYCLE_LINE}


def leg_key(result: BalanceResult) -> dict[str, Style]:
    back: Style = {"marker": f"${BACK}$", "linestyle": "", "color": INK, "markeredgewidth": 0}
    return {"On the way back": back} if result.layout == "u" else {}


def rounded(time: float, top: float, digits: int) -> str:
    """Rounds to the decimals that give `top`, the chart's largest time, this many digits."""
    return show(round(time, max(0, digits - 1 - math.floor(math.log10(top)))))


def patch_style(look: Look) -> Style:
    style = {"facecolor": look.fill, "hatch": look.hatch, "edgecolor": "white", "linewidth": 0}
    return {**style, **_FRAME} if look.framed else style


def key_of(palette: Palette) -> dict[str, Style]:
    return {name: patch_style(look) for name, look in palette.key().items()}


def draw_boxes(ax: Axes, boxes: Iterable[tuple[Span, Look]], edge: float) -> None:
    by_look: dict[Look, list[Span]] = {}
    hatched, framed = [], []
    for span, look in boxes:
        by_look.setdefault(look._replace(framed=False), []).append(span)
        if look.framed:
            framed.append(span)
        elif look.hatch:
            hatched.append(span)
    for look, spans in by_look.items():
        rectangles(ax, spans, **{**patch_style(look), "linewidth": edge})
    if hatched:  # a white edge would be lost among the white strokes
        rectangles(ax, hatched, facecolor="none", edgecolor=GREY, linewidth=0.7 * edge)
    if framed:
        rectangles(ax, framed, facecolor="none", **{**_FRAME, "linewidth": 1.8 * edge or 0.3})


def backing(look: Look) -> Style:
    """A plain patch behind a label, which hatching would strike through."""
    return {"bbox": {"facecolor": look.fill, "edgecolor": "none", "pad": 0.5}} if look.hatch else {}


def station_axis(
    ax: Axes, stations: Sequence[Station], places: Sequence[float], *, turns: bool = False
) -> None:
    """Labels the stations. With `turns`, each label also shows the number of operators."""
    nearest = min((after - place for place, after in pairwise(places)), default=1)
    column = size_in_points(ax)[0] * nearest / (places[-1] - places[0] + nearest)
    style: Style = {"parse_math": False}
    if not any(station.name for station in stations) or column < 11:
        texts = [str(station.number) for station in stations]
        every = 1 + int((5 + 6 * len(texts[-1])) // column)
    else:
        every, longest = 1, max(len(word) for s in stations for word in s.label.split())
        size = 9 if 6 * longest < column else 8
        if 4.8 * longest < column:
            texts = [
                "\n".join(fitted(s.label, 0.95 * column, 3 * 1.3 * size, size)) for s in stations
            ]
        else:
            texts = [fitted(station.label, 90, size, size)[0] for station in stations]
            style |= {"rotation": 45, "ha": "right", "rotation_mode": "anchor"}
        style["fontsize"] = size
    turns = turns and every == 1
    if turns:
        gap = " " if "rotation" in style else "\n"
        texts = [f"{text}{gap}×{s.operators}" for text, s in zip(texts, stations, strict=True)]
    ax.set_xticks(places[::every], texts[::every], **style)
    ax.set_xlabel("Station, and its operators" if turns else "Station")
