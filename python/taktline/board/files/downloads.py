"""A board as a file to download, and the way back from the two that hold a whole board."""

import os
import re
from dataclasses import replace

from taktline.balancing.model.result import BalanceResult
from taktline.board.state.board import Board, Step
from taktline.board.wording import on_the_board
from taktline.common.errors import at
from taktline.io.cells.source import Opened
from taktline.io.formats.saved import is_json

MEDIA_TYPES = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "html": "text/html",
    "csv": "text/csv",
    "json": "application/json",
    "board.json": "application/json",
}

_OPENING_TAG, _CLOSING_TAG = '<script type="application/json" id="taktline-board">', "</script>"
_BOARD_FORMAT = re.compile(r'"format"\s*:\s*"taktline\.board/')


def as_download(board: Board, result: BalanceResult, kind: str) -> bytes:
    from taktline.report.write import as_bytes  # the first picture need not wait for the reports

    if kind == "board.json":
        return board.to_json().encode()
    with on_the_board():
        data = as_bytes(replace(result, line=board.scenario.line), f".{kind}")
    if kind != "html":
        return data
    # A page is passed around, so it gets what it shows, and no history or other scenario.
    shown = Board(board.origin, (Step("Opened", board.scenario, {}),))
    text = shown.to_json().replace("<", "\\u003c")
    head, end, tail = data.decode().rpartition("</body>")
    return f"{head}{_OPENING_TAG}{text}{_CLOSING_TAG}\n{end}{tail}".encode()


def saved_board(opened: Opened) -> Board | None:
    """The board in a file of that format, or in a page that was downloaded."""
    text = opened.plain_text()
    if _OPENING_TAG in text and text.lstrip().lower().startswith("<!doctype html"):
        text = text.rpartition(_OPENING_TAG)[2].partition(_CLOSING_TAG)[0]
    if not is_json(text) or not _BOARD_FORMAT.search(text):
        return None
    with at(os.path.basename(opened.place)):
        return Board.from_json(text)
