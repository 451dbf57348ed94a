"""What lines, mixes and results share as JSON: a format name with a version, and its check."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import MISSING, fields
from typing import Any, ClassVar, TypeVar

from taktline.common.errors import InputError, listed, quoted

_Stored = TypeVar("_Stored", bound="Stored")


class Stored:
    """Something that is written to JSON and read back whole.

    Every version of its format is read. The one written is the oldest that holds the object, so
    that an earlier release opens what it understands and refuses what it would misread.
    """

    FORMAT: ClassVar[str]  # the first version
    _NEWEST: ClassVar[int] = 1

    def to_dict(self) -> dict[str, Any]:
        """Plain data: what `to_json` writes."""
        return {"format": self._format(self._version()), **self._fields()}

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), allow_nan=False)

    @classmethod
    def from_dict(cls: type[_Stored], data: Mapping[str, Any]) -> _Stored:
        found = data.get("format") if isinstance(data, Mapping) else None
        known = [cls._format(version) for version in range(1, cls._NEWEST + 1)]
        if found not in known:
            hint = "; a newer Taktline may read it" if is_format_of(cls, found) else ""
            wanted = listed(map(repr, known), last="or")
            raise InputError(f"the format is {quoted(found)}, not {wanted}{hint}")
        with shaped_like(found):
            return cls._from_fields(data)

    @classmethod
    def from_json(cls: type[_Stored], text: str | bytes) -> _Stored:
        return cls.from_dict(parse_json(text))

    def __reduce__(self) -> tuple[Any, ...]:
        # A pickle holds the versioned format, so it outlives changes to the class.
        return type(self).from_dict, (self.to_dict(),)

    @classmethod
    def _format(cls, version: int) -> str:
        return f"{cls.FORMAT.partition('/')[0]}/{version}"

    def _version(self) -> int:
        """The oldest version that no release misreads this object in."""
        return 1

    def _fields(self) -> dict[str, Any]:
        raise NotImplementedError

    @classmethod
    def _from_fields(cls: type[_Stored], data: Mapping[str, Any]) -> _Stored:
        raise NotImplementedError


def defaults_of(kind: Any) -> dict[str, Any]:
    """The default of each field of a dataclass, in order, and MISSING where it has none."""
    return {
        each.name: each.default if each.default_factory is MISSING else each.default_factory()
        for each in fields(kind)
    }


def is_format_of(kind: type[Stored], name: object) -> bool:
    """Whether the name is that of the kind's format, in any version."""
    return isinstance(name, str) and name.partition("/")[0] == kind.FORMAT.partition("/")[0]


def parse_json(text: str | bytes) -> Any:
    try:
        return json.loads(text)
    except (ValueError, TypeError, RecursionError) as error:
        raise InputError(f"not valid JSON: {error}") from None


@contextmanager
def shaped_like(format_name: str) -> Iterator[None]:
    """Turn the errors of data in a wrong shape into an input error."""
    try:
        yield
    except InputError:
        raise
    except KeyError as error:
        raise InputError(f"{format_name} needs the field {error}") from None
    except (TypeError, ValueError, AttributeError, IndexError) as error:
        raise InputError(f"not in the shape of {format_name}: {error}") from None
