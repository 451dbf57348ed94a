"""Scatter search over chains of priority rules, for sequencing and for balancing.

A chain has one rule for each decision of a construction. The search only combines chains; the
problem builds and values them, a whole pool in one call.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from taktline import _core
from taktline.common.decimals import as_whole
from taktline.common.errors import InputError

Chains = NDArray[np.uint8]  # one row a chain; the rules are numbered from 1
Array = NDArray[Any]


@dataclass(frozen=True)
class Pool:
    """Chains with the answers that they gave, and the values of those."""

    chains: Chains
    answers: Array
    values: Array

    def __len__(self) -> int:
        return len(self.chains)

    def __getitem__(self, rows: Any) -> "Pool":
        return Pool(self.chains[rows], self.answers[rows], self.values[rows])

    def __add__(self, other: "Pool") -> "Pool":
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Pool(*(np.concatenate(pair) for pair in pairs))

    def ranked(self) -> "Pool":
        return self[np.argsort(self.values, kind="stable")]


# Gives the chains that it reached before the budget ran out. The flag is set for a pool of
# children, which the paper's deeper variants improve.
Evaluate = Callable[[Chains, bool], Pool]


@dataclass(frozen=True)
class Settings:
    rules: int
    length: int
    diverse_tier: bool = False  # HH2 keeps diverse chains all the time, where HH1 has phases
    patience: int = 3  # iterations without progress before HH1 diversifies
    diversifications: int = 4  # without progress before the search ends
    cumulative: bool = False  # frequencies count from the start, not only the present set
    distinct_values: bool = True  # else it is enough that the chains differ


def frequencies(chains: Chains, rules: int) -> Array:
    """[r, t]: how many of the chains have rule r at position t. Row 0 is unused."""
    return np.stack([(chains == rule).sum(axis=0) for rule in range(rules + 1)])


def combine(chains: Chains, counts: Array, *, rare: bool = False) -> Chains:
    """A child for each pair. It takes the more frequent rule at each position, and the first
    parent's on a tie; with `rare`, the less frequent, and the second parent's on a tie."""
    often = counts[chains, np.arange(chains.shape[1])]
    return np.concatenate(
        [
            np.where((often[first] >= often[first + 1 :]) != rare, chain, chains[first + 1 :])
            for first, chain in enumerate(chains)
        ]
    )


def most_different(candidates: Chains, chosen: Chains, count: int) -> Chains:
    """One by one, the candidate with the largest sum of Hamming distances to those chosen."""
    candidates = _unique(candidates)
    distance = np.zeros(len(candidates), np.int64)
    for chain in chosen:
        distance += (candidates != chain).sum(axis=1)
    picks: list[int] = []
    for _ in range(min(count, len(candidates))):
        distance[picks] = -1
        picks.append(int(distance.argmax()))
        distance += (candidates != candidates[picks[-1]]).sum(axis=1)
    return candidates[picks]


def _unique(chains: Chains) -> Chains:
    first: dict[bytes, int] = {}
    for row, chain in enumerate(chains):
        first.setdefault(chain.tobytes(), row)
    return chains[list(first.values())]


def given_chains(
    rule: object, chain: object, rules: int, length: int, number: Callable[[object], int]
) -> Chains:
    """The one rule or chain that a user gave, or with neither, the pure chains of 1 .. `rules`.
    The last rule of a short chain goes on to the end."""
    if rule is not None and chain is not None:
        raise InputError("give a rule or a chain, not both")
    if rule is None and chain is None:
        return pure_chains(rules, length)
    parts: Sequence[object] = [rule if chain is None else chain]
    if isinstance(chain, str):
        parts = [part.strip() for part in chain.rstrip(" ,.*)]").lstrip("([ ").split(",")]
    elif isinstance(chain, list | tuple) or (isinstance(chain, np.ndarray) and chain.ndim == 1):
        parts = list(chain)
    if not 0 < len(parts) <= length:
        raise InputError(f"a chain must have 1 to {length} rules, not {len(parts)}")
    numbers = [
        number(int(part) if isinstance(part, str) and part.isdecimal() and len(part) < 9 else part)
        for part in parts
    ]
    return np.array([numbers + numbers[-1:] * (length - len(numbers))], np.uint8)


def as_patience(patience: object, diversifications: object) -> dict[str, Any]:
    return {
        "patience": as_whole(patience, "patience", 1, 10**9),
        "diversifications": as_whole(diversifications, "diversifications", 0, 10**9),
    }


def pure_chains(rules: int, length: int) -> Chains:
    return np.repeat(np.arange(1, rules + 1, dtype=np.uint8)[:, None], length, axis=1)


def reached(chains: Chains, answers: Array, values: Array) -> Pool:
    """Those of a batch that the core got to before the budget ran out."""
    return Pool(chains, answers, values)[values != _core.NO_VALUE]


class ScatterSearch:
    """The reference set has a static tier of the pure chains, a dynamic tier of good chains that
    starts at random, and in HH2 a diverse tier. Each holds as many chains as there are rules."""

    def __init__(
        self, settings: Settings, evaluate: Evaluate, seed: int, bound: int, budget: _core.Budget
    ) -> None:
        self.settings, self.bound, self.budget = settings, bound, budget
        self._evaluate = evaluate
        self.iterations = self.diversifications = 0
        rules, length = settings.rules, settings.length
        random = np.random.default_rng(seed)
        self.static = pure_chains(rules, length)
        self.best = evaluate(self.static, False).ranked()[:1]
        self.dynamic = self.evaluate(random.integers(1, rules + 1, (rules, length), np.uint8))
        self.diverse = random.integers(
            1, rules + 1, (rules * settings.diverse_tier, length), np.uint8
        )
        self.counts = frequencies(self.reference(), rules)

    def reference(self) -> Chains:
        return np.concatenate([self.dynamic.chains, self.diverse, self.static])

    def evaluate(self, chains: Chains, children: bool = False) -> Pool:
        pool = self._evaluate(chains, children).ranked()
        self.best = (self.best + pool[:1]).ranked()[:1]
        if len(self.best):
            self.budget.report(int(self.best.values[0]), self.bound)
        return pool

    def going(self) -> bool:
        return not self.budget.expired() and len(self.best) > 0 and self.best.values[0] > self.bound

    def run(self) -> None:
        settings = self.settings
        idle = fruitless = 0
        while self.going() and self.budget.take_iteration():
            self.iterations += 1
            record, state = self.best.values[0], self.dynamic.values
            reference = self.reference()
            self.update(self.evaluate(_unique(combine(reference, self.counts)), children=True))
            shared = min(len(state), len(self.dynamic))
            progress = bool((self.dynamic.values[:shared] < state[:shared]).any())
            idle = 0 if progress else idle + 1
            fruitless = 0 if self.best.values[0] < record else fruitless
            if not self.going() or (settings.diverse_tier and idle >= settings.diversifications):
                break
            if settings.diverse_tier:
                rare = combine(reference, self.counts, rare=True)
                self.diverse = most_different(rare, self.dynamic.chains, settings.rules)
            elif idle >= settings.patience:
                if fruitless >= settings.diversifications:
                    break
                self.diversify()
                idle, fruitless = 0, fruitless + 1
            counts = frequencies(self.reference(), settings.rules)
            self.counts = self.counts + counts if settings.cumulative else counts

    def update(self, pool: Pool) -> None:
        """The best of the pool take the places of the worse half, where they are better."""

        def keys(members: Pool) -> list[object]:
            if self.settings.distinct_values:
                return list(members.values.tolist())
            return [chain.tobytes() for chain in members.chains]

        seen = set(keys(self.dynamic))
        fresh: list[int] = []
        for row, key in enumerate(keys(pool)):
            if key not in seen and len(fresh) < self.settings.rules // 2:
                seen.add(key)
                fresh.append(row)
        # On equal values the newcomer wins, which lets the search drift along a plateau.
        self.dynamic = (pool[fresh] + self.dynamic).ranked()[: self.settings.rules]

    def diversify(self) -> None:
        """The best chain stays, and the rest make way for combinations of the rarer rules."""
        self.diversifications += 1
        rare = combine(self.reference(), self.counts, rare=True)
        kept = self.dynamic[:1]
        others = np.concatenate([kept.chains, self.static])
        chains = most_different(rare, others, self.settings.rules - 1)
        self.dynamic = (kept + self.evaluate(chains)).ranked()
