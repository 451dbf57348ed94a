"""Arcs typed as arrows, `a -> b -> c`, or as a program prints its pairs, `[(1, 2), (1, 3)]`."""

import re
from itertools import pairwise

from taktline.common.errors import InputError, quoted
from taktline.io.tables.arcs import Arc

_ARROW = re.compile(r"-{1,2}>|=>|[→⟶⇒➔]")
_END = r"""\s*['"]?([^\s,;()\[\]'"][^,;()\[\]'"]*)['"]?"""
_PAIR = rf"[(\[]{_END}[,;]{_END}[)\]]"


def read_arrows(text: str, place: str) -> list[Arc] | None:
    """None if the text is not of this kind."""
    rows = [(f"{place}, row {n}", line.strip()) for n, line in enumerate(text.split("\n"), 1)]
    rows = [(here, line) for here, line in rows if line and not line.startswith(("#", "//"))]
    if not re.sub(_PAIR, "", "".join(line for _, line in rows)).strip(" \t,;[](){}"):
        pairs = ((here, pair) for here, line in rows for pair in re.findall(_PAIR, line))
        return [Arc(here, a.strip(), b.strip()) for here, (a, b) in pairs] or None
    if 2 * sum(bool(_ARROW.search(line)) for _, line in rows) < max(1, len(rows)):
        return None
    arcs: list[Arc] = []
    for here, line in rows:
        if _ARROW.search(line):
            arcs += [arc for chain in _chains(line) for arc in _arcs(here, chain)]
        elif arcs or re.fullmatch(r"[\d\W]+", line):  # any other first row is a title
            raise InputError(f"{here}: expected an arc, as in a -> b, not {quoted(line)}")
    return arcs


def _chains(line: str) -> list[str]:
    """`1 -> 2, 2 -> 3` is two chains, but `1 -> 2, 3` is one."""
    for separator in ";,\t":
        parts = [part for part in line.split(separator) if part.strip()]
        if len(parts) > 1 and all(map(_ARROW.search, parts)):
            return parts
    return [line]


def _arcs(here: str, chain: str) -> list[Arc]:
    ends = [end.strip(" \t,;").strip('"') for end in _ARROW.split(chain)]
    return [Arc(here, before, after) for before, after in pairwise(ends)]
