"""Walks over a precedence graph, given as the predecessors of each task by number."""

import heapq
from collections.abc import Container, Iterable, Mapping, Sequence

Graph = Sequence[Sequence[int]]
# The predecessors of only some of the tasks, with the keys in working order.
Subgraph = Mapping[int, Sequence[int]]


def reversed_graph(graph: Graph) -> list[list[int]]:
    reverse: list[list[int]] = [[] for _ in graph]
    for task, others in enumerate(graph):
        for other in others:
            reverse[other].append(task)
    return reverse


def working_order(before: Graph) -> list[int]:
    """A topological order that prefers low numbers. Tasks in or after a loop are left out."""
    if not [task for task, others in enumerate(before) for other in others if other >= task]:
        return list(range(len(before)))
    after = reversed_graph(before)
    waiting = [len(others) for others in before]
    ready = [task for task, count in enumerate(waiting) if count == 0]
    order = []
    while ready:
        order.append(heapq.heappop(ready))
        for other in after[order[-1]]:
            waiting[other] -= 1
            if waiting[other] == 0:
                heapq.heappush(ready, other)
    return order


def find_loop(before: Graph, ordered: Iterable[int]) -> list[int]:
    """A loop among the tasks that `working_order` left out, starting at its lowest task."""
    stuck = set(range(len(before))) - set(ordered)
    path: dict[int, int] = {}
    task = min(stuck)
    while task not in path:
        path[task] = len(path)
        task = next(other for other in before[task] if other in stuck)
    loop = list(path)[path[task] :][::-1]
    start = loop.index(min(loop))
    return loop[start:] + loop[:start]


def critical_path(before: Graph, order: Iterable[int], times: Sequence[int]) -> list[int]:
    """The chain of tasks with the most time."""
    finish = list(times)
    last = 0
    for task in order:
        ready = 0
        for other in before[task]:
            if finish[other] > ready:
                ready = finish[other]
        finish[task] += ready
        if finish[task] >= finish[last]:
            last = task
    path = [last]
    while before[path[-1]]:
        path.append(max(before[path[-1]], key=finish.__getitem__))
    return path[::-1]


def reachable(graph: Graph, start: int, taken: set[int]) -> list[int]:
    """`start` and all that it leads to without entering `taken`. It adds them to `taken`."""
    found = [start]
    taken.add(start)
    for task in found:
        fresh = [other for other in dict.fromkeys(graph[task]) if other not in taken]
        taken.update(fresh)
        found += fresh
    return found


def among(before: Subgraph, kept: Container[int]) -> Subgraph:
    """The precedence among the kept tasks, also through the others, without redundant arcs."""
    tasks: list[int] = []
    direct: dict[int, list[int]] = {}
    up_to: dict[int, int] = {}  # a bit for each of `tasks` that is this task or comes before it
    for task, others in before.items():
        earlier = 0
        for other in others:
            earlier |= up_to[other]
        up_to[task] = earlier
        if task not in kept:
            continue
        direct[task] = []
        while earlier:
            direct[task].append(latest := tasks[earlier.bit_length() - 1])
            earlier &= ~up_to[latest]
        up_to[task] |= 1 << len(tasks)
        tasks.append(task)
    return direct


def strong_components(graph: Graph) -> list[list[int]]:
    """The sets of tasks that all lead to each other (Kosaraju), by their lowest task."""
    finished = []
    seen = [False] * len(graph)
    for root in range(len(graph)):
        stack = [] if seen[root] else [(root, iter(graph[root]))]
        seen[root] = True
        while stack:
            other = next((other for other in stack[-1][1] if not seen[other]), None)
            if other is None:
                finished.append(stack.pop()[0])
            else:
                seen[other] = True
                stack.append((other, iter(graph[other])))
    reverse = reversed_graph(graph)
    taken: set[int] = set()
    return sorted(
        sorted(reachable(reverse, task, taken)) for task in finished[::-1] if task not in taken
    )
