"""Shortest crosses, from the distances of all 190,080 placings of four edges; and the scrambles for drills."""

from random import Random

import numpy as np

from engine.cube import Cube
from engine.cubies import FACE_TURNS, Cubies
from engine.moves import Moves
from engine.notation import format_moves
from engine.practice import drills
from engine.practice.coach import colour_down
from solvers.breadth_first import distance_table
from solvers.cache import Tables, load_tables
from solvers.coordinates import turn_cubies, turns_to_moves
from solvers.distances import descend
from solvers.interface import Monitor, Problem
from solvers.solving import solve


def _pairs(cubies: Cubies) -> tuple[int, int]:
    """The D edges two by two. An edge is its place × 2 + its flip, and a pair the first × 24 + the second."""
    a, b, c, d = (2 * place + cubies.flips[place] for place in map(cubies.edges.index, range(4, 8)))
    return 24 * a + b, 24 * c + d


def build(monitor: Monitor) -> Tables:
    edge = np.zeros((12, 2, len(FACE_TURNS)), np.uint16)
    for number, turn in enumerate(turn_cubies()):
        for place, (source, flip) in enumerate(zip(turn.edges, turn.flips, strict=True)):
            edge[source, :, number] = (2 * place + flip, 2 * place + 1 - flip)
    moves = (24 * edge.reshape(24, 1, -1) + edge.reshape(24, -1)).reshape(24 * 24, -1)
    return {"moves": moves, "distances": distance_table(moves, moves, _pairs(Cubies()), monitor)}


def _path(tables: Tables, row: int, column: int) -> Moves:
    return turns_to_moves(descend(tables["distances"], tables["moves"], tables["moves"], row, column))


def shortest_cross(cube: Cube, colour: int, monitor: Monitor | None = None) -> Moves:
    """In outer turns, for the cube as it is held."""
    way = colour_down(cube, colour)
    cubies = Cubies.from_cube(cube.copy().apply(way.moves(3)))
    return _path(load_tables("cross", monitor), *_pairs(cubies)).transformed(3, way.matrix.T)


def drill_scramble(
    puzzle: str, case: str, cross_length: int, seed: int | None = None, monitor: Monitor | None = None
) -> str:
    random, drill = Random(seed), drills.DRILLS[puzzle]
    if puzzle == "easyc":
        tables = load_tables("cross", monitor)
        row, column = random.choice(np.argwhere(tables["distances"] == cross_length).tolist())
        state = drills.shuffled(drill, random) * Cubies.from_moves(_path(tables, row, column).inverse())
    else:
        state = drills.drill_state(drill, case, random)
    solution = solve(Problem(state.to_cube()), "two-phase", monitor=monitor and monitor.quiet())
    return f"{drills.HOLD} {format_moves(solution.moves.inverse())}"
