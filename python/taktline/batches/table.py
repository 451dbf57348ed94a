"""The results table of a batch: a CSV file that gains a row as each run ends."""

import csv
import io
import json
import os
from contextlib import suppress
from dataclasses import astuple, dataclass, field, fields
from typing import Any

from taktline.common.decimals import Number
from taktline.common.errors import InputError, notice
from taktline.common.files import require_writable, spare_name, write_whole
from taktline.io.cells.delimited import fields_of_any_length, write_csv
from taktline.io.cells.sheet import trimmed
from taktline.report.common.text import printable

Key = tuple[str, str, int, str, str]


@dataclass(frozen=True)
class BatchRow:
    """One run. `options` are its settings as JSON, and `digest` stands for the file's content.
    `status` is a result's, or "error" with the cause in `message`. `assumptions` are its own."""

    file: str
    method: str
    seed: int
    options: str
    digest: str
    status: str = "error"
    objective: str = ""
    value: Number | None = None
    lower_bound: Number | None = None
    runtime: float | None = None
    message: str = ""
    assumptions: list[dict[str, str]] = field(default_factory=list, hash=False)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update({"assumptions": [], **state})  # earlier releases had none

    @property
    def _key(self) -> Key:
        return printable(self.file).strip(), self.method, self.seed, self.options, self.digest


_HEADER = [each.name for each in fields(BatchRow)]
# A table of an earlier release lacks the last column, and gets it when it is saved again.
_FIRST_HEADER = _HEADER[: _HEADER.index("assumptions")]


def _cell(value: object) -> object:
    if isinstance(value, list):
        value = json.dumps(value, ensure_ascii=False) if value else ""
    return printable(value) if isinstance(value, str) else value


def _lines(rows: list[BatchRow]) -> bytes:
    return write_csv(list(map(_cell, astuple(row))) for row in rows).decode("utf-8-sig").encode()


def _number(text: str) -> Number | None:
    return None if not text else int(text) if text.isdecimal() else float(text)


def _parse(header: list[str], cells: list[str]) -> BatchRow:
    row: dict[str, Any] = dict(zip(header, map(trimmed, cells), strict=True))
    row |= {name: _number(row[name]) for name in ("value", "lower_bound", "runtime")}
    row |= {"seed": int(row["seed"]), "assumptions": json.loads(row.get("assumptions") or "[]")}
    return BatchRow(**row)


class Table:
    """With no path it only keeps the rows. A file that exists is read, to skip its runs."""

    def __init__(self, path: str | None) -> None:
        self.path = path
        self.rows: dict[Key, BatchRow] = {}
        self._spare: str | None = None
        if path is None:
            return
        if not path.lower().endswith(".csv"):
            raise InputError(f"{path}: the results of a batch go to a .csv file")
        require_writable(path)
        if os.path.exists(path) and os.path.getsize(path):
            self._read(path)

    @fields_of_any_length()
    def _read(self, path: str) -> None:
        with open(path, encoding="utf-8-sig", errors="replace", newline="") as file:
            text = file.read()
        # A crash can leave half a row at the end.
        reader = csv.reader(io.StringIO(text[: text.rfind("\n") + 1]))
        try:
            if (header := next(reader, [])) not in (_HEADER, _FIRST_HEADER):
                raise ValueError("its header is another")
            rows = (_parse(header, cells) for cells in reader if cells)
            self.rows = {row._key: row for row in rows}
        except (ValueError, csv.Error) as error:
            place = f"{path}, row {max(1, reader.line_num)}"
            raise InputError(
                f"{place}: not the table of a batch ({error}); it is left alone"
            ) from None

    def forget_failures(self, runs: list[BatchRow]) -> None:
        """A run that failed is tried again, also if its file has changed since."""
        again = {run._key[:4] for run in runs}
        rows = self.rows.items()
        self.rows = {key: row for key, row in rows if row.status != "error" or key[:4] not in again}

    def add(self, row: BatchRow) -> None:
        self.rows[row._key] = row
        if not self.path:
            return
        if self._spare is None:
            with suppress(OSError), open(self.path, "ab") as file:
                file.write(_lines([row]))
                file.flush()
                os.fsync(file.fileno())
                return
        self.save()

    def save(self) -> None:
        """Excel locks a table that is opened for a look; meanwhile a copy takes the rows."""
        if not self.path:
            return
        content = write_csv([_HEADER]) + _lines(list(self.rows.values()))
        try:
            write_whole(self.path, content)
        except InputError as error:
            spare = self._spare or spare_name(self.path)
            write_whole(spare, content)
            if self._spare is None:
                self._spare = spare
                notice(f"{error}. Meanwhile the whole table is kept in {spare}")
            return
        if self._spare is not None:
            with suppress(OSError):
                os.remove(self._spare)
            self._spare = None
