"""Another thread ends a solve, and keeps its best so far."""

import threading
from concurrent.futures import ThreadPoolExecutor

import taktline as tl
from brute import planted_line
from taktline.common.limits import Stop


def test_a_stop_holds_for_its_own_thread_and_block_alone():
    hard = tl.Line(
        tl.Task(t.id, t.time + 230, t.predecessors) for t in planted_line(0, 1000)[0].tasks
    )
    easy = tl.Line([tl.Task("a", 1)])
    stop, found = Stop(), threading.Event()

    def solve():
        with stop:
            result = tl.balance(
                hard, 1000, time_limit=600, threads=1, on_progress=lambda p: p.value and found.set()
            )
        return result, tl.balance(easy, 1)

    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(solve)
        found.wait(60)
        stop.request()
        assert not tl.balance(easy, 1).interrupted
        stopped, later = future.result()
    assert (stopped.status, stopped.interrupted, later.interrupted) == ("feasible", True, False)
