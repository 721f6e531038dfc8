"""The tables that can be in the cache. Raise a version whenever its builder's output changes."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class TableSet:
    name: str
    version: int
    megabytes: int
    builder: str  # module:function, which takes a Monitor and returns named arrays
    purpose: str


TABLE_SETS = {
    table.name: table
    for table in (TableSet("thistlethwaite", 1, 6, "solvers.thistlethwaite:build", "Thistlethwaite's four stages"),)
}
