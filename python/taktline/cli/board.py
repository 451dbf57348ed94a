"""The board command. Its docstring is its help."""

import threading
import webbrowser

from taktline.balancing.solve import METHODS
from taktline.cli.command import Argument, command, method_among
from taktline.cli.output import Output
from taktline.cli.parameters import parameters
from taktline.cli.terminal import show, tell
from taktline.common.decimals import as_whole
from taktline.common.errors import require_extra
from taktline.io.cells.source import open_source
from taktline.io.typed import READ_WITH_A_LINE, Typed, reading_for
from taktline.options.option import Group, Option
from taktline.options.table import SEARCHING

_BOARD = Group("board")


@command(
    Argument("file", "A line, or a saved balance or board; else the page asks.", "?"),
    port=Option(_BOARD, "count", "N", "On 127.0.0.1; a free one by default.", default=0),
    no_browser=Option(_BOARD, "switch", "", "Only print the address."),
    method=method_among(METHODS),
)
def board(typed: Typed, file: str | None) -> int:
    """Balance a line by hand in the browser, with the solver beside you.

    taktline board                           drop a file on the page, or pick an example
    taktline board line.csv --cycle-time 60  today's stations, or else a solve

    The first line printed is the page's address. Work is saved as it goes, and the same command
    takes it up again. Ctrl-C ends the board; -o and --json then give its last balance.
    """
    for library in ("starlette", "uvicorn", "platformdirs"):
        require_extra(library, "board")
    from taktline.board.desk import Desk
    from taktline.board.files.opening import checked_options
    from taktline.board.files.uploads import Upload
    from taktline.board.state.store import Store, user_folder
    from taktline.board.web.server import listen, serve

    out = Output(typed, file)
    search = typed.keywords([*SEARCHING, "smooth", "strict"]) | parameters(typed)
    search["method"] = typed.get("method").lower()
    options = checked_options(typed, search)
    keywords = reading_for(typed.keywords(READ_WITH_A_LINE))
    upload = None if file is None else Upload(open_source(file, typed.get("encoding")), keywords)
    desk = Desk(Store(user_folder()), search)

    def on_ready(address: str) -> None:
        show(address)
        tell(f"Work is saved in {desk.store.folder}. Ctrl-C ends the board.")
        if not typed.get("no_browser"):
            # On a thread, since some browsers return only when they are closed.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    with listen(as_whole(typed.get("port"), "the port", 0, 65535)) as listener:
        try:
            desk.begin(upload, options, keywords)
            serve(desk, listener, on_ready)
            if desk.latest is None or not (out.json or out.paths):
                return 0
            desk.latest.stop()
            return out.finish(desk.latest.measured()[1])
        finally:
            desk.close()
