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
from taktline.io.reading import read_line, read_result
from taktline.outcome import Violation
from taktline.run import Progress
from taktline.writing import write

__version__ = "0.1.0"

__all__ = [
    "BalanceResult",
    "InputError",
    "Line",
    "Move",
    "Notice",
    "Progress",
    "Station",
    "SweepPoint",
    "SweepResult",
    "TaktlineError",
    "Task",
    "Violation",
    "balance",
    "check",
    "read_line",
    "read_result",
    "sweep",
    "takt_time",
    "write",
]
