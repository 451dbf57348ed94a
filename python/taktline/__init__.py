"""Taktline balances paced assembly lines and sequences mixed models.

The names below are the whole public interface; the modules under this one are private.
"""

import importlib as _importlib
import typing as _typing

from taktline.balancing.line import Line, Task
from taktline.balancing.result import BalanceResult, Move, Station
from taktline.balancing.solve import balance
from taktline.balancing.sweep import SweepPoint, SweepResult, sweep
from taktline.balancing.takt import takt_time
from taktline.errors import InputError, Notice, TaktlineError
from taktline.io.reading import read_line, read_mix, read_result
from taktline.outcome import Violation
from taktline.planning import PlanResult, plan
from taktline.run import Progress
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import Overload, SequenceResult, StationOverload
from taktline.sequencing.solve import sequence

if _typing.TYPE_CHECKING:
    from taktline.checking import check
    from taktline.report.balance_charts import plot_sweep, plot_yamazumi
    from taktline.report.precedence_chart import plot_precedence
    from taktline.report.sequence_charts import plot_overload, plot_positions
    from taktline.runs.batch import batch
    from taktline.runs.table import BatchRow
    from taktline.writing import write
else:
    # Imported on first use, so that a plain solve starts sooner.
    _MODULE_OF = {
        "check": "checking",
        "plot_sweep": "report.balance_charts",
        "plot_yamazumi": "report.balance_charts",
        "plot_precedence": "report.precedence_chart",
        "plot_overload": "report.sequence_charts",
        "plot_positions": "report.sequence_charts",
        "batch": "runs.batch",
        "BatchRow": "runs.table",
        "write": "writing",
    }

    def __getattr__(name: str) -> object:
        if name not in _MODULE_OF:
            raise AttributeError(f"module 'taktline' has no attribute {name!r}")
        return getattr(_importlib.import_module(f"taktline.{_MODULE_OF[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]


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
