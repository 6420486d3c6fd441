"""Equal work in each program: the same scheme, grid and steps."""

from statistics import median
from typing import Callable

from .problem import Problem
from .programs import Programs, Run
from .waves import FLUXES, smooth_wave, waves

SAMPLES = 65_536
NUMPY_SAMPLES = 256
GRID = 4096


def _agree(problem: Problem, first: Run, second: Run, bound: float) -> None:
    distance = problem.distance(first.cdf, second.cdf)
    if not distance <= bound:
        raise SystemExit(f"{problem.name}: two programs' CDFs are {distance:.2g} apart")


def _alternate(
    problem: Problem, ours: Callable[[], Run], theirs: Callable[[], Run], rounds: int
) -> tuple[float, float, Run]:
    """The median seconds of pointlaw and of C, and a result that both gave."""
    seconds = []
    for _ in range(rounds):
        first, second = ours(), theirs()
        _agree(problem, first, second, 0.003)
        seconds.append((first.seconds, second.seconds))
    return median(pair[0] for pair in seconds), median(pair[1] for pair in seconds), first


def _row(name: str, work: float, ours: float, c: float, numpy: str = "-") -> None:
    print(f"| {name} | {work / ours / 1e6:.0f} | {work / c / 1e6:.0f} | {numpy} | {c / ours:.2f} |")


def report(programs: Programs, rounds: int) -> None:
    print("\nMillion cell-steps a second, whole process\n")
    print("| Work | pointlaw | C | NumPy | pointlaw / C |\n| --- | --- | --- | --- | --- |")
    for name in FLUXES:
        problem = waves(name)
        ours, c, result = _alternate(
            problem,
            lambda: programs.pointlaw(problem, f"--samples {SAMPLES}"),
            lambda: programs.c(problem, SAMPLES),
            rounds,
        )
        numpy = programs.numpy(problem, NUMPY_SAMPLES)
        _agree(problem, result, numpy, 0.1)
        numpy_rate = NUMPY_SAMPLES * problem.cell_steps() / numpy.seconds / 1e6
        _row(f"Monte Carlo, {name}", SAMPLES * problem.cell_steps(), ours, c, f"{numpy_rate:.0f}")
    grid = smooth_wave(GRID, GRID, GRID)
    ours, c, _ = _alternate(
        grid, lambda: programs.pointlaw(grid), lambda: programs.c_grid(grid), rounds
    )
    _row(f"CDF stencil, {GRID} by {GRID}", GRID * grid.cell_steps(), ours, c)
