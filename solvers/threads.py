"""Spreading kernels, which run without the GIL, over the cores."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

from solvers.interface import Monitor

Item = TypeVar("Item")
Result = TypeVar("Result")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_order(work: Callable[[Item], Result], items: Iterable[Item], jobs: int | None = None) -> Iterator[Result]:
    """Like `map` on several threads, reading only a little ahead of the results."""
    jobs = jobs or cores()
    if jobs == 1:
        yield from map(work, items)
        return
    pool = ThreadPoolExecutor(jobs)
    waiting: deque[Future[Result]] = deque()
    try:
        for item in items:
            waiting.append(pool.submit(work, item))
            while waiting and (len(waiting) > 32 * jobs or waiting[0].done()):
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def over_range(work: Callable[[int, int], Result], count: int, step: int, monitor: Monitor) -> list[Result]:
    """Calls `work(start, stop)` for each stretch of `range(count)`, with progress and cancel in between."""
    starts = range(0, count, step)
    results = []
    for result in in_order(lambda start: work(start, min(start + step, count)), starts, min(cores(), len(starts))):
        results.append(result)
        monitor.check()
        monitor.progress("Working", len(results) / len(starts))
    return results
