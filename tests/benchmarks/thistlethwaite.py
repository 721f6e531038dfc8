"""Thistlethwaite 45: the first solve on an empty cache, then 1,000 random states."""

from random import Random
from statistics import mean

from engine import Cubies
from solvers import Problem, solve
from tests.benchmarks.report import command_seconds, empty_home, show

with empty_home() as variables:
    show(
        "First solve, whole process",
        command_seconds(variables, "solve", "R U F", "--method", "thistlethwaite"),
        "s",
        "20",
    )
random = Random(1)
solutions = [solve(Problem(Cubies.random(random).to_cube()), "thistlethwaite") for _ in range(1000)]
show("Mean time", mean(solution.seconds for solution in solutions) * 1000, "ms", "5")
show("Mean length", mean(solution.length for solution in solutions), "moves", "about 31")
show("Longest", max(solution.length for solution in solutions), "moves", "45")
