"""Typed access to JSON that came from outside: a request, or a saved board."""

from collections.abc import Mapping
from typing import Any, TypeVar

from taktline.common.decimals import as_whole
from taktline.common.errors import InputError, quoted

_Kind = TypeVar("_Kind")
_WORDS = {str: "text", bool: "true or false", list: "a list", dict: "an object"}
_LONGEST_NAME = 200


def as_kind(value: object, kind: type[_Kind], what: str) -> _Kind:
    if not isinstance(value, kind):
        raise InputError(f"{what} must be {_WORDS[kind]}, not {quoted(value)}")
    return value


class Fields:
    def __init__(self, data: object, what: str) -> None:
        self.data: Mapping[str, Any] = as_kind(data, dict, what)

    def has(self, key: str) -> bool:
        return self.data.get(key) is not None

    def get(self, key: str, kind: type[_Kind], default: _Kind | None = None) -> _Kind:
        """A field without a default is required."""
        return as_kind(self.data[key] if self.has(key) else default, kind, f"the field {key}")

    def whole(self, key: str, least: int, most: int) -> int:
        return as_whole(self.data.get(key), f"the field {key}", least, most)

    def maybe_whole(self, key: str, least: int, most: int) -> int | None:
        return self.whole(key, least, most) if self.has(key) else None

    def name(self, key: str) -> str:
        """A name that a user typed, on one line; it may be empty."""
        name = " ".join(self.get(key, str, "").split())
        if len(name) > _LONGEST_NAME:
            raise InputError(f"a name can have {_LONGEST_NAME} characters at most")
        return name

    def texts(self, key: str) -> list[str]:
        return [as_kind(item, str, f"each of {key}") for item in self.get(key, list, [])]

    def text_by_name(self, key: str) -> dict[str, str]:
        items = self.get(key, dict, {}).items()
        return {name: as_kind(text, str, f"each of {key}").strip() for name, text in items}

    def objects(self, key: str) -> list["Fields"]:
        return [Fields(item, f"each of {key}") for item in self.get(key, list, [])]
