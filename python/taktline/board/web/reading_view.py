"""The first page and the preview of a file, as the page gets them."""

from collections.abc import Sequence
from typing import Any

from taktline.board.desk import Desk
from taktline.board.files.downloads import saved_board
from taktline.board.files.examples import examples
from taktline.board.files.opening import saved_balance
from taktline.board.files.uploads import MENU_ROLES, Upload
from taktline.common.assumptions import Assumption
from taktline.common.decimals import show
from taktline.common.errors import counted, listed
from taktline.io.cells.source import MOST_BYTES, Opened


def start_view(desk: Desk) -> dict[str, Any]:
    offered = (example for example, _ in examples().values())
    return {
        "board": desk.first_board,
        "resumed": desk.resumed,
        "upload": desk.first_upload,
        "most_bytes": MOST_BYTES,
        "examples": [{"name": e.name, "title": e.title, "about": e.about} for e in offered],
        "recent": [entry._asdict() for entry in desk.store.recent()],
    }


def _summary(upload: Upload) -> str:
    if (line := upload.seen.line) is None:
        return ""
    links = counted(sum(len(task.predecessors) for task in line.tasks), "precedence link")
    work = f"the models {listed(line.models)}" if line.models else ""
    work = work or f"{show(sum(task.time for task in line.tasks), line.unit)} of work"
    stations = len(set(line._column("current").values()))
    today = f" Today they stand on {counted(stations, 'station')}." if stations else ""
    return f"{counted(len(line.tasks), 'task')}, with {work} and {links}.{today}"


def assumption_views(assumed: Sequence[Assumption], upload: Upload | None) -> list[dict[str, str]]:
    """`answer` labels the button that settles an assumption, if one can. What no button does is
    told in the text."""
    views = []
    for each in assumed:
        offered = upload is not None and upload.offers_other_reading(each)
        text, answer = f"This holds if {each.message}", f"No, {each.otherwise}"
        if each.confirms or not each.option:
            text, answer = f"{text}; if {each.otherwise}", "Yes, that is right"
        elif not offered:
            text += f"; if {each.otherwise}, open the file again and say so"
        views.append({"text": f"{text}.", "answer": answer if offered else ""})
    return views


def reading_view(id: str, upload: Upload) -> dict[str, Any]:
    if saved_board(upload.opened) or saved_balance(upload):
        return {"upload": id, "saved": True}
    seen, arcs = upload.seen, upload.keywords.get("precedence")
    table = seen.table and {
        "sheet": seen.table.sheet,
        "columns": [
            {"header": column.header, "role": role}
            for column, role in zip(seen.table.columns, upload.roles(), strict=True)
        ],
        "rows": seen.table.rows,
        "row_count": seen.table.row_count,
        "left_out": seen.table.left_out,
    }
    return {
        "upload": id,
        "saved": False,
        "file": upload.name,
        "arcs": arcs.place if isinstance(arcs, Opened) else "",
        "choices": {key: text for key, text in upload.keywords.items() if isinstance(text, str)},
        "chosen": bool(upload.keywords),
        "summary": _summary(upload),
        "error": seen.error,
        "question": seen.question,
        "answers": [choice.label for choice in seen.choices],
        "asks_for_precedence": any("precedence" in choice.arguments for choice in seen.choices),
        "notices": upload.notices,
        "assumptions": assumption_views(seen.line._assumptions if seen.line else (), upload),
        "sheets": seen.sheets,
        "roles": MENU_ROLES,
        "table": table,
    }
