"""Scrambles to a uniformly random state, for the sizes that competitions scramble so."""

from random import Random
from typing import NamedTuple

import numpy as np

from engine import pieces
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


RANDOM_STATE_SIZES = {
    2: Recipe("god", ("pocket",), 4),
    3: Recipe("two-phase", ("two-phase",), 2),
    4: Recipe("three-phase", ("two-phase", "three-phase"), 2),
}


def random_cube(size: int, random: Random) -> Cube:
    """Each state of any size with equal chance."""
    cubies = Cubies.random(random)
    if size in (2, 3):
        return cubies.to_cube(size)
    stickers, small, solved = Cube(size).stickers(), cubies.to_cube().stickers(), Cube(size).stickers()
    if size > 1:
        for places in (pieces.corner_stickers, pieces.edge_stickers)[: 1 + size % 2]:
            stickers[places(size)] = small[places(3)]
        generator = np.random.default_rng(random.getrandbits(64))
        for orbit in pieces.wing_stickers(size):
            stickers[orbit] = generator.permutation(solved[orbit])
        for row in range(1, size // 2):
            orbits = pieces.centre_stickers(size, row, np.arange(1, (size + 1) // 2))
            stickers[orbits] = generator.permuted(solved[orbits], axis=1)
    return Cube.from_stickers(stickers)


def competition_scramble(size: int, random: Random | None = None, monitor: Monitor | None = None) -> Moves:
    """To a random state where the size allows, and otherwise of random moves."""
    random, monitor = random or Random(), monitor and monitor.quiet()
    if size not in RANDOM_STATE_SIZES:
        return random_moves(size, None, random)
    method, _, nearest = RANDOM_STATE_SIZES[size]
    while (solution := solve(Problem(random_cube(size, random)), method, monitor=monitor)).length < nearest:
        pass
    return solution.moves.inverse()
