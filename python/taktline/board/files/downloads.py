"""A board as a file to download, and the way back from the two that hold a whole board."""

import re
from dataclasses import replace

from taktline.balancing.model.result import BalanceResult
from taktline.board.state.board import Board, Step
from taktline.board.wording import on_the_board
from taktline.common.errors import at
from taktline.io.cells.source import Opened
from taktline.report.write import as_bytes

MEDIA_TYPES = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "html": "text/html",
    "csv": "text/csv",
    "json": "application/json",
    "board.json": "application/json",
}

_OPENING_TAG, _CLOSING_TAG = b'<script type="application/json" id="taktline-board">', b"</script>"
_BOARD_JSON = re.compile(rb'\s*\{\s*"format"\s*:\s*"taktline\.board/')


def as_download(board: Board, result: BalanceResult, kind: str) -> bytes:
    if kind == "board.json":
        return board.to_json().encode()
    with on_the_board():
        data = as_bytes(replace(result, line=board.scenario.line), f".{kind}")
    if kind != "html":
        return data
    # A page is passed around, so it gets what it shows, and no history or other scenario.
    shown = Board(board.origin, (Step("Opened", board.scenario, {}),))
    text = shown.to_json().replace("<", "\\u003c").encode()
    head, end, tail = data.rpartition(b"</body>")
    return b"".join((head, _OPENING_TAG, text, _CLOSING_TAG, b"\n", end, tail))


def saved_board(opened: Opened) -> Board | None:
    """The board in a file of that format, or in a page that was downloaded."""
    data = opened.data
    if data.startswith(b"<!DOCTYPE html>") and _OPENING_TAG in data:
        data = data.rpartition(_OPENING_TAG)[2].partition(_CLOSING_TAG)[0]
    if not _BOARD_JSON.match(data):
        return None
    with at(opened.place):
        return Board.from_json(data)
