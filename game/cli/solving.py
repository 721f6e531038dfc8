"""The solve command, for one cube or a file of them."""

import json
import math
import signal
import sys
from pathlib import Path
from typing import Annotated

import typer

import solvers
from engine.cube import Cube
from engine.errors import InputError, QuarterturnError
from engine.files import read_stream, read_text
from engine.notation import Notation, format_moves, strip_comments
from engine.states import format_state
from game.cli.options import Json, Load, Size, Spelling, State, Words, read_cube
from game.cli.terminal import TerminalMonitor
from solvers import Budget, Monitor, Problem, Solution, Stage
from solvers.methods import METHODS, check_method
from solvers.threads import in_order


class _TablesOnly(Monitor):
    """Keeps each cube's own progress off the bar that counts the cubes."""

    def __init__(self, whole: Monitor) -> None:
        self.cancelled, self._whole = whole.cancelled, whole

    def progress(self, text: str, fraction: float | None = None) -> None:
        if "tables" in text:
            self._whole.progress(text, fraction)

    def warn(self, text: str) -> None:
        self._whole.warn(text)


def _stage_fields(stage: Stage, size: int) -> dict[str, object]:
    steps = [
        {
            "case": step.case,
            "algorithm": step.algorithm,
            "sentence": step.sentence,
            "moves": format_moves(step.moves, size),
        }
        for step in stage.steps
    ]
    return {"name": stage.name, "moves": format_moves(stage.moves, size)} | ({"steps": steps} if steps else {})


def _result(cube: Cube, solution: Solution, as_json: bool) -> str:
    text = format_moves(solution.moves, cube.size)
    if not as_json:
        return text
    stages = [_stage_fields(stage, cube.size) for stage in solution.stages]
    return json.dumps(
        {
            "size": cube.size,
            "method": solution.method,
            "state": format_state(cube),
            "solution": text,
            "length": solution.length,
            "seconds": round(solution.seconds, 6),
            "stages": stages,
            "proven": solution.is_shortest,
        }
    )


def _doubt(solution: Solution) -> str:
    if solution.method != "optimal" or solution.is_shortest:
        return ""
    return f"Not proven shortest: no solution under {solution.at_least}; best so far {solution.length}."


def _shortfall(solution: Solution) -> str:
    if not solution.missed_target:
        return ""
    return f"The target of {solution.target} moves was missed: the best solution found has {solution.length}."


def _solve_file(
    file: Path,
    size: int | None,
    notation: Notation,
    method: str,
    budget: Budget,
    jobs: int | None,
    as_json: bool,
    monitor: Monitor,
) -> int:
    """Prints a line for each cube, and returns the exit code."""
    text = read_stream(sys.stdin.buffer, "The input") if str(file) == "-" else read_text(file)
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if strip_comments(line).strip()]

    tables_only = _TablesOnly(monitor)

    def solve_line(numbered: tuple[int, str]) -> tuple[str, str, int]:
        number, line = numbered
        try:
            session = read_cube([line], size, None, None, notation, size_binds_states=False)
            solution = solvers.solve(Problem(session.cube, session.trail), method, budget, tables_only)
        except QuarterturnError as error:
            result = json.dumps({"line": number, "error": str(error)}) if as_json else ""
            return result, f"Line {number}: {error}", 2 if isinstance(error, InputError) else 1
        shortfall = _shortfall(solution)
        if doubt := _doubt(solution):
            monitor.warn(f"Line {number}: {doubt}")
        return _result(session.cube, solution, as_json), shortfall and f"Line {number}: {shortfall}", bool(shortfall)

    worst = 0
    for done, (result, complaint, code) in enumerate(in_order(solve_line, lines, jobs), 1):
        print(result, flush=True)
        if complaint:
            monitor.warn(complaint)
        monitor.progress(f"Solved {done:,} of {len(lines):,}", done / len(lines))
        worst = max(worst, int(code))
    return worst


def solve(
    cube: Words = None,
    size: Size = None,
    state: State = None,
    load: Load = None,
    notation: Spelling = "sign",
    method: Annotated[str, typer.Option(metavar="M", help=f"One of: {', '.join(METHODS)}.")] = "auto",
    max_length: Annotated[int | None, typer.Option(metavar="L", min=0, help="Search until it is this short.")] = None,
    time_limit: Annotated[float | None, typer.Option(metavar="SECONDS", help="Search no longer than this.")] = None,
    file: Annotated[Path | None, typer.Option(metavar="F", help="Scrambles or states, one a line; - is stdin.")] = None,
    jobs: Annotated[int | None, typer.Option(metavar="J", min=1, max=1024, help="Threads; default every core.")] = None,
    to: Annotated[str | None, typer.Option(metavar="CUBE", help="A pattern to reach instead of solved.")] = None,
    quarter_turns: Annotated[
        bool, typer.Option("--quarter-turns", help="On the 2×2, count a half turn as two.")
    ] = False,
    as_json: Json = False,
) -> None:
    """Print a solution.

    Example: quarterturn solve "R U2 F' L D" --method thistlethwaite --json
    """
    check_method(method)
    if time_limit is not None and not 0 <= time_limit < math.inf:
        raise InputError(f"--time-limit must be a number of seconds from 0 up, not {time_limit}.")
    given = cube is not None or state is not None or load is not None
    if given == (file is not None):
        raise InputError("Give one cube (a scramble in quotes, --state or --load) or --file.")
    if to is not None and file is not None:
        raise InputError("--to takes one cube, not --file.")
    with TerminalMonitor() as monitor:
        if file is not None:
            raise typer.Exit(
                _solve_file(
                    file,
                    size,
                    notation,
                    method,
                    Budget(max_length, time_limit, 1, quarter_turns),
                    jobs,
                    as_json,
                    monitor,
                )
            )
        session = read_cube(cube, size, state, load, notation)
        signal.signal(signal.SIGINT, monitor.interrupt)
        goal = None if to is None else read_cube([to], session.size, None, None, notation).cube
        solution = solvers.solve(
            Problem(session.cube, session.trail, goal),
            method,
            Budget(max_length, time_limit, jobs, quarter_turns),
            monitor,
        )
    print(_result(session.cube, solution, as_json))
    if doubt := _doubt(solution):
        monitor.warn(doubt)
    if shortfall := _shortfall(solution):
        raise QuarterturnError(shortfall)
