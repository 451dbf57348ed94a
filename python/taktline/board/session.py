"""One open board: its changes in turn, each saved before it is shown, and its solve."""

import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from taktline.balancing.model.result import BalanceResult
from taktline.board.edits import EDITS
from taktline.board.files.uploads import Upload
from taktline.board.solver.adopt import as_scheduled
from taktline.board.solver.background import Background
from taktline.board.solver.best import Yardstick
from taktline.board.solver.judge import Judge
from taktline.board.solver.solve import Ending, repair, solve
from taktline.board.state.board import Board, Step
from taktline.board.state.fields import Fields
from taktline.board.state.form import Form
from taktline.board.state.store import Store
from taktline.board.wording import sentence
from taktline.common.errors import InputError
from taktline.common.limits import OnProgress

SOLVES = {"solve": solve, "repair": repair}
_AT_ONCE = 0.25  # seconds; a solve that ends within them needs no progress bar


class Conflict(InputError):
    """The request would suit the board as its sender saw it, but not as it is."""


class Session:
    def __init__(self, id: str, board: Board, store: Store, search: Mapping[str, Any]) -> None:
        """`search` has the arguments of `balance` that only the command line sets."""
        self.id, self.board, self.judge = id, board, Judge(board.scenario)
        self._store, self._search = store, search
        self._stamp = store.stamp(id)
        self._lock = threading.RLock()
        self.yardstick = Yardstick()
        self.solving: Background | None = None
        self.ending: Ending | None = None  # of the last solve, until the next change
        self.endings = 0
        self.unsaved: str | None = None
        self.upload: Upload | None = None  # the file, if it was opened since the server started

    @contextmanager
    def held(self) -> Iterator[None]:
        """Holds other threads off, after taking in what another server may have saved."""
        with self._lock:
            if (stamp := self._store.stamp(self.id)) not in (None, self._stamp):
                board = self._store.load(self.id)
                self.board, self.judge = board, Judge(board.scenario)
                self._stamp, self.ending = stamp, None
            yield

    def save(self) -> None:
        """A full disk does not stop the work: the page says so, and the next change tries again."""
        try:
            self._store.save(self.id, self.board)
            self._stamp, self.unsaved = self._store.stamp(self.id), None
        except InputError as error:
            self.unsaved = str(error)

    def _require_current(self, revision: int) -> None:
        if revision != self.board.revision:
            raise Conflict(
                "this board was changed in another tab, so your last change was not made. "
                "It is up to date now"
            )
        if self.solving:
            raise Conflict("a solve is running: stop it, or wait for it")

    def _commit(self, step: Step) -> None:
        """Nothing changes unless the step can be judged."""
        judge = Judge(step.scenario, self.judge)
        if (scheduled := as_scheduled(judge)) is not step.scenario:
            step, judge = step._replace(scenario=scheduled), Judge(scheduled, judge)
        if step.kept != self.board.step.kept or not step.scenario.same_as(self.board.scenario):
            self._show(self.board.after(step), judge)

    def _show(self, board: Board, judge: Judge) -> None:
        self.board, self.judge, self.ending = board, judge, None
        self.save()

    def edit(self, name: str, request: Fields, revision: int) -> None:
        with self.held():
            self._require_current(revision)
            self._commit(EDITS[name](self.board.step, self.judge, request))

    def ask_anew(self, options: Form) -> None:
        """Take a command line's options, as a step that can be undone."""
        with self.held():
            origin = self.board.origin._replace(options=options.to_dict())
            self.board = replace(self.board, origin=origin)
            form = self.board.scenario.form.overridden(options, self.board.scenario.line)
            step = self.board.step.then("Took the command line's options", form=form)
            self._commit(step)

    def travel(self, way: Callable[[Board], Board], revision: int) -> None:
        """Undo or redo."""
        with self.held():
            self._require_current(revision)
            board = way(self.board)
            self._show(board, Judge(board.scenario, self.judge))

    def start(self, kind: str, revision: int) -> None:
        with self.held():
            self._require_current(revision)
            judge = self.judge
            search = {**self._search, "time_limit": judge.scenario.form.seconds()}

            def work(on_progress: OnProgress) -> None:
                try:
                    self._finish(judge, SOLVES[kind](judge, search, on_progress))
                except InputError as error:
                    self._finish(None, Ending(f"{sentence(str(error))}."))
                except Exception as error:  # or the board would wait for this solve for ever
                    self._finish(None, Ending(f"A fault in Taktline: {error!r}"))

            self.ending = None
            self.solving = running = Background(work)
        running.wait(_AT_ONCE)

    def _finish(self, judge: Judge | None, ending: Ending) -> None:
        with self.held() if judge else self._lock:
            if judge and judge is not self.judge:
                ending = Ending("The board was changed elsewhere during the solve. Solve again.")
            if judge and ending.scenario and ending.result:
                self._commit(Step(ending.message, ending.scenario, self.board.step.kept))
                if ending.is_open:
                    self.yardstick.learn(judge, ending.result)
            self.solving, self.ending = None, ending
            self.endings += 1

    def stop(self) -> None:
        """Returns when the best so far is on the board."""
        if running := self.solving:
            running.stop()
            running.wait()

    def measured(self) -> tuple[Board, BalanceResult]:
        """The board as it stands, and its check with the bound as far as that is known."""
        with self.held():
            return self.board, self.yardstick.measured(self.judge)

    def close(self) -> None:
        self.stop()
        with self._lock:
            self.yardstick.stop()
