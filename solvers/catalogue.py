"""The tables that can be in the cache. Raise a version whenever its builder's output changes."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from engine.files import cache_folder


@dataclass(frozen=True, slots=True)
class TableSet:
    name: str
    version: int
    megabytes: int
    builder: str  # module:function, which takes a Monitor and returns named arrays
    purpose: str
    working_megabytes: int = 0  # of memory to build it, where that is a concern
    seconds: int = 0  # to build it on two cores, where that is worth announcing


TABLE_SETS = {
    table.name: table
    for table in (
        TableSet("thistlethwaite", 1, 6, "solvers.thistlethwaite:build", "Thistlethwaite's four stages"),
        TableSet("three-phase", 1, 132, "solvers.three_phase.tables:build", "The 4×4, and its scrambles"),
        TableSet("reduction", 1, 34, "solvers.reduction.rings:build", "Centres of larger cubes"),
        TableSet(
            "optimal-small", 1, 75, "solvers.optimal.tables:build_small", "Shortest solutions of up to about 15 moves"
        ),
        TableSet("optimal", 1, 1233, "solvers.optimal.tables:build_large", "Shortest solutions of any 3×3", 3700, 30),
        TableSet("square-cosets", 1, 8, "solvers.square.cosets:build", "Multiplying cosets of the square subgroup"),
        TableSet("square", 1, 91, "solvers.square.subgroup:build", "The square subgroup, and the cosets near it"),
        TableSet("pocket", 1, 8, "solvers.pocket.tables:build", "Every state of the 2×2, and its scrambles"),
        TableSet("cross", 1, 1, "solvers.cross:build", "Shortest crosses, for the coach and drills"),
        TableSet("two-phase", 1, 489, "solvers.two_phase.tables:build", "The 3×3 in 20 moves, and its scrambles"),
    )
}


def table_path(name: str) -> Path:
    return cache_folder() / "tables" / f"{name}-v{TABLE_SETS[name].version}.table"


def is_built(name: str) -> bool:
    with suppress(OSError):
        return table_path(name).is_file()
    return False
