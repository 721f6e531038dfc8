"""Scrambles to a uniformly random state, for the sizes that competitions scramble so."""

from random import Random
from typing import NamedTuple

from engine.cube import Cube
from engine.cubies import Cubies
from engine.moves import Moves
from engine.scrambles import random_moves
from solvers.interface import Monitor, Problem
from solvers.solving import solve


class Recipe(NamedTuple):
    method: str
    tables: tuple[str, ...]
    nearest: int  # the fewest moves that the state may be from solved


RANDOM_STATE_SIZES = {3: Recipe("two-phase", ("two-phase",), 2)}


def random_cube(size: int, random: Random) -> Cube:
    return Cubies.random(random).to_cube(size)


def competition_scramble(size: int, random: Random | None = None, monitor: Monitor | None = None) -> Moves:
    """To a random state where the size allows, and otherwise of random moves."""
    random, monitor = random or Random(), monitor and monitor.quiet()
    if size not in RANDOM_STATE_SIZES:
        return random_moves(size, None, random)
    method, _, nearest = RANDOM_STATE_SIZES[size]
    while (solution := solve(Problem(random_cube(size, random)), method, monitor=monitor)).length < nearest:
        pass
    return solution.moves.inverse()
