"""The chapters of a solution."""

from dataclasses import dataclass

from engine.moves import Moves


@dataclass(frozen=True, slots=True)
class Stage:
    """A run of moves with one purpose, shown as a chapter during playback."""

    name: str
    moves: Moves
    note: str = ""  # what the stage achieves, in a sentence or two
