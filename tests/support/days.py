"""Random days with rules, and their best sequences by trying every order."""

import functools
import random
from fractions import Fraction
from typing import NamedTuple

import taktline as tl


class Unit(NamedTuple):
    model: str
    options: frozenset
    times: tuple


class Case(NamedTuple):
    units: list
    rules: list  # of (name, most, window); a name in capitals is a model
    after: list
    fixed: dict  # position from 0 to the index of a unit
    max_run: int | None
    lengths: list
    returning: bool
    cycle = 10

    def mix(self):
        places = {index: position + 1 for position, index in self.fixed.items()}
        orders = [
            tl.Order(f"o{i}", u.model, u.options, fixed=places.get(i), times=u.times or None)
            for i, u in enumerate(self.units)
        ]
        return tl.Mix(
            orders=orders,
            options={name: [] for name, _, _ in self.rules if name.islower()},
            ratio=[tl.SpacingRule(*rule) for rule in self.rules],
            station_lengths=self.lengths or None,
            cycle_time=self.cycle if self.lengths else None,
        )

    def question(self):
        after = [tl.Order("x", u.model, u.options, times=u.times or None) for u in self.after]
        return {"after": after, "max_run": self.max_run, "return_to_start": self.returning}

    def launched(self, result):
        return [self.units[int(id[1:])] for id in result.orders]

    def excess(self, order):
        line = [*self.after, *order]
        return sum(
            max(0, sum(name in (u.model, *u.options) for u in line[end - window : end]) - most)
            for name, most, window in self.rules
            for end in range(max(window, len(self.after) + 1), len(line) + 1)
        )

    def long_runs(self, order):
        line, most = [unit.model for unit in (*self.after, *order)], self.max_run
        ends = range(max(most, len(self.after)), len(line)) if most else ()
        return sum(len(set(line[end - most : end + 1])) == 1 for end in ends)

    def overload(self, order):
        total, line = 0, [*self.after, *order]
        for k, length in enumerate(self.lengths):
            start = 0
            for at, unit in enumerate(line):
                limit = (
                    min(length, self.cycle) if self.returning and at + 1 == len(line) else length
                )
                total += max(start + unit.times[k] - limit, 0) * (at >= len(self.after))
                start = max(min(start + unit.times[k], limit) - self.cycle, 0)
        return total

    def level(self, order):
        return level([unit.model for unit in order])

    def orders(self):
        """All that keep the fixed units and the longest run."""
        free = [unit for i, unit in enumerate(self.units) if i not in self.fixed.values()]
        for order in arrangements(free):
            for position, index in sorted(self.fixed.items()):
                order.insert(position, self.units[index])
            if not self.long_runs(order):
                yield order


def level(models):
    n = len(models)
    squares = sum(
        (n * models[:k].count(model) - k * models.count(model)) ** 2
        for model in set(models)
        for k in range(1, n + 1)
    )
    return Fraction(squares, n * n)


def arrangements(units):
    if not units:
        yield []
    for unit in dict.fromkeys(units):
        rest = list(units)
        rest.remove(unit)
        yield from ([unit, *order] for order in arrangements(rest))


def random_case(seed, size, *, windows=(1, 2, 3, 3, 4, 5), rules=(0, 3), kinds=4):
    """Each of after, fixed units, a longest run and times comes in about half of them."""
    rng = random.Random(seed)
    names = [f"option{k}" for k in range(rng.randint(*rules))]
    lengths = [rng.randint(9, 17) for _ in range(rng.choice([0, 0, 1, 2, 3]))]

    def unit():
        options = frozenset(name for name in names if rng.random() < 0.4)
        return Unit(rng.choice("ABCD"), options, tuple(rng.randint(3, 16) for _ in lengths))

    pool = [unit() for _ in range(rng.randint(2, kinds))]
    units = [rng.choice(pool) for _ in range(size)]
    ruled = names + [units[0].model] * (rng.random() < 0.2)
    spacing = [
        (name, rng.randint(q // 3, q * 2 // 3 + 1), q)
        for name in ruled
        for q in [rng.choice(windows)]
    ]
    after = [rng.choice([*pool, unit()]) for _ in range(rng.choice([0, rng.randint(1, 12)]))]
    held = rng.choice([0, rng.randint(1, 1 + size // 4)])
    fixed = dict(zip(rng.sample(range(size), held), rng.sample(range(size), held), strict=True))
    max_run = rng.choice([None, None, None, 1, 2, 2, 3])
    return Case(
        units, spacing, after, fixed, max_run, lengths, bool(lengths) and rng.random() < 0.3
    )


@functools.cache
def solved_case(seed):
    """With the (excess, overload, level) of each order."""
    case = random_case(seed, 1 + seed % 8)
    return case, [(case.excess(o), case.overload(o), case.level(o)) for o in case.orders()]
