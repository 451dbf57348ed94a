"""A file on its way to the board, and the user's choices of how to read it."""

import hashlib
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from taktline.board.state.fields import Fields
from taktline.board.wording import on_the_board
from taktline.common.assumptions import Assumption
from taktline.common.errors import AssumptionText, InputError, quoted
from taktline.io.assumed import other_reading
from taktline.io.cells.source import Opened
from taktline.io.formats.saved import is_json
from taktline.io.inspection import ROLES, Inspection, inspect_line, with_choice

# Two more things that a column can be, which `read_line` takes apart from the roles.
MODEL, AMOUNT = "model", "amount"
MENU_ROLES = (*ROLES, MODEL, AMOUNT)
_OF_SEVERAL_COLUMNS = ("predecessors", "successors", "readings")
_SETTINGS = ("sheet", "precedence", "unit", "decimal", "encoding")
_COLUMN = r"(?:'[^']*'|column \d+)"
_ROLES_ALONE = re.compile(rf".*?: [^=]+ = {_COLUMN}[^;]*(?:; ignored: (?:{_COLUMN}|, | and )+)?")


@dataclass(frozen=True)
class Upload:
    """`keywords` are those of `read_line`. None of them comes from the page as a path."""

    opened: Opened
    keywords: Mapping[str, Any] = field(default_factory=dict)
    as_given: "Upload | None" = None  # before the choices on the page

    @property
    def name(self) -> str:
        return os.path.basename(self.opened.place)

    @cached_property
    def seen(self) -> Inspection:
        keywords = dict(self.keywords)
        encoding = keywords.pop("encoding", None) or self.opened.encoding
        opened = replace(self.opened, place=self.name, encoding=encoding)
        with on_the_board():
            return inspect_line(opened, **keywords)

    @property
    def fingerprint(self) -> str:
        """The same for the same command, whatever was chosen on the page after it."""
        return (self.as_given or self)._digest()

    def _digest(self) -> str:
        digest = hashlib.sha256(self.name.encode(errors="replace") + self.opened.data)
        if line := self.seen.line:
            plain = (task._with(amounts={}) for task in line.tasks)  # a limit is no new line
            digest.update(repr((line.unit, *plain)).encode(errors="replace"))
        return digest.hexdigest()

    @property
    def notices(self) -> list[str]:
        """Without the assumptions and the roles of the columns, which the page shows itself."""
        notices = (text for text in self.seen.notices if not isinstance(text, AssumptionText))
        return [text for text in notices if not _ROLES_ALONE.fullmatch(text)]

    def with_spare_amounts(self) -> "Upload":
        """With the unused columns of numbers read too, so that the board can limit them later."""
        table = self.seen.table
        spare = [
            column.label
            for index, column in enumerate(table.columns if table else ())
            if table and not column.role and column.header == column.label
            if _are_numbers([cells[index] for _, cells in table.rows if index < len(cells)])
        ]
        if not spare:
            return self
        wider = self._with(amounts=[*self.keywords.get("amounts", ()), *spare])
        return wider if wider.seen.line and wider._digest() == self._digest() else self

    def _with(self, **changes: Any) -> "Upload":
        keywords = {**self.keywords, **changes}
        return self._read_with({key: value for key, value in keywords.items() if value})

    def _read_with(self, keywords: Mapping[str, Any]) -> "Upload":
        return Upload(self.opened, keywords, self.as_given or self)

    def chosen(self, request: Fields, arcs: "Upload | None") -> "Upload":
        """With the one choice that the request makes, if it makes one."""
        if arcs is not None:
            return self._with(precedence=arcs.opened)
        if request.get("forget", bool, False):
            return self._read_with({})
        if request.has("answer"):
            answer = self.seen.choices[request.whole("answer", 0, len(self.seen.choices) - 1)]
            return self._read_with(with_choice(self.keywords, answer.arguments))
        if request.has("assumption") and self.seen.line:
            assumed = self.seen.line._assumptions
            return self.read_otherwise(assumed[request.whole("assumption", 0, len(assumed) - 1)])
        if request.has("keep_row"):
            row = request.whole("keep_row", 1, 10**9)
            return self._read_with(with_choice(self.keywords, {"keep_rows": [row]}))
        if request.has("setting"):
            return self.with_setting(request.get("setting", str), request.get("value", str))
        return self._with_role(request) if request.has("column") else self

    def offers_other_reading(self, assumption: Assumption) -> bool:
        """The assumptions in a saved file are about another one, which is not at hand."""
        return not is_json(self.opened.plain_text()) and bool(other_reading(assumption))

    def read_otherwise(self, assumption: Assumption) -> "Upload":
        if not self.offers_other_reading(assumption):
            raise InputError(f"{self.name} cannot be read that way: correct it, and open it again")
        keywords = other_reading(assumption)
        precedence = keywords.pop("precedence", None)
        upload = self._read_with(with_choice(self.keywords, keywords))
        return upload.with_setting("precedence", precedence) if precedence else upload

    def with_setting(self, key: str, value: str) -> "Upload":
        if key not in _SETTINGS:
            raise InputError(f"there is no setting {quoted(key)}")
        if key == "precedence" and value not in ("", "rows", "none"):
            if value not in self.seen.sheets:
                raise InputError(f"the precedence is rows, none or a sheet, not {quoted(value)}")
            # As the sheet itself: the reader would try its name as a path too.
            sheet = self.opened.sheets(value)[0][0]
            return self._with(precedence=Opened(f"Sheet {value}", sheet=sheet))
        # What was chosen for the columns of one sheet says nothing of another's.
        kept = self._read_with({}) if key == "sheet" else self
        return kept._with(**{key: value})

    def _with_role(self, request: Fields) -> "Upload":
        if self.seen.table is None:
            raise InputError(f"{self.name} has no columns")
        columns = self.seen.table.columns
        index, role = request.whole("column", 0, len(columns) - 1), request.get("role", str)
        column, roles = columns[index], self.roles()
        if role == roles[index]:
            return self
        if role not in ("", *MENU_ROLES):
            raise InputError(f"a column cannot be {quoted(role)}")
        if role == MODEL:
            role = f"time:{column.header or index + 1}"
        earlier = {*roles, *(self.keywords.get("columns") or ())}
        if role not in (*_OF_SEVERAL_COLUMNS, AMOUNT):
            roles = ["" if _displaces(role, other) else other for other in roles]
        roles[index] = role
        # All that the menus show is fixed, so that one choice does not upset the others. A role
        # that has lost its column gets no other, but for the time, which a line must have.
        chosen: dict[str, Any] = dict.fromkeys(earlier.intersection(ROLES) - {"time"})
        for own in set(roles) - {"", AMOUNT}:
            places = [at for at, other in enumerate(roles, 1) if other == own]
            chosen[own] = places if len(places) > 1 else places[0]
        amounts = [own.label for own, other in zip(columns, roles, strict=True) if other == AMOUNT]
        chosen = dict(sorted(chosen.items(), key=_by_place))
        return self._with(columns=chosen, amounts=amounts, models=None)

    def roles(self) -> list[str]:
        """What each column of the preview is taken for."""
        columns = self.seen.table.columns if self.seen.table else []
        return [AMOUNT if own.role.startswith(AMOUNT) else own.role for own in columns]


def _by_place(item: tuple[str, object]) -> int:
    """Models keep the order of their columns."""
    return item[1] if isinstance(item[1], int) else 0


def _displaces(role: str, other: str) -> bool:
    """A role has one column, and a line has one time or one for each model."""
    kinds = {own.partition(":")[0] for own in (role, other)}
    return role == other or (kinds == {"time"} and "time" in (role, other))


def _are_numbers(texts: list[str]) -> bool:
    filled = [text.replace(",", "").replace(".", "") for text in texts if text]
    return bool(filled) and all(map(str.isdecimal, filled))
