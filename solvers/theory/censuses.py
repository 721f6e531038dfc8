"""How many states lie at each distance, read off the solvers' own tables; and how many a cube has."""

import math
import time
from pkgutil import resolve_name
from typing import NamedTuple

from engine.errors import InputError
from solvers.cache import load_tables
from solvers.distances import histogram
from solvers.interface import Monitor

MOST_DIGITS = 4000


class Subject(NamedTuple):
    title: str
    counter: str  # a function, given the monitor, the depth and these arguments
    arguments: tuple[str, ...] = ()
    counted: str = "States"  # or classes of them under symmetry
    whole: bool = True  # or it goes as deep as it is asked to, and takes options for that


class Census(NamedTuple):
    name: str
    counts: list[int]
    seconds: float


_FROM_TABLE = "solvers.theory.censuses:_from_table"
CENSUSES = {
    "pocket": Subject("2×2, half turns", _FROM_TABLE, ("pocket", "half")),
    "pocket-qtm": Subject("2×2, quarter turns", _FROM_TABLE, ("pocket", "quarter")),
    **{
        f"thistlethwaite-{n}": Subject(f"Thistlethwaite's stage {n}", _FROM_TABLE, ("thistlethwaite", f"distances{n}"))
        for n in "1234"
    },
    "square": Subject("Square subgroup, half turns", _FROM_TABLE, ("square", "half-turns"), "Classes"),
    "square-all-moves": Subject("Square subgroup, all moves", _FROM_TABLE, ("square", "all-moves"), "Classes"),
    "square-cosets": Subject(
        "Cosets of the square subgroup", "solvers.square.census:count_cosets", (), "Classes", False
    ),
    "states": Subject("States of each size", "solvers.theory.censuses:_by_size"),
}


def _from_table(monitor: Monitor, depth: int | None, tables: str, key: str) -> list[int]:
    return histogram(load_tables(tables, monitor)[key])


def _factors(size: int) -> list[tuple[int, int]]:
    """Bases and powers: corners, then middle edges, each orbit of wings, and each orbit of centres."""
    corners = math.factorial(8) * 3**7 // (1 if size % 2 else 24)
    centres = math.factorial(24) // math.factorial(4) ** 6
    factors = [
        (corners, 1),
        (math.factorial(12) * 2**10, size % 2),
        (math.factorial(24), size // 2 - 1),
        (centres, (size - 2) ** 2 // 4),
    ]
    return factors if size > 1 else []


def state_count(size: int) -> int:
    """However the cube is held, it is the same state."""
    return math.prod(base**power for base, power in _factors(size))


def state_count_magnitude(size: int) -> float:
    """Its logarithm to base ten."""
    return sum(power * math.log10(base) for base, power in _factors(size))


def _by_size(monitor: Monitor, depth: int | None) -> list[int]:
    if state_count_magnitude(largest := (7 if depth is None else depth) or 1) > MOST_DIGITS:
        raise InputError(f"The count for size {largest} is too long: the limit is {MOST_DIGITS:,} digits.")
    return [state_count(size) for size in range(largest + 1)]


def census(name: str, depth: int | None = None, monitor: Monitor | None = None, **options: object) -> Census:
    if name not in CENSUSES:
        raise InputError(f"There is no census {name!r}. The censuses are: {', '.join(CENSUSES)}.")
    started, subject = time.perf_counter(), CENSUSES[name]
    options = {option: value for option, value in options.items() if value is not None}
    if options and subject.whole:
        raise InputError(f"--{next(iter(options)).replace('_', '-')} is only for the square-cosets census.")
    counts = resolve_name(subject.counter)(monitor or Monitor(), depth, *subject.arguments, **options)
    return Census(name, counts[: None if depth is None else depth + 1], time.perf_counter() - started)
