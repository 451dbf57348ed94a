"""A task's time: given as it is, by model, or as a time study."""

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from taktline.common.decimals import (
    MILLION,
    Number,
    _millionths,
    as_label,
    as_number,
    from_millionths,
)
from taktline.common.errors import InputError, quoted

_MOST_RATING = 5  # a higher rating is taken for a percentage that lacks its % sign


def as_factor(value: object, what: str, most: int = 1) -> Number:
    """Reads a factor that is written like 0.3 or "30%"."""
    number = value
    if isinstance(value, str):
        if not (
            match := re.fullmatch(r"\s*(-?(?:\d{1,9}\.?\d{0,15}|\.\d{1,15}))\s*(%?)\s*", value)
        ):
            raise InputError(f"{what} must be like 0.3 or 30%, not {quoted(value)}")
        number = Fraction(match[1]) / (100 if match[2] else 1)
    factor = as_number(number, what)
    if factor > most:
        raise InputError(f"{what} must be at most {most} or {most:.0%}, but is {quoted(value)}")
    return factor


def as_times(
    time: object, model_times: object, readings: object, rating: object, allowance: object
) -> dict[str, Any]:
    """The time fields of a task. Those of an existing task come back unchanged."""
    studied = readings is not None or rating is not None or allowance is not None
    if type(time) in (int, float) and model_times is None and not studied:
        return {"time": as_number(time, "the time"), "model_times": {}}
    if type(time) is dict and time and not studied:
        checked = _as_model_times(time)
        return {"time": max(checked.values()), "model_times": checked}
    by_model = _as_model_times(time if isinstance(time, Mapping) else model_times)
    fields = _as_study(readings, rating, allowance) if studied else {}
    if fields and by_model:
        if "readings" in fields:
            raise InputError("give readings or a time for each model, not both")
        if isinstance(time, Mapping):
            by_model = {model: _standard([seen], fields) for model, seen in by_model.items()}
    elif "readings" in fields:
        standard = _standard(fields["readings"], fields)
        if time is not None and time != standard:
            raise InputError("give a time or readings, not both")
        time = standard
    elif fields:
        fields["readings"] = (as_number(time, "the time"),)
        time = _standard(fields["readings"], fields)
    longest = max(by_model.values()) if by_model else as_number(time, "the time")
    if by_model and time is not None and not isinstance(time, Mapping) and time != longest:
        raise InputError("give one time or a time for each model, not both")
    fields["time"], fields["model_times"] = longest, by_model
    return fields


def _as_study(readings: object, rating: object, allowance: object) -> dict[str, Any]:
    study: dict[str, Any] = {}
    if readings is not None:
        several = isinstance(readings, Iterable) and not isinstance(readings, str | bytes)
        taken = readings if several and isinstance(readings, Iterable) else [readings]
        if filled := tuple(as_number(seen, "a reading") for seen in taken if seen is not None):
            study["readings"] = filled
    if rating is not None:
        study["rating"] = as_number(
            as_factor(rating, "the rating", _MOST_RATING), "the rating", positive=True
        )
    if allowance is not None:
        study["allowance"] = as_factor(allowance, "the allowance")
    return study


def _standard(readings: Iterable[Number], study: Mapping[str, Any]) -> Number:
    """Mean × rating × (1 + allowance), rounded up to six decimals."""
    seen = [_millionths(reading) for reading in readings]
    rating, allowance = _millionths(study.get("rating", 1)), _millionths(study.get("allowance", 0))
    total = sum(seen) * rating * (MILLION + allowance)
    return from_millionths(-(-total // (len(seen) * MILLION**2)))


def _as_model_times(times: object) -> dict[str, Number]:
    if times is None:
        return {}
    if not isinstance(times, Mapping):
        raise InputError(f"model times must be a mapping, not {quoted(times)}")
    checked = {
        as_label(model, "a model"): as_number(time, f"the time of model {model}")
        for model, time in times.items()
    }
    if len(checked) < len(times):
        raise InputError("a model is named twice")
    return checked
