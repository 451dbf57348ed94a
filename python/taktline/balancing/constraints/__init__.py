"""What a plant asks beyond precedence and the cycle time, one file a constraint."""

from typing import Any

from taktline.balancing.constraints.allowed import Allowed
from taktline.balancing.constraints.apart import Apart
from taktline.balancing.constraints.base import Constraint, Rules, Setting
from taktline.balancing.constraints.limits import Limits
from taktline.balancing.constraints.locks import LegLock, OperatorLock
from taktline.balancing.constraints.machine_types import MachineTypes
from taktline.balancing.constraints.peak_time import PeakTime
from taktline.balancing.constraints.sides import Sides
from taktline.balancing.constraints.together import Together
from taktline.balancing.constraints.zones import Zones

__all__ = ["Allowed", "Apart", "Limits", "MachineTypes", "Sides", "Together", "Zones", "bind"]

# In the order in which a conflict names them.
CONSTRAINTS: tuple[type[Constraint], ...] = (
    Together,
    Apart,
    Zones,
    Allowed,
    MachineTypes,
    Limits,
    PeakTime,
    Sides,
    OperatorLock,
    LegLock,
)


def bind(setting: Setting) -> tuple[list[Constraint], dict[int, Rules]]:
    """The constraints that bind some task, and the rules of each such task by its number."""
    binding: list[Constraint] = []
    fields: dict[int, dict[str, Any]] = {}
    for kind in CONSTRAINTS:
        constraint = kind(setting)
        if values := constraint.values():
            binding.append(constraint)
            for task, value in values.items():
                fields.setdefault(task, {})[kind.name] = value
    return binding, {task: Rules(**fields[task]) for task in sorted(fields)}
