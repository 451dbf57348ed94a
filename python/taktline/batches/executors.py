"""Runs jobs on local processes or on a Dask cluster, and gives each row as it is done."""

import queue
from collections.abc import Callable, Collection, Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from typing import Any

from taktline.batches.table import BatchRow, Table
from taktline.common.errors import InputError, notice, require_extra
from taktline.common.worker import Message, Worker


@dataclass(frozen=True)
class Job:
    """`call` runs elsewhere, so it must be picklable. It gives the fields that `row` lacks."""

    row: BatchRow
    call: Callable[[], dict[str, Any]]

    def failed(self, cause: object) -> BatchRow:
        return replace(self.row, message=f"the run failed: {cause}")


def _locally(jobs: Sequence[Job], workers: int) -> Generator[BatchRow, None, None]:
    messages: queue.Queue[Message] = queue.Queue()
    waiting = list(reversed(jobs))
    busy: dict[Worker, Job] = {}

    def give(worker: Worker) -> None:
        busy[worker] = waiting.pop()
        worker.submit(busy[worker].call)

    try:
        while waiting or busy:
            while waiting and len(busy) < workers:
                give(Worker(messages))
            try:
                # With a timeout, Ctrl-C gets through on Windows too.
                worker, kind, content = messages.get(timeout=0.5)
            except queue.Empty:
                continue
            if worker not in busy:
                continue
            job = busy[worker]
            yield replace(job.row, **content) if kind == "result" else job.failed(content)
            if waiting and kind != "died":
                give(worker)
            else:
                del busy[worker]
                worker.close()
    finally:
        for worker in busy:
            worker.close()


def _on_cluster(jobs: Sequence[Job], address: str) -> Generator[BatchRow, None, None]:
    """Dask itself gives the runs of a dead worker to another."""
    distributed = require_extra("distributed", "cluster")
    try:
        client = distributed.Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        futures = {client.submit(job.call, pure=False): job for job in jobs}
        for future in _as_they_end(futures, client, address):
            try:
                row = replace(futures[future].row, **future.result())
            except Exception as error:
                row = futures[future].failed(repr(error))
            yield row


def _as_they_end(futures: Collection[Any], client: Any, address: str) -> Iterator[Any]:
    """A cluster without workers is waited for, since one that scales itself starts with none."""
    ended: queue.Queue[Any] = queue.Queue()
    for future in futures:
        future.add_done_callback(ended.put)
    left, told = len(futures), False
    while left:
        try:
            yield ended.get(timeout=0.5)
            left -= 1
        except queue.Empty:
            idle = _has_no_workers(client)
            if idle and not told:
                notice(
                    f"the Dask scheduler at {address} has no workers, so the batch waits. "
                    f"Start one with: dask worker {address} --nthreads 1"
                )
            told = idle


def _has_no_workers(client: Any) -> bool:
    try:
        return not client.nthreads()
    except Exception:  # the scheduler is gone, and each future is about to say so
        return False


def run_jobs(
    jobs: Sequence[Job],
    output: str | None,
    workers: int,
    scheduler: str | None,
    on_progress: Callable[[int, int], object] | None,
) -> list[BatchRow]:
    """The row of each job, in their order. Those that `output` already has are not run again."""
    table = Table(output)
    unique = {job.row._key: job for job in jobs}
    table.forget_failures([job.row for job in jobs])
    table.save()
    left = [job for key, job in unique.items() if key not in table.rows]
    tell = on_progress or (lambda done, total: None)
    tell(len(unique) - len(left), len(unique))
    with closing(
        _on_cluster(left, scheduler) if scheduler and left else _locally(left, workers)
    ) as rows:
        for done, row in enumerate(rows, len(unique) - len(left) + 1):
            table.add(row)
            tell(done, len(unique))
    # In the order asked for, whichever ended first.
    table.rows.update({key: table.rows.pop(key) for key in unique})
    table.save()
    return [table.rows[key] for key in unique]
