"""Random-move scrambles (Heit §5.1)."""

from collections.abc import Iterator
from random import Random

from engine.errors import InputError
from engine.geometry import D
from engine.limits import MAX_MOVES, check_size
from engine.moves import Move, Moves
from engine.simplify import simplify_run

_USUAL_LENGTHS = {1: 3, 2: 15, 3: 25, 4: 45, 5: 60, 6: 80, 7: 100, 8: 120, 9: 120, 10: 120, 11: 120}
# A block costs its depth times N to turn, so beyond this size scrambles turn single layers.
LARGEST_BLOCK_SCRAMBLE = 32


def usual_length(size: int) -> int:
    return _USUAL_LENGTHS.get(size, 20 * size)


def _random_move(size: int, random: Random) -> Move:
    face, clockwise = random.randrange(6), random.randint(1, 3)
    if size > LARGEST_BLOCK_SCRAMBLE:
        layer = random.randint(1, (size + 1) // 2)
        return Move.of_face(size, face, clockwise, layer, layer)
    depth = random.randint(1, max(1, size // 2))
    if 2 * depth == size and face >= D:  # the same cut as from the opposite face, which is the one used
        return _random_move(size, random)
    return Move.of_face(size, face, clockwise, 1, depth)


def _irreducible_moves(size: int, count: int, random: Random) -> Iterator[Move]:
    run: list[Move] = []
    while count:
        move = _random_move(size, random)
        longer = [*run, move] if run and run[0].axis == move.axis else [move]
        if len(simplify_run(longer)) == len(longer):
            run, count = longer, count - 1
            yield move


def random_moves(size: int, count: int | None = None, random: Random | None = None) -> Moves:
    """Exactly `count` random moves, which `simplify` cannot shorten."""
    count = usual_length(check_size(size)) if count is None else count
    if not 0 <= count <= MAX_MOVES:
        raise InputError(f"A scramble has from 0 to {MAX_MOVES:,} moves, not {count:,}.")
    return Moves(_irreducible_moves(check_size(size), count, random or Random()))
