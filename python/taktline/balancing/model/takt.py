"""The cycle time that a demand asks for."""

import math
import re
from fractions import Fraction

from taktline.common.decimals import (
    MILLION,
    SECONDS,
    Number,
    as_number,
    as_unit,
    fraction,
    from_millionths,
)
from taktline.common.errors import InputError, notice, option, quoted

_NUMBER = r"(\d{1,12}(?:[.,]\d{1,12})?|[.,]\d{1,12})"
_UNITS = {"h": "h", "hr": "h", "hour": "h", "m": "min", "min": "min", "minute": "min"}
_UNITS |= {"s": "s", "sec": "s", "second": "s"}


class Takt(float):
    """A cycle time that was rounded down. It remembers the exact value, so that `balance(line,
    takt_time(...))` can fill the cycle exactly."""

    exact: Fraction


def exact_millionths(cycle_time: object, rounded: int) -> int | Fraction:
    return cycle_time.exact * MILLION if isinstance(cycle_time, Takt) else rounded


def takt_time(
    demand: Number,
    available_time: Number | str,
    efficiency: Number | str = 1,
    unit: str | None = None,
) -> Number:
    """Available time × efficiency / demand, rounded down to six decimals.

    `available_time` is a number in the unit of the task times, or text such as "9.3h" or
    "7h 30min", which is converted to `unit` (seconds unless given). `efficiency` is 0.88 or "88%".
    """
    units = fraction(as_number(demand, "the demand", positive=True))
    exact = _duration(available_time, as_unit(unit)) * _share(efficiency) / units
    rounded = from_millionths(math.floor(exact * MILLION))
    cycle_time = as_number(rounded, "the cycle time from this demand", positive=True)
    if (exact * MILLION).denominator == 1 or isinstance(cycle_time, int):
        return cycle_time
    takt = Takt(cycle_time)
    takt.exact = exact
    return takt


def _parse(text: str, what: str) -> Fraction:
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
        raise InputError(f"{what} {text} has two readings; write it without the comma")
    return Fraction(text.replace(",", "."))


def _duration(value: object, unit: str | None) -> Fraction:
    what = "the available time"
    if not isinstance(value, str):
        return fraction(as_number(value, what, positive=True))
    text = value.strip().lower()
    if re.fullmatch(_NUMBER, text):
        return _parse(text, what)
    part = rf"{_NUMBER}\s*({'|'.join(sorted(_UNITS, key=len, reverse=True))})s?\b\s*"
    text = re.sub(r"(?<=[a-z])(?=\d)", " ", text)
    if not re.fullmatch(f"(?:{part})+", text):
        raise InputError(f"{what} must be like 9.3h, 450min or 7h30min, not {quoted(value)}")
    if unit is None:
        notice(f"task times are taken to be seconds; if they are not, give {option('unit', 'min')}")
    seconds = sum(_parse(n, what) * SECONDS[_UNITS[name]] for n, name in re.findall(part, text))
    return Fraction(seconds, SECONDS[unit or "s"])


def _share(value: object) -> Fraction:
    what = "the efficiency"
    if not isinstance(value, str):
        share = fraction(as_number(value, what))
    elif match := re.fullmatch(rf"\s*{_NUMBER}\s*(%?)\s*", value):
        share = _parse(match[1], what) / (100 if match[2] else 1)
    else:
        share = Fraction(0)
    if not 0 < share <= 1:
        raise InputError(f"{what} must be like 88% or 0.88, and at most 100%, not {quoted(value)}")
    return share
