"""Search. The names in `__all__` are the public interface; importing them does not import Numba."""

from engine.stages import Stage
from solvers.interface import Budget, Cancelled, Monitor, Problem, Solution
from solvers.solving import solve

__all__ = ["Budget", "Cancelled", "Monitor", "Problem", "Solution", "Stage", "solve"]
