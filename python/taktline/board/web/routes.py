"""The routes. None takes a path on disk: files come as bytes, and leave as downloads."""

import re
from collections.abc import Callable
from pathlib import Path
from string import Template

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Mount, Route
from starlette.types import ASGIApp

from taktline.board.desk import Desk, NotFound
from taktline.board.edits import EDITS
from taktline.board.edits.moves import chosen_tasks
from taktline.board.files.downloads import MEDIA_TYPES, as_download
from taktline.board.session import SOLVES
from taktline.board.solver.targets import Targets
from taktline.board.state.board import Board
from taktline.board.state.fields import Fields
from taktline.board.web.endpoints import as_response, endpoint, read_body, refusal
from taktline.board.web.guard import Guard
from taktline.board.web.reading_view import reading_view, start_view
from taktline.board.web.view import Json, board_view, comparison_view, problem_view, status_view
from taktline.common.errors import InputError, quoted
from taktline.io.cells.source import MOST_BYTES

_HERE = Path(__file__).parent
# Stated here, since the system's own table may call a module plain text.
_STATIC_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_TRAVELS = {"undo": Board.undone, "redo": Board.redone}


class _Api:
    def __init__(self, desk: Desk) -> None:
        self.desk = desk

    def routes(self) -> list[Route]:
        reads: dict[str, Callable[..., object]] = {
            "/start": self.start,
            "/boards/{id}": self.board,
            "/boards/{id}/status": self.status,
            "/boards/{id}/downloads/{kind}": self.download,
        }
        writes: dict[str, Callable[..., object]] = {
            "/examples": self.example,
            "/uploads/{id}/reading": self.reading,
            "/uploads/{id}/board": self.open,
            "/boards/{id}/targets": self.targets,
            "/boards/{id}/reread": self.reread,
            "/boards/{id}/compare": self.compare,
            "/boards/{id}/edits/{name}": self.edit,
            "/boards/{id}/{action}": self.act,
        }
        return [
            Route("/uploads", self.upload, methods=["POST"]),
            *(Route(path, endpoint(work)) for path, work in reads.items()),
            *(Route(path, endpoint(work), methods=["POST"]) for path, work in writes.items()),
        ]

    async def upload(self, request: Request) -> Response:
        """The name only labels the file in messages, and tells its extension."""
        name = re.split(r"[/\\]", request.query_params.get("name", ""))[-1][-200:] or "the file"
        return as_response(
            {"upload": self.desk.receive(name, await read_body(request, MOST_BYTES))}
        )

    def start(self, request: Fields) -> Json:
        return start_view(self.desk)

    def example(self, request: Fields) -> Json:
        return {"board": self.desk.open_example(request.get("name", str)).id}

    def reading(self, request: Fields, id: str) -> Json:
        arcs = self.desk.upload(request.get("arcs", str)) if request.has("arcs") else None
        upload = self.desk.upload(id).chosen(request, arcs)
        view = reading_view(id, upload)
        self.desk.revise(id, upload)
        return view

    def open(self, request: Fields, id: str) -> Json:
        return {"board": self.desk.open(id).id}

    def reread(self, request: Fields, id: str) -> Json:
        session = self.desk.session(id)
        assumed = session.judge.result._assumptions
        chosen = assumed[request.whole("assumption", 0, len(assumed) - 1)]
        upload, new = self.desk.reread(session, chosen)
        return {"upload": upload, "board": new and new.id}

    def board(self, request: Fields, id: str) -> Json:
        self.desk.latest = self.desk.session(id)
        return board_view(self.desk.latest)

    def status(self, request: Fields, id: str) -> Json:
        return status_view(self.desk.session(id))

    def targets(self, request: Fields, id: str) -> Json:
        """Of the stations from `first` to `last`: a long line is asked about as it is seen."""
        judge = self.desk.session(id).judge
        targets, end = (
            Targets(judge, chosen_tasks(judge.scenario, request)),
            len(judge.stations) + 1,
        )
        first = request.maybe_whole("first", 1, end) or 1
        stations = map(
            targets.at, range(first, (request.maybe_whole("last", first, end) or end) + 1)
        )
        return {"targets": [[list(map(problem_view, own)) for own in s] for s in stations]}

    def compare(self, request: Fields, id: str) -> Json:
        step = self.desk.session(id).board.step
        names = (request.get(side, str) for side in ("first", "second"))
        return comparison_view(*(step.named(name) if name else step.scenario for name in names))

    def edit(self, request: Fields, id: str, name: str) -> Json:
        if name not in EDITS:
            raise NotFound(f"there is no edit {quoted(name)}")
        self.desk.session(id).edit(name, request, _revision(request))
        return self.board(request, id)

    def act(self, request: Fields, id: str, action: str) -> Json:
        session = self.desk.session(id)
        if action in _TRAVELS:
            session.travel(_TRAVELS[action], _revision(request))
        elif action in SOLVES:
            session.start(action, _revision(request))
        elif action == "stop":
            session.stop()
        else:
            raise NotFound(f"there is no action {quoted(action)}")
        return self.board(request, id)

    def download(self, request: Fields, id: str, kind: str) -> Response:
        if kind not in MEDIA_TYPES:
            raise NotFound(f"there is no download {quoted(kind)}")
        headers = {"Content-Disposition": f'attachment; filename="balance.{kind}"'}
        data = as_download(*self.desk.session(id).measured(), kind)
        return Response(data, headers=headers, media_type=MEDIA_TYPES[kind])


def _revision(request: Fields) -> int:
    return request.whole("revision", 1, 2**53)


def _static_routes() -> list[Route]:
    """A route for each file of the page, so that no request names a file."""

    def route(path: Path) -> Route:
        async def respond(request: Request) -> Response:
            return Response(path.read_bytes(), media_type=_STATIC_TYPES[path.suffix])

        return Route(f"/{path.relative_to(_HERE).as_posix()}", respond)

    return [route(path) for path in (_HERE / "static").rglob("*") if path.suffix in _STATIC_TYPES]


def make_app(desk: Desk, token: str, port: int) -> ASGIApp:
    page = Template((_HERE / "index.html").read_text("utf-8")).substitute(static=f"/{token}/static")

    async def index(request: Request) -> Response:
        return HTMLResponse(page)

    guarded = [Mount("/api", routes=_Api(desk).routes()), *_static_routes()]
    app = Starlette(
        routes=[Route("/", index), Mount(f"/{token}", routes=guarded)],
        exception_handlers={InputError: refusal, HTTPException: refusal},
    )
    return Guard(app, token, port)
