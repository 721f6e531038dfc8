"""What the benchmarks share: timing, and printing a figure beside its peer's and its target."""

import os
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager


def seconds(work, *arguments):
    started = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - started


def show(name, value, unit="", target=""):
    print(f"{name:<72}{value:>16,.4f} {unit:<7}{target and f'target: {target}'}", flush=True)


def compare(name, ours, theirs, unit, target=""):
    show(f"{name}: {ours:,.3f} / {theirs:,.3f} {unit}", ours / theirs, "×", target)


@contextmanager
def empty_home():
    """Yields the environment of a first run."""
    with tempfile.TemporaryDirectory() as home:
        yield os.environ | {"QUARTERTURN_HOME": home}


def command_seconds(variables, *arguments):
    """The whole process."""
    command = [sys.executable, "-m", "game", *map(str, arguments)]
    return seconds(lambda: subprocess.run(command, env=variables, check=True, capture_output=True))
