"""One turn, beside the magiccube package. Both get their moves already parsed."""

from random import Random

import magiccube
from magiccube.cube_move import CubeMove

from engine import Cube, Move, format_moves
from tests.benchmarks.report import compare, seconds

for size, count, target in ((3, 20_000, "at most 1/3"), (100, 60, "at most 1/500")):
    random = Random(size)
    layers = [random.randint(1, size // 2) for _ in range(count)]
    moves = [Move.of_face(size, random.randrange(6), random.choice((1, 3)), layer, layer) for layer in layers]
    peer, peer_moves = magiccube.Cube(size), [CubeMove.create(name) for name in format_moves(moves, size).split()]
    ours = min(seconds(Cube(size).apply, moves) for _ in range(5))
    theirs = min(seconds(peer.rotate, peer_moves) for _ in range(3))
    compare(f"N = {size}: a turn / magiccube's", ours / count * 1e6, theirs / count * 1e6, "µs", target)
