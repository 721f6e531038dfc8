"""Runs the real game, and after each step writes where its controls are and what it holds to the file named first.

The remaining arguments are the command line. Input still has to arrive as real events.
"""

import json
import sys
from pathlib import Path

from imgui_bundle import imgui

from engine import format_moves, format_state
from game import app
from game.__main__ import main
from game.panels import widgets

REPORT = Path(sys.argv.pop(1))
controls, texts, seen = {}, [], {"frames": 0, "events": 0, "report": None}


def watch_control(name):
    original = getattr(imgui, name)

    def watched(label, *arguments, **options):
        result = original(label, *arguments, **options)
        low, high = imgui.get_item_rect_min(), imgui.get_item_rect_max()
        title, _, suffix = label.partition("##")
        key = suffix[1:] if suffix.startswith("#") else title or suffix
        key = "".join(letter for letter in key if not "\ue000" <= letter <= "\uf8ff").strip()
        if imgui.is_item_visible():
            controls[key] = controls[f"{key}##{suffix}"] = (low.x, low.y, high.x, high.y)
        return result

    setattr(imgui, name, watched)


def watched_text(words, *arguments, text=widgets.text, **options):
    texts.append(words)
    text(words, *arguments, **options)


def draw(self, draw=app.App.draw):
    controls.clear()
    texts.clear()
    draw(self)
    seen["frames"] += 1


def handle(self, event, at, handle=app.Controls._handle):
    seen["events"] += event.type != app.pygame.USEREVENT
    handle(self, event, at)


def step(self, step=app.App.step):
    step(self)
    game, session = self.game, self.game.session
    report = {
        "frames": seen["frames"],
        "events": seen["events"],
        "controls": dict(controls),
        "text": "\n".join(texts),
        "still": not (game.moving or self.controls.waiting or game.now() < self._lively_until),
        "busy": game.jobs.busy,
        "mode": game.mode,
        "size": game.size,
        "state": format_state(session.cube) if game.size < 30 else "",
        "scramble": format_moves(session.scramble[:300], game.size),
        "history": format_moves(session.history[-300:], game.size),
        "clock": session.clock.status,
        "view": [game.view.area, game.view.yaw, game.view.pitch, game.view.zoom, game.view.pan],
        "twist": game.twist,
        "playback": game.playback and [game.playback.position, len(game.playback.moves), game.playback.playing],
        "worker": game.jobs.process and game.jobs.process.pid,
        "numba": "numba" in sys.modules,
    }
    if report != seen["report"]:
        seen["report"] = report
        REPORT.with_suffix(".part").write_text(json.dumps(report))
        REPORT.with_suffix(".part").replace(REPORT)


for control in ("button", "invisible_button", "selectable", "input_text_with_hint", "input_int"):
    watch_control(control)
widgets.text, app.App.draw, app.App.step = watched_text, draw, step
app.Controls._handle = handle
main()
