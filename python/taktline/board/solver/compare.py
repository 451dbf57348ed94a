"""What differs between two scenarios."""

from typing import NamedTuple

from taktline.board.solver.adopt import moved_tasks
from taktline.board.state.scenario import Scenario
from taktline.board.wording import sentence
from taktline.common.errors import listed, station_title


class Move(NamedTuple):
    task: str
    name: str
    source: str
    target: str


def moves_between(first: Scenario, second: Scenario) -> list[Move]:
    """The changes of station, then those into the tray and out of it."""

    def where(scenario: Scenario, id: str) -> str:
        number = scenario.station_of.get(id)
        return sentence(station_title(scenario.label(number))) if number else "Unassigned"

    ids = moved_tasks(first, second)
    ids += [id for id in first.tray if id in second.station_of]
    ids += [id for id in second.tray if id in first.station_of]
    return [Move(id, second.line.task(id).name, where(first, id), where(second, id)) for id in ids]


def changes_between(first: Scenario, second: Scenario) -> list[str]:
    """All else that tells them apart, in sentences."""
    old, new = ({task.id: task for task in side.line.tasks} for side in (first, second))
    asked = [side.form.to_dict() for side in (first, second)]
    options = [key for key in {**asked[0], **asked[1]} if asked[0].get(key) != asked[1].get(key)]
    shared = [id for id in second.station_of if id in first.station_of]
    places = [
        {id: (side.operator_of.get(id, 1), id in side.returning) for id in shared}
        for side in (first, second)
    ]
    kinds = {
        "Tasks only on the left": [id for id in old if id not in new],
        "Tasks only on the right": [id for id in new if id not in old],
        "Tasks with other data": [id for id in new if old.get(id, new[id]) != new[id]],
        "Tasks with another operator or leg": [i for i in shared if places[0][i] != places[1][i]],
        "The questions differ in": [key.replace("_", " ") for key in options],
    }
    return [f"{kind}: {listed(items)}." for kind, items in kinds.items() if items]
