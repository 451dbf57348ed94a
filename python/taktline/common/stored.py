"""What lines, mixes and results share as JSON: a format name with a version, and its check."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, ClassVar, TypeVar

from taktline.common.errors import InputError, quoted

_Stored = TypeVar("_Stored", bound="Stored")


class Stored:
    """Something that is written to JSON and read back whole."""

    FORMAT: ClassVar[str]

    def to_dict(self) -> dict[str, Any]:
        """Plain data: what `to_json` writes."""
        return {"format": self.FORMAT, **self._fields()}

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), allow_nan=False)

    @classmethod
    def from_dict(cls: type[_Stored], data: Mapping[str, Any]) -> _Stored:
        found = data.get("format") if isinstance(data, Mapping) else None
        if found != cls.FORMAT:
            newer = str(found).startswith(cls.FORMAT.rstrip("0123456789"))
            hint = "; a newer Taktline may read it" if newer else ""
            raise InputError(f"the format is {quoted(found)}, not {cls.FORMAT!r}{hint}")
        with shaped_like(cls.FORMAT):
            return cls._from_fields(data)

    @classmethod
    def from_json(cls: type[_Stored], text: str | bytes) -> _Stored:
        return cls.from_dict(parse_json(text))

    def __reduce__(self) -> tuple[Any, ...]:
        # A pickle holds the versioned format, so it outlives changes to the class.
        return type(self).from_dict, (self.to_dict(),)

    def _fields(self) -> dict[str, Any]:
        raise NotImplementedError

    @classmethod
    def _from_fields(cls: type[_Stored], data: Mapping[str, Any]) -> _Stored:
        raise NotImplementedError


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
