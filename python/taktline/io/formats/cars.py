"""The files of CSPLib's problem 1, car sequencing."""

import re

from taktline.common.decimals import as_whole
from taktline.common.errors import InputError, at, counted
from taktline.io.formats.draft import Draft
from taktline.io.tables.numbers import parse_number
from taktline.sequencing.mix import MAX_MODELS, MAX_RULES, MAX_UNITS
from taktline.sequencing.rules import SpacingRule

_COMMENT = r"[ \t]*(?:[#%].*)?\r?\n"
_NUMBERS = r"[ \t]*\d+(?:[ \t]+\d+)*"


def is_car_file(text: str) -> bool:
    """Three counts, and two rows with a number for each option."""
    gap = f"(?:{_COMMENT})"
    match = re.match(
        rf"{gap}*[ \t]*\d+[ \t]+(\d{{1,4}})[ \t]+\d+"
        rf"{gap}+({_NUMBERS}){gap}+({_NUMBERS})(?:{gap}|\s*$)",
        text[:20_000],
    )
    if not match or int(match[1]) not in (len(match[2].split()), len(match[3].split())):
        return False
    # A table without a header may begin alike, but its rows are all as long as the first.
    following = re.match(rf"{gap}*({_NUMBERS})", text[match.end() : match.end() + 20_000])
    width = len(match[2].split())
    return len(following[1].split()) > width if following else width != 3


def read_car_file(text: str, place: str) -> Draft:
    """Models are named by their class numbers, and options are counted from 1."""
    numbered = enumerate((re.split("[#%]", line)[0].split() for line in text.splitlines()), 1)
    lines = iter([(f"{place}, row {n}", parts) for n, parts in numbered if parts])
    here = place

    def row(what: str, count: int, most: int) -> list[int]:
        nonlocal here
        here, parts = next(lines, (place, []))
        with at(here):
            if not parts:
                raise InputError(f"the file ends before {what}")
            if len(parts) != count:
                raise InputError(
                    f"expected {counted(count, 'number')} for {what}, not {len(parts)}"
                )
            return [as_whole(parse_number(part, what), what, 0, most) for part in parts]

    units, options, classes = row("the units, options and classes", 3, MAX_UNITS)
    with at(here):
        as_whole(options, "the number of options", 1, MAX_RULES)
        as_whole(classes, "the number of classes", 1, MAX_MODELS)
    names = [str(number + 1) for number in range(options)]
    mosts, windows = (row(f"each option's {letter}", options, MAX_UNITS) for letter in "PQ")
    with at(here):
        rules = [SpacingRule(*rule) for rule in zip(names, mosts, windows, strict=True)]
    rows, places = [], []
    for count in range(classes):
        rows.append(row(f"class {count + 1} of {classes}", 2 + options, 10**9))
        places.append(here)
        if max(rows[-1][2:]) > 1:
            raise InputError(f"{here}: an option is marked 0 or 1, not {max(rows[-1][2:])}")
    here, parts = next(lines, (place, ["end"]))
    if all(part.isdecimal() for part in parts):
        raise InputError(f"{here}: there are more rows than the {classes} classes")
    if (total := sum(cells[1] for cells in rows)) != units:
        raise InputError(f"{place}: the demands add up to {total}, but the first row says {units}")
    fields = {
        "models": [cells[0] for cells in rows],
        "demands": [cells[1] for cells in rows],
        "options": {n: [r[0] for r in rows if r[2 + k]] for k, n in enumerate(names)},
        "ratio": rules,
    }
    return Draft(place, fields, places)
