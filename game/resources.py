"""The files that ship with the game: beside this package in a wheel, and at the top of a checkout."""

from functools import cache
from pathlib import Path

import msgspec

from engine.keys import KeyMap

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent
ASSETS = _ROOT / "assets"
PATTERNS = _ROOT / "saves"


@cache
def key_maps() -> dict[str, KeyMap]:
    paths = sorted((ASSETS / "keymaps").glob("*.json"), key=lambda path: (path.stem != "notation", path.stem))
    return {path.stem: msgspec.json.decode(path.read_bytes(), type=KeyMap) for path in paths}
