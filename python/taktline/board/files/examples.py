"""The examples that the first page offers."""

from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from taktline.board.state.form import Form


class Example(NamedTuple):
    name: str
    title: str
    about: str
    form: Form


_EXAMPLES = (
    Example(
        "washer-dryer.csv",
        "Washer-dryer",
        "A real line: 211 tasks in 14 zones, as it stands today.",
        Form().but(cycle_time="83.22"),
    ),
    Example(
        "polo-shirt.csv",
        "Polo shirt",
        "A sewing line with parallel operators and machine types.",
        Form().but(cycle_time="0.6", parallel="3", machine_types="2"),
    ),
    Example(
        "ride-on-mower.csv",
        "Ride-on mower",
        "A line that is worked from both sides.",
        Form().but(cycle_time="120", layout="two-sided"),
    ),
    Example(
        "two-models.csv",
        "Two models",
        "A mixed-model line with zones and groups.",
        Form().but(cycle_time="62", mix={"Basic": "12", "Plus": "8"}),
    ),
    Example(
        "twelve-tasks.csv",
        "Twelve tasks",
        "A small line to try the board on.",
        Form().but(cycle_time="60"),
    ),
)


def _folders() -> list[Path]:
    """A wheel has them in the package, an editable install beside its core, a clone at its top."""
    package = Path(__file__).parents[1]
    installs = metadata.distributions(name="taktline")
    editable = [Path(str(own.locate_file("taktline/board/examples"))) for own in installs]
    return [package / "examples", *editable, package.parent.parent.parent / "examples"]


def examples() -> dict[str, tuple[Example, Path]]:
    folders = _folders()
    return {
        example.name: (example, paths[0])
        for example in _EXAMPLES
        if (paths := [f / example.name for f in folders if (f / example.name).is_file()])
    }
