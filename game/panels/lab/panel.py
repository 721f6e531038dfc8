"""The Lab's tabs."""

import math
from collections.abc import Callable, Mapping

from imgui_bundle import imgui

from game.core.game import Game
from game.core.lab import Lab, Question
from game.panels import widgets
from game.panels.dialogs import Dialog
from game.panels.mode import ModePanel
from game.panels.style import SMALL, px
from game.render.scene import Scene


class Tab:
    def __init__(self, game: Game, lab: Lab) -> None:
        self.game, self.lab = game, lab

    def side(self) -> None:
        raise NotImplementedError

    def scene(self, scene: Scene) -> Scene:
        """May also draw over it."""
        return scene


def examples(options: Mapping[str, object]) -> str | None:
    """Small buttons that wrap. Returns the one that was clicked."""
    clicked, right = None, imgui.get_cursor_screen_pos().x + widgets.room()
    with widgets.spacing(4, 4), widgets.font(SMALL):
        for place, title in enumerate(options):
            width = imgui.calc_text_size(title).x + px(16)
            if place and imgui.get_item_rect_max().x + width + px(4) < right:
                imgui.same_line()
            clicked = title if widgets.button(f"{title}##example", width, height=px(26)) else clicked
    return clicked


def status(question: Question) -> None:
    widgets.error(question.error)
    if question.job and question.answer is None:
        widgets.progress(question.job)


def fact(name: str, value: str) -> None:
    widgets.text(name, "muted", wrap=False)
    imgui.same_line(px(104))
    widgets.text(value)


class LabPanel(ModePanel):
    def __init__(self, game: Game, ask: Callable[[Dialog], None]) -> None:
        from game.panels.lab import census, group, sequence, state

        super().__init__(game, ask)
        self._lab = lab = Lab(game)
        self._tabs: dict[str, Tab] = {
            "Sequence": sequence.SequenceTab(game, lab),
            "State": state.StateTab(game, lab),
            "Group": group.GroupTab(game, lab),
            "Census": census.CensusTab(game, lab),
        }
        self._tab = "Sequence"

    @property
    def redraw_after(self) -> float:
        return (
            0.08
            if any(question.job for question in (self._lab.sequence, self._lab.group, self._lab.census))
            else math.inf
        )

    def side(self) -> None:
        with widgets.font(SMALL + 0.5):
            self._tab = widgets.choice("tab", {tab: tab for tab in self._tabs}, self._tab)
        imgui.begin_child(self._tab)
        self._tabs[self._tab].side()
        imgui.end_child()

    def scene(self, scene: Scene) -> Scene:
        return self._tabs[self._tab].scene(scene)
