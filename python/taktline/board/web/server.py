"""Serves a desk on this computer alone, until it is interrupted."""

import gc
import os
import secrets
import signal
import socket
from collections.abc import Callable
from contextlib import suppress

import uvicorn

from taktline.board.desk import Desk
from taktline.board.web.routes import make_app
from taktline.common.errors import InputError, option

_LOOPBACK = "127.0.0.1"


def listen(port: int) -> socket.socket:
    """Port 0 is any free one."""
    try:
        return socket.create_server((_LOOPBACK, port))
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else error
        raise InputError(
            f"port {port} cannot be used ({cause}); give another {option('port')}, or none"
        ) from None


def make_server(desk: Desk, listener: socket.socket) -> tuple[uvicorn.Server, str]:
    """With the address of its page."""
    port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
    # A head and a body are sent apart, and the body must not wait for the head's receipt.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    config = uvicorn.Config(
        make_app(desk, token, port),
        loop="asyncio",
        ws="none",
        lifespan="off",
        log_level="error",
        access_log=False,  # it would print the token
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=2,
    )
    return uvicorn.Server(config), f"http://{_LOOPBACK}:{port}/?token={token}"


def serve(desk: Desk, listener: socket.socket, on_ready: Callable[[str], None]) -> None:
    """`on_ready` gets the address, which takes connections by then."""
    server, address = make_server(desk, listener)
    # Uvicorn raises a signal again once it has shut down; both then end the board in good order.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    gc.freeze()  # or a drop now and then waits for a sweep through all that was imported
    with suppress(KeyboardInterrupt):
        on_ready(address)
        server.run([listener])
