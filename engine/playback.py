"""Stepping through a solution, which lies on the session's timeline like moves waiting to be redone."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate

from engine.moves import Move, Moves
from engine.session import Session
from engine.stages import Stage

_LEAD_IN = 0.4  # seconds to look at the first arrow before its move is made


class Playback:
    def __init__(
        self, session: Session, stages: Sequence[Stage], speed: float = 2.0, times: Sequence[float] | None = None
    ) -> None:
        """`times` are the seconds at which a recorded solve made each move."""
        self.times = times
        self.session = session
        self.stages = stages
        self.moves = Moves.join(stage.moves for stage in stages)
        self.starts = [0, *accumulate(len(stage.moves) for stage in stages)]  # and the end
        self.speed = speed  # moves a second; with `times`, a multiple of real time
        self.playing = False
        self._base = session.position
        self._due = 0.0
        session.plan(self.moves)

    @property
    def position(self) -> int:
        """How many of the moves have been made."""
        return self.session.target - self._base

    @property
    def finished(self) -> bool:
        return self.position >= len(self.moves)

    @property
    def next_move(self) -> Move | None:
        return None if self.finished else self.moves[self.position]

    @property
    def stage_index(self) -> int:
        """The stage of the next move, or the last one at the end."""
        return min(bisect_right(self.starts, self.position), len(self.stages)) - 1

    def covers(self, position: int) -> bool:
        """Whether a point of the session's timeline lies within the solution."""
        return position >= self._base

    def play(self, now: float) -> None:
        if self.finished:
            self.seek(0, now)
        self.playing, self._due = not self.finished, now + min(_LEAD_IN, 1 / self.speed)

    def toggle(self, now: float) -> None:
        if self.playing:
            self.playing = False
        else:
            self.play(now)

    def seek(self, position: int, now: float) -> None:
        self.playing = False
        self.session.seek(self._base + min(max(position, 0), len(self.moves)), now)

    def step(self, by: int, now: float) -> None:
        self.seek(self.position + by, now)

    def next_stage(self, now: float) -> None:
        self.seek(self.starts[min(bisect_right(self.starts, self.position), len(self.stages))], now)

    def previous_stage(self, now: float) -> None:
        self.seek(self.starts[max(bisect_left(self.starts, self.position) - 1, 0)], now)

    def update(self, now: float) -> None:
        """Makes the moves that have fallen due; after a stall it goes on rather than leaping ahead."""
        if not self.playing or self.session.position != self.session.target:
            return
        if self.times is not None:
            while self.playing and now >= self._due:
                self.step(1, now)
                if not self.finished:
                    gap = self.times[self.position] - self.times[self.position - 1]
                    self.playing, self._due = True, max(self._due, now - 0.1) + gap / self.speed
            return
        self._due = min(self._due, now + 1 / self.speed)
        if now >= self._due:
            late = min(now - self._due, 0.1)
            count = 1 + int(late * self.speed)
            self.step(count, now)
            self.playing, self._due = not self.finished, now - late + count / self.speed
