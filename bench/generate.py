"""Seeded lines and mixes of any size."""

import random

import taktline as tl


def random_line(tasks: int, seed: int = 0, restricted: float = 0) -> tl.Line:
    """For a cycle of 1000. Tasks take 50 to 500, and follow up to three of the 200 before them.
    A share of them get a zone, an apart group, or stations near where the rows' order puts them."""
    rng, made, work = random.Random(seed), [], 0
    for task in range(tasks):
        before = {
            rng.randrange(max(0, task - 200), task) for _ in range(rng.randint(0, 3) if task else 0)
        }
        time, near = rng.randint(50, 500), 1 + work // 900
        work += time
        kind = rng.randrange(3) if rng.random() < restricted else None
        made.append(
            tl.Task(
                task,
                time,
                before,
                zone=rng.randrange(3) if kind == 0 else None,
                apart=[task // 100] if kind == 1 else (),
                allowed=range(max(1, near - 20), near + 5) if kind == 2 else None,
            )
        )
    return tl.Line(made, cycle_time=1000)


def random_mix(units: int, models: int, stations: int, seed: int = 0) -> tl.Mix:
    """Stations of length 120 that are loaded to 97% of a cycle of 90."""
    rng = random.Random(seed)
    demands = [units // models + (model < units % models) for model in range(models)]
    return tl.Mix(
        demands, [[rng.randint(60, 115) for _ in range(stations)] for _ in demands], 120, 90
    )


def mixed_line(
    tasks: int, models: int, units: int, seed: int = 0
) -> tuple[tl.Line, dict[str, int]]:
    """For a cycle of 1000, with a demand of so many units. Half of the tasks take the same time on
    every model, three in ten vary by up to 40%, and the rest are options that some models skip."""
    rng = random.Random(seed)
    names = [f"M{model + 1}" for model in range(models)]
    orders = [*names, *rng.choices(names, [rng.uniform(1, 4) for _ in names], k=units - models)]
    made = []
    for task in range(tasks):
        near = range(max(0, task - 15), task)
        before = set(rng.choices(near, k=rng.randint(1, 2))) if task else set()
        time, kind = rng.randint(50, 400), rng.random()
        if kind < 0.5:
            times = dict.fromkeys(names, time)
        elif kind < 0.8:
            times = {name: round(time * rng.uniform(0.6, 1.4)) for name in names}
        else:
            times = dict.fromkeys(rng.sample(names, rng.randint(1, models - 1)), time)
        made.append(tl.Task(task, times, before))
    return tl.Line(made, cycle_time=1000), {name: orders.count(name) for name in names}


def equipped_line(tasks: int, seed: int = 0, longest: int = 500) -> tl.Line:
    """For a cycle of 1000, with every column: two models, take rates, machines, floor space,
    sides, and on a tenth of the tasks a zone, a group or allowed stations."""
    rng, made = random.Random(seed), []
    for number, task in enumerate(random_line(tasks, seed).tasks):
        time = rng.randint(500, longest) if rng.random() < 0.05 else task.time
        kind = rng.randrange(3) if rng.random() < 0.1 else None
        made.append(
            tl.Task(
                task.id,
                {"A": time, "B": round(time * rng.uniform(0.7, 1.3))},
                task.predecessors,
                zone=rng.randrange(3) if kind == 0 else None,
                apart=[number // 100] if kind == 1 else (),
                allowed=range(1 + number // 10, tasks + 1) if kind == 2 else None,
                machine=rng.choice(["press", "driver", "welder", "riveter", "manual"]),
                take_rate=rng.choice([0.3, 0.6]) if rng.random() < 0.1 else 1,
                side=rng.choice("LRE"),
                amounts={"area": rng.randint(1, 4)},
            )
        )
    return tl.Line(made, cycle_time=1000)
