"""The plan command. Its docstring is its help."""

import taktline as tl
from taktline.cli.line_options import BalancingMethod, LineFile, Question, Staffing, Tasks
from taktline.cli.mix_options import Stretch
from taktline.cli.options import Limits, Pace, Tables
from taktline.cli.output import Output
from taktline.cli.terminal import progress_display


def plan(
    *,
    file: LineFile,
    pace: Pace,
    question: Question,
    staffing: Staffing,
    stretch: Stretch,
    out: Output,
    tasks: Tasks,
    tables: Tables,
    limits: Limits,
    method: BalancingMethod = "auto",
) -> int:
    """Balance a mixed-model line and sequence it, for the least overload.

    taktline plan line.csv --mix A=12,B=8 --cycle-time 62 --station-length 70

    It needs --mix and --station-length. Among the balances on the fewest stations, or on
    --stations M, it looks for the one whose best sequence leaves the least overload. With
    --rebalance or another --method, which is that of the balance, the first balance stays.
    """
    if tasks.mix is None or stretch.station_length is None:
        raise tl.InputError("a plan needs --mix and --station-length")
    out.prepare(file, tasks.precedence)
    line = tasks.read(file, tables, staffing)
    result = tl.plan(
        line,
        **tasks.question(line, pace),
        **question.arguments(),
        **staffing.arguments(line.unit),
        station_length=stretch.lengths(line.unit),
        return_to_start=stretch.return_to_start,
        method=method,
        on_progress=progress_display(),
        **limits.arguments(),
    )
    return out.finish(result)
