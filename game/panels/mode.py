"""What a mode adds to the window."""

import math
from collections.abc import Callable
from typing import NamedTuple

from game.core.game import Game, Mode
from game.panels import icons
from game.panels.dialogs import Dialog
from game.panels.strips import history_strip
from game.panels.style import px


class ModeEntry(NamedTuple):
    icon: str
    digit: str  # with Ctrl, its shortcut
    panel: str  # module:class, imported when the mode is first shown so that the game starts sooner


MODES: dict[Mode, ModeEntry] = {
    "Play": ModeEntry(icons.CUBE, "1", "game.panels.play:PlayPanel"),
    "Solve": ModeEntry(icons.SOLVE, "3", "game.panels.solve:SolvePanel"),
}


class ModePanel:
    """A mode overrides what it needs: the side panel always, and the strip, overlay and keys at will."""

    def __init__(self, game: Game, ask: Callable[[Dialog], None]) -> None:
        self.game, self.ask = game, ask

    @property
    def redraw_after(self) -> float:
        """Seconds until the panel changes by itself."""
        return math.inf

    def side(self) -> None:
        raise NotImplementedError

    def strip_height(self) -> float:
        return px(56)

    def strip(self) -> None:
        history_strip(self.game)

    def overlay(self) -> None:
        """Drawn over the cube."""

    def key(self, name: str, at: float, repeated: bool) -> bool:
        """Whether the mode took this key; if not, it goes to the key map."""
        return False
