"""The time that each program needs to bring the CDF's L1 error down to a target."""

from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from matplotlib.figure import Figure

from . import examples
from .problem import Array, Problem
from .programs import Programs, Run

TARGETS = (0.01, 0.001)
PAPER_SAMPLES = 20_000
GROWTH = 4

# Odd, so that the finer grids share the cell centres at which the error is measured.
REFINEMENTS = (1, 3, 9, 27)


@dataclass(frozen=True, order=True)
class Trial:
    seconds: float
    error: float


def _trials(
    solve: Callable[[int, int], Run], problem: Problem, exact: Array, grids: int, budget: float
) -> list[Trial]:
    """On each grid in turn, takes more samples until that stops helping or takes too long."""
    trials: list[Trial] = []
    samples = 64
    for refinement in REFINEMENTS[:grids]:
        before = float("inf")
        while True:
            run = solve(samples, refinement)
            error = problem.distance(run.cdf, exact)
            trials.append(Trial(run.seconds, error))
            if error <= min(TARGETS):
                return trials
            if error > 0.8 * before or run.seconds * GROWTH > budget:
                break
            before = error
            samples *= GROWTH
        samples = max(16, samples // GROWTH**2)
    return trials


def _best(trials: list[Trial]) -> list[Trial]:
    """Those that no quicker one beats."""
    return [t for t in sorted(trials) if all(t.error <= u.error for u in trials if u < t)]


def _time_to(trials: list[Trial], target: float) -> str:
    times = [trial.seconds for trial in trials if trial.error <= target]
    return f"{min(times):.2g}" if times else "-"


def report(programs: Programs, budget: float, picture: Path) -> None:
    print(f"\nSeconds to an L1 error of {TARGETS[0]} / {TARGETS[1]}", end="; ")
    print(f"- if no run of up to about {budget:g} s got there\n")
    print("| Example | pointlaw | C | NumPy |\n| --- | --- | --- | --- |")
    figure = Figure(figsize=(10, 7), layout="constrained")
    cases = examples.with_exact_cdfs()
    for axes, (problem, exact) in zip(figure.subplots(2, 2).flat, cases):
        solvers: dict[str, tuple[Callable[[int, int], Run], int]] = {
            "pointlaw": (lambda samples, _: programs.pointlaw(problem, f"--samples {samples}"), 1),
            "C with OpenMP": (lambda *size: programs.c(problem, *size), len(REFINEMENTS)),
            "NumPy": (lambda *size: programs.numpy(problem, *size), 2),
        }
        cells = []
        for label, (solve, grids) in solvers.items():
            best = _best(_trials(solve, problem, exact, grids, budget))
            axes.loglog([t.seconds for t in best], [t.error for t in best], "o-", label=label)
            cells.append(" / ".join(_time_to(best, target) for target in TARGETS))
        for target in TARGETS:
            axes.axhline(target, color="grey", linestyle=":")
        axes.set(title=problem.name, xlabel="seconds", ylabel="L1 error of the CDF")
        axes.legend(loc="lower left")
        print(f"| {problem.name} | {' | '.join(cells)} |")
    figure.savefig(picture, dpi=100)
    print(f"\nError against time is drawn in {picture}")


def report_paper(programs: Programs) -> None:
    """The paper's own sample count, against the fewest with which pointlaw meets the target."""
    problem, exact = examples.with_exact_cdfs()[0]
    trials = _trials(
        lambda samples, _: programs.pointlaw(problem, f"--samples {samples}"), problem, exact, 1, 60
    )
    ours = min(trial for trial in trials if trial.error <= max(TARGETS))
    theirs = programs.numpy(problem, PAPER_SAMPLES)
    print(
        f"\n{problem.name}: NumPy with {PAPER_SAMPLES} samples takes {theirs.seconds:.0f} s to an"
        f" error of {problem.distance(theirs.cdf, exact):.2g}, and pointlaw {ours.seconds:.2f} s to"
        f" {ours.error:.2g}: {theirs.seconds / ours.seconds:.0f} times shorter."
    )
