"""The folder in which boards are saved as they change."""

import json
import os
import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from taktline.board.state.board import Board
from taktline.common.errors import InputError, at, require_extra
from taktline.common.files import write_whole

# The first half comes from what was opened, so that opening it again finds the work.
_ID = re.compile(r"[0-9a-f]{16}-[0-9a-f]{8}")
_FILE_NAME = re.compile(rb'"origin": \{"file": ("(?:[^"\\]|\\.)*")')

Stamp = tuple[int, int, int]


class Entry(NamedTuple):
    id: str
    file: str
    saved: float  # seconds since 1970


def user_folder() -> Path:
    folder: Path = require_extra("platformdirs", "board").user_data_path("taktline", False)
    return folder / "boards"


def new_id(fingerprint: str) -> str:
    return f"{fingerprint[:16]}-{os.urandom(4).hex()}"


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def _path(self, id: str) -> Path:
        return self.folder / f"{id}.json"

    def stamp(self, id: str) -> Stamp | None:
        """It changes when the board is written, also by another server. None if there is none."""
        if _ID.fullmatch(id):
            with suppress(OSError):
                status = self._path(id).stat()
                return status.st_mtime_ns, status.st_size, status.st_ino
        return None

    def load(self, id: str) -> Board:
        with at(str(self._path(id))):
            try:
                return Board.from_json(self._path(id).read_bytes())
            except OSError as error:
                raise InputError(f"cannot be read: {error.strerror}") from None

    def save(self, id: str, board: Board) -> None:
        try:
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{self.folder}: cannot be made: {error.strerror}") from None
        write_whole(str(self._path(id)), board.to_json().encode())

    def recent(self, fingerprint: str = "", most: int = 8) -> list[Entry]:
        """The boards that were changed last, of all or of those opened from one input."""
        ids = (path.stem for path in self.folder.glob(f"{fingerprint[:16]}*.json"))
        stamps = sorted(((stamp, id) for id in ids if (stamp := self.stamp(id))), reverse=True)
        entries = []
        for stamp, id in stamps[:most]:
            # The name stands at the top, so a large board need not be read for it.
            with suppress(OSError, ValueError), self._path(id).open("rb") as file:
                if name := _FILE_NAME.search(file.read(4096)):
                    entries.append(Entry(id, json.loads(name[1]), stamp[0] / 1e9))
        return entries
