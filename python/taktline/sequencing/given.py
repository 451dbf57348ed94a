"""Judges a sequence that someone else made."""

import time
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import islice

from taktline.common.decimals import as_label
from taktline.common.errors import InputError, counted, quoted
from taktline.common.outcome import Violation, verdict
from taktline.sequencing.day import scale
from taktline.sequencing.mix import MAX_UNITS, Mix
from taktline.sequencing.result import SequenceResult, describe


def find_violations(mix: Mix, models: Iterable[str]) -> list[Violation]:
    counts = Counter(models)
    found = [
        Violation(
            "demand",
            f"model {model} has {counted(counts[model], 'unit')}, but its demand is {demand}",
            (model,),
        )
        for model, demand in zip(mix.models, mix.demands, strict=True)
        if counts[model] != demand
    ]
    unknown = sorted(set(counts) - set(mix.models))
    return [
        Violation("unknown", f"{model} is no model of the mix", (model,)) for model in unknown
    ] + found


def check_sequence(mix: Mix, answer: object, return_to_start: object) -> SequenceResult:
    start = time.perf_counter()
    day = scale(mix, return_to_start)
    if answer is None:
        raise InputError("there is nothing to check: give a sequence")
    if isinstance(answer, str | bytes | Mapping) or not isinstance(answer, Iterable):
        raise InputError(f"a sequence is a result or a list of models, not {quoted(answer)}")
    models = [as_label(model, "a model") for model in islice(answer, 2 * MAX_UNITS + 1)]
    if len(models) > 2 * MAX_UNITS:
        raise InputError(f"a sequence can have {MAX_UNITS:,} units at most")
    number = {model: index for index, model in enumerate(mix.models)}
    _, fields = describe(day, [number[model] for model in models if model in number])
    fields.update(verdict(find_violations(mix, models)))
    return SequenceResult(**fields, runtime=time.perf_counter() - start)
