"""The cube, without window or search. The names in `__all__` are the public interface."""

from engine.cube import Cube
from engine.cubies import Cubies
from engine.errors import InputError, NotationError, UnsolvableError
from engine.laws import Fault, find_faults
from engine.moves import Move, Moves
from engine.notation import format_moves, parse_moves
from engine.simplify import simplify
from engine.states import format_state, parse_state

__all__ = [
    "Cube",
    "Cubies",
    "Fault",
    "InputError",
    "Move",
    "Moves",
    "NotationError",
    "UnsolvableError",
    "find_faults",
    "format_moves",
    "format_state",
    "parse_moves",
    "parse_state",
    "simplify",
]
