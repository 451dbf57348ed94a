"""Taktline balances paced assembly lines and sequences mixed models.

The names below are the whole public interface; the modules under this one are private.
"""

from taktline.balancing.line import Line, Task
from taktline.balancing.result import BalanceResult, Move, Station
from taktline.balancing.solve import balance
from taktline.balancing.sweep import SweepPoint, SweepResult, sweep
from taktline.balancing.takt import takt_time
from taktline.checking import check
from taktline.errors import InputError, Notice, TaktlineError
from taktline.io.reading import read_line, read_mix, read_result
from taktline.outcome import Violation
from taktline.planning import PlanResult, plan
from taktline.report.balance_charts import plot_precedence, plot_sweep, plot_yamazumi
from taktline.report.sequence_charts import plot_overload, plot_positions
from taktline.run import Progress
from taktline.runs.batch import batch
from taktline.runs.table import BatchRow
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import Overload, SequenceResult, StationOverload
from taktline.sequencing.solve import sequence
from taktline.writing import write

__version__ = "0.1.0"

__all__ = [
    "BalanceResult",
    "BatchRow",
    "InputError",
    "Line",
    "Mix",
    "Move",
    "Notice",
    "Overload",
    "PlanResult",
    "Progress",
    "SequenceResult",
    "Station",
    "StationOverload",
    "SweepPoint",
    "SweepResult",
    "TaktlineError",
    "Task",
    "Violation",
    "balance",
    "batch",
    "check",
    "plan",
    "plot_overload",
    "plot_positions",
    "plot_precedence",
    "plot_sweep",
    "plot_yamazumi",
    "read_line",
    "read_mix",
    "read_result",
    "sequence",
    "sweep",
    "takt_time",
    "write",
]
