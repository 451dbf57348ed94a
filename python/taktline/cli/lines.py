"""What the commands on a line share: reading it, and solving it as the options ask."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from taktline.balancing.model.line import Line
from taktline.cli.output import Output
from taktline.cli.terminal import progress_display
from taktline.io.cells.source import Source
from taktline.io.reading import read_line
from taktline.io.typed import READ_WITH_A_LINE, Typed, reading_for
from taktline.options.table import SEARCHING, Question

if TYPE_CHECKING:
    from taktline.report.results import Result


def read_as_asked(
    typed: Typed, file: Source, amounts: Sequence[str] = ()
) -> tuple[Line, dict[str, Any]]:
    """The line, and the question in its unit. `amounts` are read if no limit is given."""
    reading = reading_for(typed.keywords(READ_WITH_A_LINE))
    reading.setdefault("amounts", amounts)
    line = read_line(file, **reading)
    units = 0 if "mix" in typed.texts else sum(line._demands.values())
    return line, typed.keywords(Question.options(), line.unit, units)


def solve_line(
    solve: Callable[..., "Result"], typed: Typed, file: str, out: Output, **parameters: Any
) -> int:
    line, asked = read_as_asked(typed, file)
    search = typed.keywords(SEARCHING)
    return out.finish(solve(line, **asked, **search, on_progress=progress_display(), **parameters))
