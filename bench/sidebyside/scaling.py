"""pointlaw against itself: precision, threads, size and memory."""

from statistics import median
from typing import Callable

from . import examples
from .programs import Programs, Run
from .waves import smooth_wave, waves

STENCIL = "--method monte-carlo --scheme central-upwind --seconds 1"
HARDWARE_ROUNDS = 7


def _spread(ratios: list[float]) -> str:
    return f"{median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})"


def _hardware(programs: Programs) -> None:
    precisions, threads = [], []
    for _ in range(HARDWARE_ROUNDS):
        rows = programs.bench(f"{STENCIL} --threads 1")
        one = {row["precision"]: row["per_second"] for row in rows}
        two = programs.bench(f"{STENCIL} --threads 2 --precision double")[0]["per_second"]
        precisions.append(one["single"] / one["double"])
        threads.append(two / one["double"])
    print(f"\nSpeed after warm-up, as the median and range of {HARDWARE_ROUNDS} rounds")
    print(f"  single over double precision: {_spread(precisions)}")
    print(f"  two threads over one: {_spread(threads)}")


def _growth(programs: Programs) -> None:
    def sampled(samples: int, cells: int = 400, steps: int = 800) -> Run:
        return programs.pointlaw(waves(cells=cells, steps=steps), f"--samples {samples}")

    def direct(method: str, cells: int, levels: int, steps: int) -> Run:
        return programs.pointlaw(smooth_wave(cells, levels, steps, method))

    families: dict[str, Callable[[int], Run]] = {
        "samples, from 8,192": lambda n: sampled(8192 * n),
        "cells, from 400, Monte Carlo": lambda n: sampled(8192, 400 * n),
        "cells, from 4,000, Monte Carlo": lambda n: sampled(256, 4000 * n, 3200),
        "levels, from 400, CDF stencil": lambda n: direct("cdf", 2000, 400 * n, 4000),
        "cells, from 2,000, density stencil": lambda n: direct("pdf", 2000 * n, 400, 1000),
    }
    print("\nTen times the work, whole process\n")
    print("| Ten times the | Seconds | Then | Ratio over 10 |\n| --- | --- | --- | --- |")
    for name, solve in families.items():
        small, large = solve(1).seconds, solve(10).seconds
        print(f"| {name} | {small:.2f} | {large:.1f} | {large / small / 10:.2f} |")


def _memory(programs: Programs) -> None:
    print("\n400 cells and 100 steps in a heap of 256 MB\n")
    print("| Samples | Resident MB |\n| --- | --- |")
    for samples in (100_000, 1_000_000):
        megabytes = programs.resident_megabytes(waves(steps=100), f"--samples {samples}", "256m")
        print(f"| {samples} | {megabytes:.0f} |")


def _paper_size(programs: Programs) -> None:
    problem = examples.RAREFACTION
    print(f"\n{problem.name}, whole process")
    for method in ("characteristics", "cdf", "pdf"):
        seconds = min(programs.pointlaw(problem, f"--method {method}").seconds for _ in range(3))
        print(f"  {method}: {seconds:.2f} s")
    print(f"  C with the paper's 100,000 samples: {programs.c(problem, 100_000).seconds:.1f} s")


def report(programs: Programs) -> None:
    _hardware(programs)
    _growth(programs)
    _memory(programs)
    _paper_size(programs)
