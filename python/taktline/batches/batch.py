"""`batch`: files × methods × seeds."""

import hashlib
import json
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from taktline.balancing import solve as balancing
from taktline.batches.executors import Job, run_jobs
from taktline.batches.table import BatchRow
from taktline.batches.wildcards import has_wildcards, matches
from taktline.common.decimals import as_whole
from taktline.common.errors import InputError, collected_notices, listed, on_command_line, quoted
from taktline.common.limits import DEFAULT_TIME_LIMIT, Run, usable_cores
from taktline.common.methods import choose
from taktline.common.outcome import Outcome
from taktline.io.cells.source import Opened, open_source
from taktline.io.mix_reading import holds_mix, read_mix
from taktline.io.reading import read_line
from taktline.sequencing import solve as sequencing

Path = str | os.PathLike[str]

_FOR_TABLES = ("sheet", "columns", "unit", "decimal")
_FOR_LINES = ("precedence", "amounts", "rating", "allowance", "station_order", "keep_rows")


def _solve(opened: Opened, method: str, seed: int, options: dict[str, Any]) -> Outcome:
    options = {**options, "method": method, "seed": seed}

    def take(*names: str) -> dict[str, Any]:
        return {name: options.pop(name) for name in names if name in options}

    opened = replace(opened, encoding=options.pop("encoding", None))
    if holds_mix(opened, options.get("sheet")):
        mix = read_mix(opened, **take("cycle_time", "station_length", *_FOR_TABLES))
        return sequencing.sequence(mix, **options)
    reading = {"models": options.get("mix") or (), **take(*_FOR_LINES, *_FOR_TABLES)}
    if isinstance(limits := options.get("limits"), Mapping):
        reading.setdefault("amounts", list(limits))
    return balancing.balance(read_line(opened, **reading), **options)


def solve_file(
    opened: Opened, method: str, seed: int, options: dict[str, Any], flags: bool = False
) -> dict[str, Any]:
    """One run, in a worker. The file comes as bytes, since a worker may not see it."""
    token = on_command_line.set(flags)
    try:
        with collected_notices() as notices:
            result = _solve(opened, method, seed, options)
    except InputError as error:
        return {"message": str(error)}
    finally:
        on_command_line.reset(token)
    fields = {key: getattr(result, key) for key in ("status", "objective", "value", "lower_bound")}
    counts = [f"{key}={value}" for key, value in result.details.items() if isinstance(value, int)]
    message = "; ".join(filter(None, [result.reason, *notices, *counts]))
    return {**fields, "runtime": round(result.runtime, 6), "message": message}


def _several(values: Any, what: str) -> list[Any]:
    single = isinstance(values, str | os.PathLike) or not isinstance(values, Iterable)
    if not (items := [values] if single else list(values)):
        raise InputError(f"a batch needs at least one {what}")
    return items


def _as_path(path: object) -> str:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected a path, not {quoted(path)}")
    return os.fsdecode(path)


def _paths(files: object, output: str | None) -> Iterator[str]:
    for path in map(_as_path, _several(files, "file")):
        yield from (has_wildcards(path) and matches(path, output)) or [path]


def batch(
    files: Path | Iterable[Path],
    *,
    methods: str | Iterable[str] = "auto",
    seeds: int | Iterable[int] = 0,
    output: Path | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
    threads: int = 1,
    iterations: int | None = None,
    on_progress: Callable[[int, int], object] | None = None,
    **options: Any,
) -> list[BatchRow]:
    """Solve each file with each method and seed, and give a row for each run.

    A file is a line or a mix, and its path may have wildcards. `options` are arguments of
    `read_line` and `balance`, or of `read_mix` and `sequence`. Each row is saved to the CSV file
    `output` as its run ends, and a second call skips the runs that are there. A run that fails
    gives a row with the status "error".

    The runs take `workers` local processes, or the Dask cluster at the address `scheduler`.
    `on_progress` gets the number of runs that are done and of all.
    """
    limits = Run(time_limit, threads, 0, iterations, on_progress)  # type: ignore[arg-type]
    known = {name: name for name in {**balancing.METHODS, **sequencing.METHODS}}
    names = [choose(name, known, "a method") for name in _several(methods, "method")]
    numbers = [as_whole(seed, "a seed", 0, 2**64 - 1) for seed in _several(seeds, "seed")]
    if scheduler is not None and (workers is not None or not isinstance(scheduler, str)):
        raise InputError("the scheduler is an address, and cannot be combined with workers")
    count = (
        max(1, usable_cores() // limits.threads)
        if workers is None
        else as_whole(workers, "workers", 1, 1024)
    )
    options = {key: value for key, value in options.items() if value is not None}
    if odd := sorted(options.keys() & {"method", "seed", "export", "steps"}):
        raise InputError(f"a batch takes methods and seeds, and no {listed(odd)}")
    if options.get("precedence", "rows") not in ("rows", "none"):
        raise InputError("in a batch the precedence can only be rows or none")
    options |= {"time_limit": limits.time_limit, "threads": limits.threads}
    options |= {} if limits.iterations is None else {"iterations": limits.iterations}
    settings = json.dumps(options, sort_keys=True, default=str)

    jobs = []
    table = None if output is None else _as_path(output)
    for path in _paths(files, table):
        failure: Callable[[], dict[str, Any]] | None = None
        try:
            opened = open_source(path)
        except InputError as error:
            message = f"{path}: no file matches it" if has_wildcards(path) else str(error)
            opened, failure = Opened(path), partial(dict, message=message)
        digest = hashlib.sha256(opened.data).hexdigest()[:12]
        for name in names:
            for seed in numbers:
                call = partial(solve_file, opened, name, seed, options, on_command_line.get())
                jobs.append(Job(BatchRow(path, name, seed, settings, digest), failure or call))
    return run_jobs(jobs, table, count, scheduler, on_progress)
