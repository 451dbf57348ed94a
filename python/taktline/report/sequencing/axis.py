"""The axis of positions, which all charts of a sequence share."""

from taktline.report.common.canvas import Axes, letters_in, short, size_in_points, whole_ticks
from taktline.sequencing.result import SequenceResult

LABELLED_COLUMN = 19  # points that a unit needs for its model or its overload to be written
MOST_COLUMNS = 500  # that are drawn one by one


def column_width(ax: Axes, result: SequenceResult) -> float:
    return size_in_points(ax)[0] / len(result.sequence)


def position_axis(ax: Axes, result: SequenceResult, first: int = 1) -> None:
    ax.set(xlim=(first - 0.5, len(result.sequence) + 0.5), xlabel="Position in the sequence")
    column = size_in_points(ax)[0] / (len(result.sequence) + 1 - first)
    if column < LABELLED_COLUMN:
        whole_ticks(ax)
        return
    texts = [
        f"{position}\n{short(model, letters_in(column, 6.5, model))}"
        for position, model in enumerate(result.sequence, 1)
    ]
    size = 6.5 if column < 30 else 7.5
    ax.set_xticks(range(1, len(texts) + 1), texts, fontsize=size, parse_math=False)
