"""Options as a user typed them, on the command line or the board, and their values."""

import math
import re
import shlex
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from taktline.balancing.model.takt import takt_time
from taktline.common.decimals import Number
from taktline.common.errors import InputError, listed, quoted
from taktline.options.option import Option
from taktline.options.table import DEMAND, OPTIONS, Reading

# The options of a command that bear on how its line is read.
READ_WITH_A_LINE = (*Reading.options(), "station_order", "mix", "limits")


@dataclass(frozen=True)
class Typed:
    """`texts` has the options that were given: a text, a list of them if the option is repeatable,
    a mapping if it has entries, or the state of a switch."""

    texts: Mapping[str, Any] = field(default_factory=dict)
    options: Mapping[str, Option] = field(default_factory=OPTIONS.copy, compare=False, repr=False)

    @classmethod
    def from_flags(cls, text: str) -> "Typed":
        """From flags that each have a value, as in `--keep-row 5 --unit=min`."""
        by_flag = {each.flag: each for each in OPTIONS.values()}
        items: dict[str, list[str]] = {}
        try:
            words = iter(shlex.split(text))
            for word in words:
                flag, equals, value = word.partition("=")
                items.setdefault(by_flag[flag].name, []).append(value if equals else next(words))
        except (ValueError, KeyError, StopIteration):
            raise InputError(f"{quoted(text)} are no options") from None
        return cls({name: gathered(OPTIONS[name], texts) for name, texts in items.items()})

    def get(self, name: str, unit: str | None = None) -> Any:
        """The value of an option, or its default. `unit` is that of the file's times."""
        if name not in self.texts:
            return self.options[name].default
        return parse(self.options[name], self.texts[name], unit)

    def keywords(
        self, names: Iterable[str], unit: str | None = None, units: Number = 0
    ) -> dict[str, Any]:
        """The values of those of these options that are given. The cycle time may come from a
        demand, which is `units` or else the sum of the mix if none was typed."""
        names = list(names)
        values = {name: self.get(name, unit) for name in names if name in self.texts}
        if "cycle_time" in names and self.texts.keys() & DEMAND:
            values["cycle_time"] = self._takt(unit, units or sum(values.get("mix", {}).values()))
        return values

    def _takt(self, unit: str | None, units: Number) -> Number:
        demand, available, share = (each.spelt() for each in DEMAND.values())
        if "cycle_time" in self.texts:
            others = listed([demand, available, share], last="or")
            raise InputError(f"{OPTIONS['cycle_time'].spelt()} cannot be combined with {others}")
        if "demand" in self.texts:
            units = parse_number(self.texts["demand"], "the demand")
        if not (units or "demand" in self.texts) or "available_time" not in self.texts:
            raise InputError(f"a cycle time from demand needs both {demand} and {available}")
        return takt_time(units, self.texts["available_time"], self.get("efficiency") or 1, unit)


def reading_for(options: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords of `read_line` among a command's options. A mix names the columns of the
    models, and limits those of the amounts."""
    implied = {"models": options.get("mix"), "amounts": options.get("limits")}
    reading = {key: list(names) for key, names in implied.items() if isinstance(names, Mapping)}
    # Only the question can tell which assumptions bear on the answer, so `strict` is left to it.
    own = (options.keys() & Reading.__dataclass_fields__) - {"strict"}
    return reading | {key: options[key] for key in own}


def parse(option: Option, text: Any, unit: str | None) -> Any:
    what = option.called()
    match option.kind:
        case "count":
            return _count(text, what)
        case "time":
            return parse_number(text, what, unit)
        case "times":
            return _times(text.strip(), what, unit)
        case "seconds":
            return math.inf if text == "inf" else parse_number(text, what, "s")
        case "amounts":
            return {name: parse_number(x, f"{option.spelt()} {name}") for name, x in text.items()}
        case "demands":
            return {name: parse_number(entry, what.format(name)) for name, entry in text.items()}
    return text


def gathered(option: Option, items: list[str]) -> Any:
    """What an option comes to that was given once or several times. Texts such as "area=12" are
    split into their names and values, and of an option that is not repeatable the last holds."""
    if not option.has_entries:
        return items if option.kind == "texts" else items[-1]
    if option.kind == "demands":
        items = re.split(r"[,;](?=[^,;]*=)", items[-1])
    found: dict[str, str] = {}
    for item in items:
        key, equals, value = (part.strip() for part in item.partition("="))
        if not key or not equals:
            raise InputError(f"{option.spelt()} must be like {option.example}, not {quoted(item)}")
        if key in found:
            raise InputError(f"{option.spelt()} names {key} twice")
        found[key] = value
    return found


def parse_number(text: str, what: str, unit: str | None = None) -> Number:
    if text.isascii() and text.isdecimal() and len(text) < 16:
        return int(text)
    # A benchmark file with a whole cycle time does without the readers of tables.
    from taktline.io.tables import numbers

    return numbers.parse_number(text, what, unit)


def _count(text: str, what: str) -> int:
    if not (match := re.fullmatch(r"\s*([+-]?\d{1,40}(?:_\d{1,40}){0,9})(?:[.,]00?)?\s*", text)):
        raise InputError(f"{what} must be a whole number, not {quoted(text)}")
    if (count := int(match[1])) < 0:
        raise InputError(f"{what} must not be negative, but is {count}")
    return count


def _times(text: str, what: str, unit: str | None) -> Number | list[Number]:
    # One comma before one or two digits is a decimal comma.
    parts = [text] if re.fullmatch(r"\d+,\d\d?", text) else re.split(r"[\s,;]+(?=[\d.])", text)
    times = [parse_number(part, what, unit) for part in parts]
    return times if len(times) > 1 else times[0]
