"""Work that the window hands to the background process, beyond what `solvers` offers as it is."""

from pathlib import Path
from random import Random

from engine.cube import Cube
from engine.deduction import Mend, find_mend, forced
from engine.geometry import Array
from engine.laws import Fault, find_faults
from engine.moves import Moves
from engine.saves import load_session, save_session
from engine.scrambles import random_moves
from engine.session import Session
from solvers.interface import Monitor
from solvers.random_states import competition_scramble


def scrambled(size: int, scramble: Moves, monitor: Monitor, start: Cube | None = None) -> Session:
    played = Session(size, start=start)
    played.patience = 0.1
    played.play(scramble)
    while played.position != played.target:
        monitor.check()
        monitor.progress("Scrambling", played.position / played.target)
        played.catch_up()
    return Session(size, scramble, start, cube=played.cube)


def randomly_scrambled(size: int, count: int | None, seed: int | None, monitor: Monitor) -> Session:
    monitor.progress("Scrambling")
    return scrambled(size, random_moves(size, count, Random(seed)), monitor)


def scrambled_to_random_state(size: int, monitor: Monitor) -> Session:
    return Session(size, competition_scramble(size, monitor=monitor))


def opened(path: Path, monitor: Monitor) -> Session:
    monitor.progress(f"Opening {path.name}")
    return load_session(path)


def save(path: Path, session: Session, now: float, monitor: Monitor) -> None:
    save_session(path, session, now)


def verdict(cube: Cube, monitor: Monitor) -> tuple[list[Fault], Mend | None]:
    faults = find_faults(cube)
    return faults, find_mend(cube, faults)


def filled_in(cube: Cube, monitor: Monitor) -> Array:
    return forced(cube.stickers(), cube.size)


def build_tables(name: str, monitor: Monitor) -> None:
    from solvers.cache import load_tables

    load_tables(name, monitor)
