"""The changes that a user makes. Each gives the next step, or raises InputError."""

from collections.abc import Callable

from taktline.board.edits import moves, scenarios, stations, tasks
from taktline.board.solver.judge import Judge
from taktline.board.state.board import Step
from taktline.board.state.fields import Fields

EDITS: dict[str, Callable[[Step, Judge, Fields], Step]] = {
    "move": moves.move,
    "lock": moves.lock,
    "add-station": stations.add,
    "remove-station": stations.remove,
    "change-station": stations.change,
    "lock-station": stations.lock,
    "add-task": tasks.add,
    "change-task": tasks.change,
    "delete-task": tasks.delete,
    "question": scenarios.ask,
    "keep-scenario": scenarios.keep,
    "load-scenario": scenarios.load,
    "delete-scenario": scenarios.delete,
}
