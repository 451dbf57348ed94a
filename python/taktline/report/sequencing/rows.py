"""A mix or a sequence as one table, which a reader takes back."""

from collections import defaultdict
from collections.abc import Sequence

from taktline.common.errors import InputError
from taktline.io.formats.mix_choice import is_beyond_doubt
from taktline.report.common.summary import Columns, Rows, Value, or_blank
from taktline.sequencing.mix import Mix
from taktline.sequencing.orders import Order
from taktline.sequencing.result import SequenceResult


def as_table(columns: Columns) -> Rows:
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


def _option_columns(mix: Mix, orders: Sequence[Order], names: Sequence[str]) -> Columns:
    """A rule on a model marks that model."""
    columns: Columns = {}
    for name in names:
        models = set(mix.options.get(name, (name,)))
        marks = (name in order.options or order.model in models for order in orders)
        columns[f"option:{name}"] = [1 if has else "" for has in marks]
    return columns


def _time_columns(mix: Mix, orders: Sequence[Order]) -> Columns:
    of_model = dict(zip(mix.models, mix.times or (), strict=False))
    rows = [order.times or of_model[order.model] for order in orders if mix.stations]
    return {name: [row[k] for row in rows] for k, name in enumerate(mix.stations)}


def order_columns(mix: Mix, orders: Sequence[Order], taken: Sequence[str] = ()) -> Columns:
    """All that the list says of these orders. A column of its own whose header is `taken` gets
    another."""
    columns: Columns = {
        "order": [order.id for order in orders],
        "model": [order.model for order in orders],
        **_option_columns(mix, orders, list(mix.options)),
    }
    if any(order.fixed for order in mix.orders):
        columns["fixed"] = [or_blank(order.fixed) for order in orders]
    ours = {header.casefold() for header in (*columns, *taken)}
    for name in dict.fromkeys(name for order in mix.orders for name in order.columns):
        header = f"input {name}" if name.casefold() in ours else name
        columns[header] = [order.columns.get(name, "") for order in orders]
    return columns


def launched_orders(result: SequenceResult) -> list[Order]:
    by_id = {order.id: order for order in result.mix.orders}
    return [by_id[id] for id in result.orders or ()]


def earlier_rows(result: SequenceResult) -> Rows:
    """The units on the line, each with all that the measures need of it."""
    mix, units = result.mix, result._day[0].units
    kinds = [units.kinds[kind] for kind in units.after]
    orders = [Order(1, kind.model, kind.has, times=kind.times or None) for kind in kinds]
    names = [rule.name for rule in mix.rules if rule.name in mix.options]
    columns: Columns = {"model": [order.model for order in orders]}
    return as_table(columns | _option_columns(mix, orders, names) | _time_columns(mix, orders))


def _sequence_rows(result: SequenceResult) -> Rows:
    """One row a unit, with the windows that it ends and breaks, and its overload at each station
    that has any."""
    mix, positions = result.mix, range(1, len(result.sequence) + 1)
    figures: Columns = {}
    if result.broken_windows:
        broken = defaultdict(list)
        for window in result.broken_windows:
            broken[window.last].append(window.name)
        figures["ends a broken window of"] = [", ".join(broken[at]) for at in positions]
    times = {(found.position, found.station): found.time for found in result.overloads}
    for name in (station.name for station in result.stations if station.units):
        figures[f"overload at {name}"] = [times.get((at, name), "") for at in positions]
    if result.orders is None:
        models = {model: Order(model, model) for model in mix.models}
        marks = _option_columns(
            mix, [models[model] for model in result.sequence], list(mix.options)
        )
        units: Columns = {"model": list(result.sequence), **marks}
    else:
        units = order_columns(mix, launched_orders(result), ["position", *figures])
    return as_table({"position": list(positions), **units, **figures})


def _mix_rows(mix: Mix) -> Rows:
    if mix.operators:
        raise InputError("a mix table cannot hold parallel operators; write the mix as .json")
    units = mix.orders or [Order(model, model) for model in mix.models]
    columns: Columns = {"model": list(mix.models), "demand": list(mix.demands)}
    if mix.orders:
        columns = {k: v for k, v in order_columns(mix, units).items() if k not in mix.stations}
    columns |= _option_columns(mix, units, [*mix.options, *(rule.name for rule in mix.rules)])
    rows = as_table(columns)
    # A station may have any name, so these go by their places.
    for name, times in _time_columns(mix, units).items():
        for row, cell in zip(rows, [name, *times], strict=True):
            row.append(cell)
    ratios: list[dict[str, Value]] = []  # an option with two rules needs two rows
    for rule in mix.rules:
        header = f"option:{rule.name}"
        if all(header in row for row in ratios):
            ratios.append({next(iter(columns)): "ratio"})
        next(row for row in ratios if header not in row)[header] = rule.ratio
    rows += [[*(row.get(h, "") for h in columns), *[""] * len(mix.stations)] for row in ratios]
    if mix.station_lengths:
        blanks = [""] * (len(columns) - 1)
        rows.append(["length", *blanks, *mix.station_lengths])
        rows.append(["cycle time", *blanks, *[mix.cycle_time] * len(mix.stations)])
    # A model whose demand is the sum of the others' could be read back as their total. With a
    # row for the true total below it, it cannot.
    if not mix.orders and not is_beyond_doubt(rows, len(mix.models)):
        rows.insert(1 + len(mix.models), ["total", sum(mix.demands), *[""] * (len(rows[0]) - 2)])
    return rows


def sequencing_rows(item: Mix | SequenceResult) -> Rows:
    return _mix_rows(item) if isinstance(item, Mix) else _sequence_rows(item)
