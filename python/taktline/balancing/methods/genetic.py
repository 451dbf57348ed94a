"""The genetic algorithm of Ramírez Campos, González Múzquiz and González Flores."""

import random
from collections.abc import Sequence
from dataclasses import dataclass, field

from taktline import _core
from taktline.balancing.methods.auto import station_loads
from taktline.balancing.methods.heuristics import as_count, construct
from taktline.balancing.model.blocks import Blocks
from taktline.balancing.model.problem import Problem
from taktline.common.decimals import as_whole
from taktline.common.limits import Run
from taktline.common.methods import Found, as_share


@dataclass(frozen=True, order=True)
class Individual:
    fitness: int  # stations × longest load; lower is better
    stations: int
    balance: Sequence[int] = field(compare=False)


def replace_worst(
    population: list[Individual], offspring: list[Individual], rate: float
) -> list[Individual]:
    """The best of the offspring take the places of the worst share of the population."""
    count = min(len(offspring), round(rate * len(population)))
    return sorted(sorted(population)[: len(population) - count] + sorted(offspring)[:count])


class _Breeder:
    """The genetic operators. Each gives a list of children, short if the budget has run out."""

    def __init__(
        self, instance: _core.ConstructionInstance, blocks: Blocks, run: Run, retries: int
    ) -> None:
        self.instance, self.blocks, self.budget, self.retries = (
            instance,
            blocks,
            run.budget,
            retries,
        )
        self.random = random.Random(run.seed)

    def _born(self, balance: Sequence[int]) -> list[Individual]:
        loads = station_loads(self.blocks.times, balance) if balance else []
        return [Individual(len(loads) * max(loads), len(loads), balance)] if loads else []

    def at_random(self) -> list[Individual]:
        return self._born(
            _core.random_balance(self.instance, self.random.getrandbits(64), self.budget)
        )

    def _cut(self, first: Individual, second: Individual) -> tuple[int, bool]:
        cut = self.random.randint(1, max(1, min(first.stations, second.stations) - 1))
        return cut, _core.crosses_cleanly(first.balance, second.balance, cut)

    def _cross(self, head: Individual, tail: Individual, cut: int) -> list[Individual]:
        return self._born(_core.cross(self.instance, head.balance, tail.balance, cut, self.budget))

    def children(self, population: list[Individual]) -> list[Individual]:
        """Crosses a random pair. If no pair that is tried crosses cleanly, the last is repaired."""
        for _ in range(self.retries):
            first, second = self.random.sample(population, 2)
            cut, clean = self._cut(first, second)
            if clean or self.budget.expired():
                break
        return self._cross(first, second, cut) + self._cross(second, first, cut)

    def mutant(self, population: list[Individual]) -> list[Individual]:
        """A random individual, with the stations after a cut taken from a new random one."""
        head = self.random.choice(population)
        return [
            child
            for tail in self.at_random()
            for child in self._cross(head, tail, self._cut(head, tail)[0])
        ]


def genetic(
    problem: Problem,
    blocks: Blocks,
    run: Run,
    *,
    population: int = 15,
    reproduction: float = 0.7,
    mutation: float = 0.2,
    replacement: float = 0.5,
    patience: int = 30,
    retries: int = 5,
) -> Found:
    size = as_whole(population, "population", 2, 10_000)
    pairs = round(size * as_share(reproduction, "reproduction") / 2)
    mutants = round(size * as_share(mutation, "mutation"))
    rate, most_idle = as_share(replacement, "replacement"), as_count(patience, "patience")
    tries = as_count(retries, "retries")

    def work(instance: _core.ConstructionInstance) -> Found:
        breeder = _Breeder(instance, blocks, run, tries)
        living = sorted(
            one for _ in range(size) if not run.budget.expired() for one in breeder.at_random()
        )
        seen, generations, idle = living, 0, 0
        # The fitness steers the search, but the question is the fewest stations.
        while best := min(seen, key=lambda one: (one.stations, one.fitness), default=None):
            run.budget.report(best.stations, instance.bound)
            if (
                idle == most_idle
                or best.stations <= instance.bound
                or run.budget.expired()
                or not run.budget.take_iteration()
            ):
                fitness = problem.grid.number(best.fitness)
                return Found(
                    best.balance, instance.bound, {"fitness": fitness, "generations": generations}
                )
            offspring: list[Individual] = []
            for operator in [breeder.children] * pairs + [breeder.mutant] * mutants:
                offspring += [] if run.budget.expired() else operator(living)
            record = living[0].fitness
            living, seen = replace_worst(living, offspring, rate), [best, *offspring]
            idle = idle + 1 if living[0].fitness == record else 0
            generations += 1
        return Found((), instance.bound)

    return construct(problem, blocks, run, work)
