"""Asking the background process for a solution, and starting its playback."""

from pathlib import Path
from typing import TYPE_CHECKING

from engine.files import writing
from engine.notation import format_moves
from engine.playback import Playback
from game.jobs import Job
from solvers.interface import Budget, Problem, Solution
from solvers.methods import METHODS

if TYPE_CHECKING:
    from game.core.game import Game


class Solving:
    def __init__(self, game: "Game") -> None:
        self._game = game
        self.job: Job | None = None
        self.solution: Solution | None = None
        self.error = ""

    def why_not(self, method: str) -> str | None:
        return METHODS[method].why_not(self._game.size, self._game.session.has_trail)

    @property
    def method(self) -> str:
        """The player's choice, wherever it fits this cube."""
        chosen = self._game.settings.method
        return chosen if chosen in METHODS and not self.why_not(chosen) else "auto"

    def solve(self, autoplay: bool = False) -> None:
        game = self._game
        game.set_mode("Solve")
        session = game.session
        if session.cube.is_solved():
            game.notices.post("The cube is already solved. Scramble it first.")
            return
        self.forget()
        session.seek(session.position)
        game.playback = None
        problem = Problem(session.cube.copy(), session.trail)
        self.job = game.jobs.submit(
            "solvers:solve",
            *(problem, self.method, Budget()),
            on_done=lambda solution: self.watch(solution, autoplay),
            on_error=self._failed,
        )

    def watch(self, solution: Solution, autoplay: bool = False) -> None:
        game = self._game
        self.forget()
        self.solution = solution
        game.session.clock.assisted |= game.session.clock.in_play
        game.playback = Playback(game.session, solution.stages, game.settings.playback_speed)
        if autoplay:
            game.playback.play(game.now())

    def leave(self) -> None:
        """Back to the menu, with the cube as it was before the solution."""
        if playback := self._game.playback:
            playback.seek(0, self._game.now())
        self._game.playback = None
        self.forget()

    def forget(self) -> None:
        """Cancels any search and drops any solution."""
        self._game.jobs.cancel(self.job)
        self.job, self.solution, self.error = None, None, ""

    def _failed(self, message: str) -> None:
        self.job, self.error = None, message

    def text(self) -> str:
        return format_moves(self.solution.moves, self.solution.size) if self.solution else ""

    def save(self, path: Path) -> None:
        """A stage a line with its name as a comment, so that the file reads back as moves."""
        if solution := self.solution:
            with writing(path) as file:
                file.write(f"// {METHODS[solution.method].title}, {solution.length} moves\n".encode())
                for stage in solution.stages:
                    file.write(f"{format_moves(stage.moves, solution.size)} // {stage.name}\n".encode())
            self._game.notices.post(f"Saved {path.name}", "good")
