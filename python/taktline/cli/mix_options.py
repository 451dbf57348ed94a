"""The options that describe a mix and its sequence."""

import re
from dataclasses import dataclass
from typing import Annotated, Any

import taktline as tl
from taktline.cli.options import Pace, Tables
from taktline.cli.parser import Option
from taktline.io.cells.source import Source, open_source
from taktline.io.reading import draft_mix
from taktline.io.tables.numbers import parse_number


@dataclass
class Stretch:
    """stations of a sequence"""

    station_length: Annotated[
        str | None,
        Option("TIME", "For how long a unit is within reach; one time, or '110 120 110'."),
    ] = None
    return_to_start: Annotated[bool, Option("", "Operators end the day where they began it.")] = (
        False
    )

    def lengths(self, unit: str | None) -> Any:
        if self.station_length is None:
            return None
        text = self.station_length.strip()
        # One comma before one or two digits is a decimal comma.
        parts = [text] if re.fullmatch(r"\d+,\d\d?", text) else re.split(r"[\s,;]+(?=[\d.])", text)
        lengths = [parse_number(part, "the station length", unit) for part in parts]
        return lengths if len(lengths) > 1 else lengths[0]

    def read(self, file: Source, tables: Tables, pace: Pace) -> tl.Mix:
        arguments = tables.arguments()
        draft = draft_mix(open_source(file, arguments.pop("encoding")), **arguments)
        unit, units = draft.fields["unit"], sum(draft.fields["demands"])
        return draft.finish(pace.cycle(unit, units), self.lengths(unit))
