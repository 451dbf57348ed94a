"""The mix of a line with several models, from a sheet of their demands in the same workbook."""

from contextlib import suppress

from taktline.common.decimals import Number, as_number
from taktline.common.errors import InputError
from taktline.io import words
from taktline.io.cells.sheet import Sheet, as_text
from taktline.io.tables.layout import find_table
from taktline.io.tables.numbers import NumberReader


def demands_on(sheet: Sheet) -> dict[str, Number]:
    """The demands by model, down the sheet or across it; none unless it plainly holds them."""
    for table in map(find_table, (sheet, sheet.turned()) if len(sheet.rows) < 1000 else ()):
        filled = list(filter(table.is_filled, range(len(table.header))))
        titled = words.role_of(sheet.name)[0] == "demand" or words.plain(sheet.name) == "mix"
        rates = [column for column in filled if _is_demand_rate(table.header[column])]
        found = table.having("demand") or rates or (filled[1:] if titled else [])
        key = next(iter(table.having("model") or filled), None)
        rows = [r for r in table.rows if words.plain(as_text(r.get(key))) not in words.TOTALS]
        if len(found) == 1 and len({row.get(key) for row in rows}) == len(rows) > 1:
            numbers = NumberReader(table.cells(found[0]), quiet=True)
            with suppress(InputError):
                cells = {as_text(row.get(key)): row.get(found[0]) for row in rows}
                return {m: as_number(numbers.read_count(x, m), m) for m, x in cells.items()}
    return {}


def _is_demand_rate(header: str) -> bool:
    """Whether it is like `Units per day`."""
    return words.is_rate(header) and words.role_of(words.plain(header).split()[0])[0] == "demand"
