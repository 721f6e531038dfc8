"""The menu of methods. Each names a module whose `load(monitor)` returns its Solver."""

from dataclasses import dataclass

from engine.errors import InputError
from engine.limits import MAX_SIZE
from solvers.interface import Problem


@dataclass(frozen=True, slots=True)
class Method:
    name: str
    title: str
    summary: str
    module: str
    smallest: int = 1
    largest: int = MAX_SIZE
    needs_trail: bool = False
    seconds_to_compare: float | None = None  # where it would otherwise run for long
    improves: bool = False  # given more time, it finds shorter solutions

    def why_not(self, size: int, has_trail: bool) -> str | None:
        """Why this method cannot solve such a cube, or None if it can."""
        if not self.smallest <= size <= self.largest:
            sizes = f"{self.smallest}×{self.smallest}"
            return f"Only for the {sizes}." if self.smallest == self.largest else f"Only for the {sizes} and larger."
        if self.needs_trail and not has_trail:
            return "Needs the moves that led to this cube, and they are not known."
        return None


METHODS = {
    method.name: method
    for method in (
        Method("auto", "Automatic", "The best quick method for this cube.", ""),
        Method(
            "layer-by-layer",
            "Layer by Layer",
            "For beginners, with each step explained.",
            "solvers.layer_by_layer.solver",
            3,
            3,
        ),
        Method(
            "two-phase",
            "Two-phase",
            "Kociemba's search: 20 moves or fewer.",
            "solvers.two_phase.solver",
            3,
            3,
            improves=True,
        ),
        Method(
            "optimal",
            "Optimal",
            "A provably shortest solution. A scrambled cube takes seconds to minutes.",
            "solvers.optimal.solver",
            3,
            3,
            seconds_to_compare=2,
            improves=True,
        ),
        Method(
            "thistlethwaite",
            "Thistlethwaite 45",
            "Four stages, each with fewer moves allowed. About 31 moves.",
            "solvers.thistlethwaite",
            3,
            3,
        ),
        Method(
            "square",
            "Square subgroup",
            "Kunkle and Cooperman's two steps: 26 moves or fewer.",
            "solvers.square.solver",
            3,
            3,
        ),
        Method(
            "god", "God's algorithm", "A shortest solution, from a table of every state.", "solvers.pocket.solver", 2, 2
        ),
        Method(
            "three-phase",
            "Three-phase",
            "A search that solves the 4×4 in about 44 moves.",
            "solvers.three_phase.solver",
            4,
            4,
        ),
        Method("reduction", "Reduction", "Centres, then edges, then as a 3×3.", "solvers.reduction.solver", 4),
        Method("423t45", "423T45", "Centres, edge pairs, parity, then Thistlethwaite.", "solvers.revenge", 4, 4),
        Method("inverse", "Inverse Scramble", "Undoes every move, last first.", "solvers.inverse", needs_trail=True),
    )
}
_BEST_QUICK = ("god", "two-phase", "three-phase", "reduction", "inverse")


def check_method(name: str) -> None:
    if name not in METHODS:
        raise InputError(f"There is no method {name!r}. The methods are: {', '.join(METHODS)}.")


def choose_method(name: str, problem: Problem) -> Method:
    """The method that a name stands for on this cube."""
    check_method(name)
    names = _BEST_QUICK if name == "auto" else (name,)
    fitting = (METHODS[n] for n in names if not METHODS[n].why_not(problem.cube.size, problem.trail is not None))
    return next(fitting, METHODS[names[-1]])
