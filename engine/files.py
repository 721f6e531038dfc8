"""Reading and writing the player's files, and where they live."""

import codecs
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import BinaryIO, TypeVar

import msgspec
import platformdirs

from engine.errors import InputError, StorageError
from engine.limits import MAX_FILE_BYTES

T = TypeVar("T")

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_TOO_LARGE = f"is too large: the limit is {MAX_FILE_BYTES >> 20} MB."


def data_folder() -> Path:
    home = os.environ.get("QUARTERTURN_HOME")
    return Path(home).expanduser().absolute() / "data" if home else platformdirs.user_data_path("quarterturn", False)


def cache_folder() -> Path:
    home = os.environ.get("QUARTERTURN_HOME")
    return Path(home).expanduser().absolute() / "cache" if home else platformdirs.user_cache_path("quarterturn", False)


def reason(error: Exception) -> str:
    """The system's words for an error, fit to follow a colon."""
    text = getattr(error, "strerror", None) or str(error)
    return text[:1].lower() + text[1:]


def _decoded(data: bytes, encoding: str, warn: Callable[[str], None]) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        text = data.decode(encoding, "replace")
    damaged = text.count("\ufffd")
    if encoding != "utf-8-sig" or len(text) - len(text.encode("ascii", "ignore")) > 2 * damaged:
        warn(f"{damaged:,} of its characters could not be read.")
        return text
    warn("It is not Unicode, and was read as Western text. If its letters look wrong, save it as UTF-8.")
    return data.decode("cp1252", "replace")


def decode_text(data: bytes, warn: Callable[[str], None] = lambda text: None) -> str:
    """Text in UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8-sig")
    head = data[:200]
    if encoding == "utf-8-sig" and head.count(0) * 3 > len(head):
        encoding = "utf-16-be" if head[0::2].count(0) > head[1::2].count(0) else "utf-16-le"
    return _decoded(data, encoding, warn).replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")


def read_stream(stream: BinaryIO, name: str, warn: Callable[[str], None] = lambda text: None) -> str:
    data = bytearray()
    while piece := stream.read(1 << 20):
        data += piece
        if len(data) > MAX_FILE_BYTES:
            raise InputError(f"{name} {_TOO_LARGE}")
    return decode_text(bytes(data), lambda text: warn(f"{name}: {text}"))


def read_text(path: Path, warn: Callable[[str], None] = lambda text: None) -> str:
    try:
        if path.stat().st_size > MAX_FILE_BYTES:
            raise InputError(f"{path} {_TOO_LARGE}")
        with path.open("rb") as stream:
            return read_stream(stream, str(path), warn)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {path}: {reason(error)}.") from None


class _Header(msgspec.Struct):
    format: str = ""
    version: int = 0


def read_document(path: Path, kind: str, version: int, shape: type[T]) -> T:
    """A JSON file of ours, of the format `quarterturn-<kind>` and no later than `version`."""
    text = read_text(path)
    try:
        header = msgspec.json.decode(text, type=_Header)
        if header.format != f"quarterturn-{kind}" or header.version < 1:
            raise InputError(f"{path.name} is not a Quarterturn {kind} file.")
        if header.version > version:
            raise InputError(
                f"{path.name} is from a newer Quarterturn (format {header.version}; this one reads up to {version})."
            )
        return msgspec.json.decode(text, type=shape)
    except (msgspec.MsgspecError, RecursionError) as error:
        raise InputError(f"{path.name} is damaged, or is not a Quarterturn {kind} file: {error}.") from None


def write_document(path: Path, document: msgspec.Struct) -> None:
    with writing(path) as stream:
        stream.write(msgspec.json.format(msgspec.json.encode(document), indent=2) + b"\n")


@contextmanager
def writing(path: Path) -> Iterator[BinaryIO]:
    """A file that replaces `path` only once it is whole and on disk."""
    draft = None
    try:
        target = Path(os.path.realpath(path))
        if target.exists() and not target.is_file():
            raise StorageError(f"Cannot write {path}: it is not an ordinary file.")
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".{target.name[:80]}.{os.urandom(4).hex()}.part")
        with draft.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(target)
    except OSError as error:
        raise StorageError(f"Cannot write {path}: {reason(error)}.") from None
    finally:
        if draft:
            with suppress(OSError):
                draft.unlink()


def sweep_drafts(path: Path, older_than: float = 0) -> None:
    """Removes what writers of this file left behind when they were killed, so many seconds ago or more."""
    with suppress(OSError):
        for draft in path.parent.glob(f".{path.name}.*.part"):
            if draft.stat().st_mtime <= time.time() - older_than:
                draft.unlink()


def set_aside(path: Path) -> Path:
    """Renames a file that cannot be read, so that a new one can take its name and nothing is overwritten."""
    stamp = f"{datetime.now():%Y%m%d-%H%M%S}-{os.urandom(2).hex()}"
    try:
        return path.rename(path.with_name(f"{path.stem}-unreadable-{stamp}{path.suffix}"))
    except OSError as error:
        raise StorageError(f"Cannot rename {path}: {reason(error)}.") from None
