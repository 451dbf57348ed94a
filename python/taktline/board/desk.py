"""All that one server has open: boards by their ids, and files that are being read."""

import secrets
import threading
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from taktline.board.files.downloads import saved_board
from taktline.board.files.examples import examples
from taktline.board.files.opening import first_scenario, origin_of
from taktline.board.files.uploads import Upload
from taktline.board.session import Session
from taktline.board.solver.judge import Judge
from taktline.board.solver.solve import solve
from taktline.board.state.board import Board, Step
from taktline.board.state.fields import Fields
from taktline.board.state.form import Form
from taktline.board.state.store import Store, new_id
from taktline.common.assumptions import Assumption, refuse_assumptions
from taktline.common.errors import InputError, notice, quoted
from taktline.io.cells.source import open_source
from taktline.io.reading import read_line

_MOST_UPLOADS = 6
_FIRST_SOLVE = 0.4  # seconds; the first picture must come soon, and Solve can go on from there


class NotFound(InputError):
    """There is no such board or upload."""


class Desk:
    def __init__(self, store: Store, search: Mapping[str, Any]) -> None:
        self.store, self._strict = store, search.get("strict", False)
        self._search = {key: value for key, value in search.items() if key != "strict"}
        self._sessions: dict[str, Session] = {}
        self._uploads: dict[str, Upload] = {}
        self._lock = threading.Lock()
        # What the command line gave. Without a file, its options are for any file that comes.
        self._options, self._keywords = Form(), dict[str, Any]()
        self.first_upload: str | None = None
        self.first_board: str | None = None
        self.resumed = False
        self.latest: Session | None = None  # that was opened or changed

    def begin(self, upload: Upload | None, options: Form, keywords: Mapping[str, Any]) -> None:
        """Open the command line's file. One that leaves the reader unsure waits for the page."""
        self._options = options
        if upload is None:
            self._keywords = dict(keywords)
            return
        self.first_upload = self._keep(upload)
        if session := self._earlier_work(upload):
            self.first_board, self.resumed = session.id, session.board.revision > 1
            # The board may have been made from another reading of the file than this one.
            first, read = session.board.scenario.line, upload.with_spare_amounts()
            if read.seen.line and read.seen.line._assumptions == first._assumptions:
                same_roles = origin_of(read, options).roles == session.board.origin.roles
                session.upload = upload if same_roles else None
        elif saved_board(upload.opened) or upload.seen.line:
            self.open(self.first_upload)
        elif not upload.seen.question:
            read_line(upload.opened, **upload.keywords)  # raises it in the command line's words

    def _earlier_work(self, upload: Upload) -> Session | None:
        """The last board of this file. Options that are new are put to it as a step."""
        for entry in self.store.recent(upload.fingerprint, 1):
            try:
                session = self.session(entry.id)
                known = dict(session.board.origin.options)
                if self._options.values() != Form().changed(Fields(known, "the options")).values():
                    if session.board.revision == 1:
                        return None  # no work was done, so the new options get their own solve
                    session.ask_anew(self._options)
                return session
            except InputError as error:
                notice(f"the earlier work on this file is left as it is: {error}")
        return None

    def _keep(self, upload: Upload) -> str:
        id = secrets.token_hex(8)
        with self._lock:
            old = [key for key in self._uploads if key != self.first_upload]
            for key in old[: 1 - _MOST_UPLOADS]:
                del self._uploads[key]
            self._uploads[id] = upload
        return id

    def receive(self, name: str, data: bytes) -> str:
        if not data.strip():
            raise InputError(f"{name}: the file is empty")
        return self._keep(Upload(replace(open_source(data), place=name), self._keywords))

    def upload(self, id: str) -> Upload:
        if (upload := self._uploads.get(id)) is None:
            raise NotFound("this file is no longer at hand: open it again")
        return upload

    def revise(self, id: str, upload: Upload) -> None:
        self._uploads[id] = upload

    def open(self, upload_id: str) -> Session:
        """A new board, which leaves earlier work on the same file as it is."""
        upload = self.upload(upload_id)
        options = self._options if self.first_upload in (None, upload_id) else Form()
        session = self._open(upload, options)
        if upload_id == self.first_upload:
            self.first_board, self.resumed = session.id, False
        return session

    def reread(self, session: Session, assumption: Assumption) -> tuple[str, Session | None]:
        """A board's file in its other reading, as an upload and as a new board with the same
        question. There is no board yet if that reading leaves the reader unsure."""
        if session.upload is None:
            raise NotFound("this file is no longer at hand: open it again")
        upload, unit = session.upload.read_otherwise(assumption), session.board.scenario.line.unit
        if upload.seen.line and upload.seen.line.unit != unit:  # it was set on the board
            upload = upload.with_setting("unit", unit or "")
        if not upload.seen.line:
            return self._keep(upload), None
        # The other reading may have other models, whose demands are then asked for anew.
        form, models = session.board.scenario.form, upload.seen.line.models
        new = self._open(
            upload, form if models == session.board.scenario.line.models else form.but(mix={})
        )
        # With the old board's options on record, the same command resumes it as it stands.
        new.board = replace(
            new.board, origin=new.board.origin._replace(options=session.board.origin.options)
        )
        new.save()
        return self._keep(upload), new

    def open_example(self, name: str) -> Session:
        if name not in (known := examples()):
            raise NotFound(f"there is no example {quoted(name)}")
        example, path = known[name]
        return self._open(Upload(open_source(path)), example.form)

    def _open(self, upload: Upload, options: Form) -> Session:
        if board := saved_board(upload.opened):
            session = self._add(upload.fingerprint, board)
            session.ask_anew(options)
            return session
        read = upload.with_spare_amounts()
        scenario, ending = first_scenario(read, options), None
        form = scenario.form
        if self._strict:
            refuse_assumptions(Judge(scenario).result._assumptions)
        if not scenario.station_of:
            search = {**self._search, "time_limit": min(form.seconds(), _FIRST_SOLVE)}
            ending = solve(Judge(scenario), search, None)
            scenario = ending.scenario or scenario
        board = Board(origin_of(read, options), (Step("Opened", scenario, {}),))
        session = self._add(upload.fingerprint, board)
        session.upload = upload
        status = ending.result.status if ending and ending.result else "today"
        # A longer solve follows if there is no balance yet, or if the options ask for one.
        goes_on = {
            "unknown": True,
            "feasible": "time_limit" in form.texts,
            "today": options.get("rebalance"),
        }
        if status == "infeasible":
            session.ending = ending
        elif goes_on.get(status):
            session.start("solve", board.revision)
        return session

    def _add(self, fingerprint: str, board: Board) -> Session:
        session = Session(new_id(fingerprint), board, self.store, self._search)
        session.save()
        self._sessions[session.id] = self.latest = session
        return session

    def session(self, id: str) -> Session:
        with self._lock:
            if id not in self._sessions:
                if self.store.stamp(id) is None:
                    raise NotFound(f"there is no board {quoted(id)}")
                session = Session(id, self.store.load(id), self.store, self._search)
                self._sessions[id] = self.latest = session
            return self._sessions[id]

    def close(self) -> None:
        """A solve that is running leaves its best so far."""
        for session in list(self._sessions.values()):
            session.close()
