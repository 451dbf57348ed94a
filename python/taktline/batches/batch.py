"""`batch`: files × methods × seeds."""

import hashlib
import json
import os
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

from taktline.balancing import solve as balancing
from taktline.batches.executors import Job, run_jobs
from taktline.batches.run import solve_file
from taktline.batches.table import BatchRow
from taktline.batches.wildcards import has_wildcards, matches
from taktline.common.decimals import as_whole
from taktline.common.errors import InputError, listed, on_command_line, quoted
from taktline.common.files import suffix_of
from taktline.common.limits import DEFAULT_TIME_LIMIT, Run, usable_cores
from taktline.common.methods import choose
from taktline.common.stored import Stored
from taktline.io.cells.source import Opened, open_source
from taktline.sequencing import solve as sequencing

Path = str | os.PathLike[str]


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


def _further_files(options: dict[str, Any]) -> dict[str, Opened]:
    """Those that options name. `after` may also be models between commas."""
    after = options.get("after")
    is_file = isinstance(after, os.PathLike) or (
        isinstance(after, str)
        and (after == "-" or bool(suffix_of(after) and os.path.isfile(after)))
    )
    files = {"times": options.get("times"), "after": after if is_file else None}
    encoding = options.get("encoding")
    return {name: open_source(file, encoding) for name, file in files.items() if file is not None}


def _digest(files: list[Opened]) -> str:
    content = (
        file.data if file.sheet is None else repr(file.sheet.rows).encode() for file in files
    )
    return hashlib.sha256(b"\0".join(content)).hexdigest()[:12]


def _as_setting(value: object) -> str:
    """For what JSON lacks. The text of a result does not tell it from another."""
    if isinstance(value, Stored):
        return f"{value.FORMAT} {hashlib.sha256(value.to_json().encode()).hexdigest()[:12]}"
    return str(value)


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
    settings = json.dumps(options, sort_keys=True, default=_as_setting)
    further = _further_files(options)
    options |= further

    jobs = []
    table = None if output is None else _as_path(output)
    for path in _paths(files, table):
        failure: Callable[[], dict[str, Any]] | None = None
        try:
            opened = open_source(path)
        except InputError as error:
            message = f"{path}: no file matches it" if has_wildcards(path) else str(error)
            opened, failure = Opened(path), partial(dict, message=message)
        digest = _digest([opened, *further.values()])
        for name in names:
            for seed in numbers:
                call = partial(solve_file, opened, name, seed, options, on_command_line.get())
                jobs.append(Job(BatchRow(path, name, seed, settings, digest), failure or call))
    return run_jobs(jobs, table, count, scheduler, on_progress)
