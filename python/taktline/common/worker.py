"""A Python process that runs functions for this one, and can be ended at any moment.

Unlike multiprocessing, it does not import the user's main module again, so a script needs no
`if __name__ == "__main__"`; and its death costs only the call that it was on.
"""

import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any

# The worker, a kind and its content. A call ends with "result" or "error", a process with "died".
Message = tuple["Worker", str, Any]

_channel: IO[bytes] | None = None


class Worker:
    def __init__(self, messages: "queue.Queue[Message]") -> None:
        code = f"import sys; sys.path[:] = {sys.path!a}; import {__name__} as w; w.serve()"
        # In a session of its own, Ctrl-C reaches only the parent.
        self._process = subprocess.Popen(
            [sys.executable, "-c", code],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        self._calls: queue.Queue[bytes | None] = queue.Queue()
        self._thread = threading.Thread(target=self._talk, args=(messages,), daemon=True)
        self._thread.start()

    def submit(self, call: Callable[[], object]) -> None:
        self._calls.put(pickle.dumps(pickle.dumps(call)))

    def _talk(self, messages: "queue.Queue[Message]") -> None:
        assert self._process.stdin and self._process.stdout
        with suppress(EOFError, OSError, pickle.UnpicklingError):
            while call := self._calls.get():
                self._process.stdin.write(call)
                self._process.stdin.flush()
                kind = ""
                while kind not in ("result", "error"):
                    kind, content = pickle.load(self._process.stdout)
                    messages.put((self, kind, content))
        messages.put((self, "died", "its process ended"))

    def close(self) -> None:
        self._process.kill()
        self._calls.put(None)
        self._thread.join()
        with suppress(OSError), self._process:
            pass  # closes the pipes and waits


def send(kind: str, content: object = None) -> None:
    """From a call in the worker, to its parent."""
    assert _channel
    _channel.write(pickle.dumps((kind, content)))
    _channel.flush()


def serve() -> None:
    global _channel
    _channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # keeps whatever a library prints out of the channel
    source = os.fdopen(os.dup(0), "rb")
    # On Windows, loading a library can hang while another thread reads standard input.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    calls: queue.Queue[bytes] = queue.Queue()

    def listen() -> None:
        with suppress(EOFError, pickle.UnpicklingError):
            while True:
                calls.put(pickle.load(source))
        os._exit(0)  # the parent is gone

    threading.Thread(target=listen, daemon=True).start()
    while True:
        try:
            send("result", pickle.loads(calls.get())())
        except Exception as error:
            send("error", repr(error))
