"""Looking up a 2×2. Its DBL corner is taken to be in place, however it is held, so only U, R and F turn."""

from collections.abc import Iterator, Sequence
from functools import partial

from engine.cube import Cube
from engine.cubies import Cubies
from engine.stages import Stage
from solvers.cache import Tables, load_tables
from solvers.coordinates import turns_to_moves
from solvers.distances import descend
from solvers.interface import Budget, Found, Monitor, Problem, Solver

MOVING = (0, 1, 2, 3, 4, 5, 7)
METRICS = {"half": (0, 1, 2, 3, 4, 5, 6, 7, 8), "quarter": (0, 2, 3, 5, 6, 8)}


def rank(permutation: Sequence[int]) -> int:
    """The lexicographic rank in linear time: a population count gives the smaller values already used."""
    number = used = 0
    for place, value in enumerate(permutation):
        number = number * (len(permutation) - place) + value - (used & (1 << value) - 1).bit_count()
        used |= 1 << value
    return number


def _entry(cube: Cube) -> tuple[int, int]:
    cubies = Cubies.from_cube(cube)
    twist = sum(cubies.twists[place] * 3 ** (5 - place) for place in range(6))
    return rank([MOVING.index(cubies.corners[place]) for place in MOVING]), twist


def distance(tables: Tables, cube: Cube, quarter_turns: bool = False) -> int:
    return int(tables["quarter" if quarter_turns else "half"][_entry(cube)])


def _solve(tables: Tables, problem: Problem, budget: Budget, monitor: Monitor) -> Iterator[Found]:
    metric = "quarter" if budget.quarter_turns else "half"
    path = descend(tables[metric], tables[f"{metric}_orders"], tables[f"{metric}_twists"], *_entry(problem.cube))
    note = f"A table holds the distance of all 3,674,160 states in {metric} turns, and each move goes one closer."
    yield Found(
        [Stage("Shortest solution", turns_to_moves([METRICS[metric][move] for move in path], 2), note)], len(path)
    )


def load(monitor: Monitor) -> Solver:
    return partial(_solve, load_tables("pocket", monitor))
