"""A mix or a sequence as one table, which a reader takes back."""

from taktline.io.formats.mixes import mix_rows
from taktline.report.common.summary import Rows
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import SequenceResult


def _sequence_rows(result: SequenceResult) -> Rows:
    """One row a unit, with its overload at each station that has any."""
    stations = [station.name for station in result.stations if station.units]
    times = {(found.position, found.station): found.time for found in result.overloads}
    rows: Rows = [["position", "model", *(f"overload at {name}" for name in stations)]]
    for position, model in enumerate(result.sequence, 1):
        rows.append([position, model, *(times.get((position, name), "") for name in stations)])
    return rows


def sequencing_rows(item: Mix | SequenceResult) -> Rows:
    return mix_rows(item) if isinstance(item, Mix) else _sequence_rows(item)
