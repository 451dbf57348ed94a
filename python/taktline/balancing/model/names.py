"""Stations that go by labels, such as `S3`, `F1` or `Packing`, and the numbers that they get."""

import functools
import re
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import pairwise

from taktline.common.decimals import as_label, as_whole
from taktline.common.errors import InputError, listed, option

_NUMBERED = re.compile(r"([^\W\d_]\D*?)??[\s.#_-]*(\d{1,9})(?:\.0+)?")

# A prefix with a number, or a whole name with None. Labels with the same key are one station.
_Key = tuple[str, int | None]


@functools.lru_cache(maxsize=4096)
def _key(label: int | str) -> _Key:
    if isinstance(label, int):
        return "", label
    text = " ".join(unicodedata.normalize("NFKC", label).casefold().split())
    match = _NUMBERED.fullmatch(text)
    return (match[1] or "", int(match[2])) if match and text[0].isalnum() else (text, None)


def as_station_label(value: object, what: str) -> int | str:
    """A number, also if it comes as text, or else a name."""
    if not isinstance(value, str):
        return as_whole(value, what, 0, 10**9)
    label = as_label(value, what)
    prefix, number = _key(label)
    return label if prefix or number is None else number


def as_station_order(value: object) -> tuple[int | str, ...]:
    if value is None:
        return ()
    what = f"a station of {option('station_order')}"
    if isinstance(value, str):
        value = value.split(",") if value.strip() else []
    items = value if isinstance(value, Iterable) else [value]
    order = tuple(as_station_label(item, what) for item in items)
    seen: set[_Key] = set()
    for label in order:
        if _key(label) in seen:
            raise InputError(f"{option('station_order')} names {label} twice")
        seen.add(_key(label))
    return order


class StationNames:
    """Gives station labels their numbers.

    Labels such as S1, S2 and 5, with at most one prefix among them, keep their own numbers. Other
    labels count from 1: as `order` says, or by where each name or prefix first appears, and then by
    number.
    """

    def __init__(self, labels: Iterable[int | str] = (), order: Sequence[int | str] = ()) -> None:
        spelling: dict[_Key, int | str] = {}
        for label in (*order, *dict.fromkeys(labels)):
            spelling.setdefault(_key(label), label)
        ordered = [_key(label) for label in order]
        self._prefixes = {prefix for prefix, _ in spelling} - {""}
        self.by_number = (
            len(self._prefixes) <= 1
            and all(number is not None for _, number in spelling)
            and all((first[1] or 0) < (second[1] or 0) for first, second in pairwise(ordered))
        )
        self._numbers: dict[_Key, int] = {}
        if self.by_number:
            names = {key[1] or 0: label for key, label in spelling.items() if key[0]}
        else:
            if order and len(spelling) > len(order):
                missing = list(spelling.values())[len(order) :]
                raise InputError(f"{option('station_order')} leaves out {listed(missing)}")
            keys = ordered or _by_first_appearance(list(spelling))
            self._numbers = {key: number for number, key in enumerate(keys, 1)}
            names = {number: spelling[key] for key, number in self._numbers.items()}
        self.names = {number: str(names[number]) for number in sorted(names)}

    def number(self, label: int | str) -> int | None:
        """None for a label that is not one of these."""
        prefix, number = key = _key(label)
        if not self.by_number:
            return self._numbers.get(key)
        return number if not prefix or self._prefixes <= {prefix} else None


def _by_first_appearance(keys: list[_Key]) -> list[_Key]:
    first: dict[tuple[str, bool], int] = {}
    for prefix, number in keys:
        first.setdefault((prefix, number is None), len(first))
    return sorted(keys, key=lambda key: (first[key[0], key[1] is None], key[1] or 0))
