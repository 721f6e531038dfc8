"""Small pictures of small cubes, drawn inside panels."""

import numpy as np
from imgui_bundle import imgui

from engine.cube import Cube
from engine.geometry import DOWNS, RIGHTS, sticker_centres
from engine.view import Rect, View
from game.panels.style import ink
from game.resources import Colour

_BODY = (0.055, 0.058, 0.07)
_CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])


def cube_thumbnail(cube: Cube, area: Rect, palette: tuple[Colour, ...]) -> None:
    """The three faces of the home view."""
    draw, view, size = imgui.get_window_draw_list(), View(area), cube.size
    for face, shade in enumerate((1.0, 0.8, 0.92)):
        square = _CORNERS @ np.array([RIGHTS[face], DOWNS[face]])
        centres = sticker_centres(size, np.arange(size * size) + face * size * size)
        draw.add_convex_poly_filled(view.project(centres.mean(axis=0) + square).tolist(), ink(_BODY))
        inks = [ink((red * shade, green * shade, blue * shade)) for red, green, blue in palette]
        quads = view.project(centres[:, None] + square * 0.82 / size).tolist()
        for quad, colour in zip(quads, cube.face(face).ravel().tolist(), strict=True):
            draw.add_convex_poly_filled(quad, inks[colour])
