"""Turns a plain function into a route: its body within a limit, and its errors as JSON."""

import json
import logging
from collections.abc import Awaitable, Callable
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from taktline.board.desk import NotFound
from taktline.board.session import Conflict
from taktline.board.state.fields import Fields
from taktline.board.wording import on_the_board
from taktline.common.errors import InputError

_MOST_JSON_BYTES = 4 * 2**20


def as_response(data: object, status: int = 200) -> Response:
    # In ASCII, since a name may hold half of a surrogate pair, which UTF-8 cannot.
    text = json.dumps(data, separators=(",", ":"))
    return Response(text, status, media_type="application/json")


async def refusal(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return as_response({"error": error.detail}, error.status_code)
    status = 409 if isinstance(error, Conflict) else 404 if isinstance(error, NotFound) else 400
    return as_response({"error": str(error)}, status)


async def read_body(request: Request, most: int) -> bytes:
    """One that is too large is refused by its stated length, or else as soon as it passes it."""
    too_large = HTTPException(413, f"a file or request can have {most >> 20} MB at most")
    stated = request.headers.get("content-length", "")
    if stated.isdecimal() and int(stated) > most:
        raise too_large
    body = bytearray()
    try:
        async for chunk in request.stream():
            body += chunk
            if len(body) > most:
                raise too_large
    except ClientDisconnect:
        raise InputError("the request broke off") from None
    return bytes(body)


def _as_fields(body: bytes) -> Fields:
    try:
        data = json.loads(body or b"{}")
        json.dumps(data, ensure_ascii=False, allow_nan=False).encode()
    except (ValueError, RecursionError) as error:
        raise InputError(f"the request is not valid JSON: {error}") from None
    return Fields(data, "a request")


def endpoint(work: Callable[..., Any]) -> Callable[[Request], Awaitable[Response]]:
    """`work` gets the body's fields and the parts of the path, on a thread: it may take a while."""

    def run(body: bytes, parts: dict[str, str]) -> Response:
        try:
            with on_the_board():
                answer = work(_as_fields(body), **parts)
        except InputError:
            raise
        except Exception as error:
            logging.getLogger("taktline").exception("a fault in Taktline")
            return as_response({"error": f"a fault in Taktline: {error!r}"}, 500)
        return answer if isinstance(answer, Response) else as_response(answer)

    async def respond(request: Request) -> Response:
        body = await read_body(request, _MOST_JSON_BYTES)
        return await run_in_threadpool(run, body, request.path_params)

    return respond
