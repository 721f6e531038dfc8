"""Moves as permutations of stickers, and a larger cube as the 3×3 that it has been reduced to."""

from collections.abc import Callable

import numpy as np

from engine.cube import Cube
from engine.geometry import Array
from engine.moves import Move, Moves
from engine.stages import Stage
from solvers.interface import Budget, Cancelled, Monitor, Problem
from solvers.methods import METHODS
from solvers.solving import load_solver, solve


def sticker_sources(moves: Moves, size: int) -> Array:
    """For each place, the place from which the moves bring its sticker."""
    places = np.arange(6 * size * size)
    shifts = range(0, max(1, int(places[-1]).bit_length()), 8)
    digits = [
        Cube.from_stickers(places >> shift & 255).apply(moves).stickers().astype(int) << shift for shift in shifts
    ]
    return np.asarray(np.sum(digits, axis=0))


def piece_sources(sources: Array, places: Array) -> Array:
    """The same among some places only, numbered as they are listed. `sources` may have leading axes."""
    numbers = np.full(sources.shape[-1], -1)
    numbers[places] = np.arange(len(places))
    return np.asarray(numbers[sources[..., places]])


def reduced(cube: Cube) -> Cube:
    rows = np.ix_(*[[0, cube.size // 2, cube.size - 1]] * 2)
    return Cube.from_stickers(np.array([cube.face(face)[rows] for face in range(6)]))


def enlarged(moves: Moves, size: int) -> Moves:
    """A 3×3's moves on a cube whose inner layers count as one."""
    return Moves(
        Move(axis, (1, 2, size)[first - 1], (1, size - 1, size)[last - 1], turns) for axis, first, last, turns in moves
    )


class _Allowance(Monitor):
    """Ends a search after so much work rather than so much time, so that the same cube always gets the same answer."""

    def __init__(self, looks: int) -> None:
        super().__init__()
        self._looks = looks

    def check(self) -> None:
        self._looks -= 1
        if self._looks < 0:
            raise Cancelled


def as_three_by_three(monitor: Monitor) -> Callable[[Cube], Stage]:
    """The last stage of a reduced cube."""
    load_solver(METHODS["two-phase"], monitor)

    def finish(cube: Cube) -> Stage:
        solution = solve(Problem(reduced(cube)), "two-phase", Budget(0, 3600), _Allowance(8))
        return Stage("As a 3×3", enlarged(solution.moves, cube.size), "Outer turns alone, by the two-phase search.")

    return finish
