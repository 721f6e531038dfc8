"""Thistlethwaite's four stages (Heit §4.2).

Heit flips edges with U and D and reads twists on L and R. The cubie model does the same with F and B and with U
and D, so the cube is turned a third of the way round its long diagonal, solved, and the moves turned back.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from engine.cubies import FACE_TURNS, Cubies
from engine.focus import orientation_focus, stickers_where
from engine.geometry import F, L, R, U
from engine.moves import Moves
from engine.orientations import orientations
from engine.simplify import merged
from engine.stages import Stage
from solvers.breadth_first import distance_table
from solvers.cache import Tables, load_tables
from solvers.coordinates import (
    Action,
    Coordinate,
    on_corners,
    on_edges,
    on_flips,
    on_twists,
    turn_cubies,
    turns_allowed,
)
from solvers.distances import descend
from solvers.interface import Budget, Found, Monitor, Problem, Solver


@dataclass(frozen=True, slots=True)
class _Aspect:
    read: Callable[[Cubies], tuple[int, ...]]
    action: Callable[[Cubies], Action]


_EDGES_ONLY = stickers_where(lambda colours, own: len(colours) < 3)
_NOTHING = _Aspect(lambda cubies: (0,) * 12, on_edges)
_FLIPS = _Aspect(lambda cubies: cubies.flips, on_flips)
_TWISTS = _Aspect(lambda cubies: cubies.twists, on_twists)
_CORNERS = _Aspect(lambda cubies: cubies.corners, on_corners)
_EDGES = _Aspect(lambda cubies: cubies.edges, on_edges)
_ONE_SLICE = _Aspect(lambda cubies: tuple(int(edge >= 8) for edge in cubies.edges), on_edges)
_ALL_SLICES = _Aspect(lambda cubies: tuple(2 if edge >= 8 else edge % 2 for edge in cubies.edges), on_edges)


@dataclass(frozen=True, slots=True)
class _Step:
    name: str
    note: str
    turns: list[int]
    rows: _Aspect
    columns: _Aspect


_STEPS = (
    _Step(
        "Orient the edges",
        "Turns every edge the right way up. From then on U and D make only half turns.",
        turns_allowed("URFDLB"),
        _FLIPS,
        _NOTHING,
    ),
    _Step(
        "Orient the corners",
        "Turns the corners' left and right colours to those sides, and gathers the edges of the slice between "
        "them. From then on only L and R make quarter turns.",
        turns_allowed("URDL"),
        _TWISTS,
        _ONE_SLICE,
    ),
    _Step(
        "Sort into orbits",
        "Puts every edge in its own slice and every corner in its own orbit, so that each face shows only its own "
        "and the opposite colour. From then on half turns are enough.",
        turns_allowed("UD"),
        _CORNERS,
        _ALL_SLICES,
    ),
    _Step("Finish with half turns", "Solves what is left with half turns alone.", turns_allowed(""), _CORNERS, _EDGES),
)


def build(monitor: Monitor) -> Tables:
    tables = {}
    for number, step in enumerate(_STEPS, 1):
        next_turns = _STEPS[number].turns if number < 4 else []
        moves, goals = [], []
        for side, aspect in (("rows", step.rows), ("columns", step.columns)):
            actions, next_actions = ([aspect.action(turn_cubies()[t]) for t in ts] for ts in (step.turns, next_turns))
            coordinate = Coordinate.reached(aspect.read(Cubies()), actions)
            moves.append(coordinate.table(actions))
            goals.append(coordinate.number(Coordinate.reached(aspect.read(Cubies()), next_actions).rows))
            tables[f"{side}{number}"], tables[f"{side}_moves{number}"] = coordinate.rows, moves[-1]
        part = monitor.part((number - 1) / 4, number / 4)
        tables[f"distances{number}"] = distance_table(moves[0], moves[1], (goals[0][:, None], goals[1]), part)
    return tables


class Thistlethwaite:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        self._coordinates = {key: Coordinate(tables[key]) for n in "1234" for key in (f"rows{n}", f"columns{n}")}
        self._way = next(way for way in orientations() if (way.sources[U], way.sources[F]) == (R, U))
        self._turns_back = FACE_TURNS.transformed(3, self._way.matrix.T)

    def __call__(self, problem: Problem, budget: Budget, monitor: Monitor) -> Iterator[Found]:
        cubies = Cubies.from_cube(problem.cube.copy().apply(self._way.moves(3)))
        paths: list[Moves] = []
        for number, step in enumerate(_STEPS, 1):
            row = int(self._coordinates[f"rows{number}"].number(step.rows.read(cubies)))
            column = int(self._coordinates[f"columns{number}"].number(step.columns.read(cubies)))
            distances, rows, columns = (
                self._tables[f"{k}{number}"] for k in ("distances", "rows_moves", "columns_moves")
            )
            turns = [step.turns[move] for move in descend(distances, rows, columns, row, column)]
            for turn in turns:
                cubies *= turn_cubies()[turn]
            paths.append(Moves.from_codes(self._turns_back.codes[np.array(turns, int)]))
        sides = frozenset(int(problem.cube.face(face)[1, 1]) for face in (L, R))
        focuses = (_EDGES_ONLY, orientation_focus(sides), None, None)
        yield Found(
            [
                Stage(step.name, path, step.note, (), focus)
                for step, path, focus in zip(_STEPS, merged(paths), focuses, strict=True)
            ]
        )


def load(monitor: Monitor) -> Solver:
    return Thistlethwaite(load_tables("thistlethwaite", monitor))
