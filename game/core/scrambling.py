"""Starting a game from a scramble: small ones at once, large ones in the background."""

from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from engine.notation import parse_moves
from engine.scrambles import usual_length
from engine.states import looks_like_state
from game.jobs import Job
from solvers.interface import Monitor

if TYPE_CHECKING:
    from game.core.game import Game

_MOST_MOVES_AT_ONCE = 1500


class Scrambling:
    def __init__(self, game: "Game") -> None:
        self._game = game
        self.job: Job | None = None

    def scramble(self, count: int | None = None, seed: int | None = None) -> None:
        size = self._game.size
        self._run("game.tasks:randomly_scrambled", usual_length(size) if count is None else count, size, count, seed)

    def scramble_with(self, text: str) -> None:
        game = self._game
        if looks_like_state(text):
            game.enter_text(text)
        else:
            moves = parse_moves(text, game.size, game.settings.notation)
            self._run("game.tasks:scrambled", len(moves) * (1 + game.size // 50), game.size, moves)

    def cancel(self) -> None:
        self._game.jobs.cancel(self.job)
        self.job = None

    def _run(self, task: str, moves: int, *arguments: Any) -> None:
        game = self._game
        self.cancel()
        if moves <= _MOST_MOVES_AT_ONCE:
            game.begin(resolve_name(task)(*arguments, monitor=Monitor()))
        else:
            self.job = game.jobs.submit(task, *arguments, on_done=game.begin, on_error=game.notices.error)
