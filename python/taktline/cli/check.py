"""The check command."""

from typing import Annotated

import taktline as tl
from taktline.cli.line_options import Staffing, Tasks
from taktline.cli.mix_options import Stretch
from taktline.cli.options import Pace, Tables
from taktline.cli.output import Output
from taktline.cli.parser import Argument, Option
from taktline.io.cells.source import open_source
from taktline.io.mix_reading import holds_mix
from taktline.io.reading import is_saved_result


def check(
    *,
    file: Annotated[str, Argument("FILE", "A line or a mix, or a result saved as .json.")],
    answer: Annotated[
        str | None, Argument("ANSWER", "A saved or edited result; else the current column.")
    ] = None,
    pace: Pace,
    stations: Annotated[int | None, Option("M", "The most stations allowed.", "question")] = None,
    staffing: Staffing,
    stretch: Stretch,
    out: Output,
    tasks: Tasks,
    tables: Tables,
) -> int:
    """Judge a given balance or sequence: every violation, and its figures.

    taktline check line.csv --cycle-time 60  the stations in its column "current"
    taktline check line.csv edited.xlsx      a result that was saved and edited
    """
    out.prepare(file, answer, tasks.precedence)
    opened = open_source(file, tables.encoding)
    given = opened if answer is None and is_saved_result(opened) else answer
    result: tl.BalanceResult | tl.SequenceResult
    if stretch.station_length is not None or holds_mix(opened, tables.sheet):
        if (stations, tasks.precedence, tasks.mix) != (None, None, None):
            raise tl.InputError("--stations, --precedence and --mix are for a line, not a mix")
        mix = stretch.read(opened, tables, pace)
        result = tl.check(mix, given, return_to_start=stretch.return_to_start or None)
    elif stretch.return_to_start:
        raise tl.InputError("--return-to-start is for a sequence, not a balance")
    else:
        line = tasks.read(opened, tables, staffing)
        result = tl.check(
            line,
            given,
            stations=stations,
            **tasks.question(line, pace),
            **staffing.arguments(line.unit),
        )
    return out.finish(result)
