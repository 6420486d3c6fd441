"""The paper's Monte Carlo procedure in NumPy and SciPy, on batches that fit in cache."""

import numpy as np
from scipy.ndimage import gaussian_filter1d

from .problem import Array, Problem

VALUES_PER_BATCH = 16_000


def _loss(problem: Problem, u: Array, x: Array) -> Array:
    """The central-upwind difference in each cell, with a sample in each row."""
    equation = problem.equation
    padded = np.pad(u, ((0, 0), (2, 2)), mode="wrap" if problem.periodic else "edge")
    jumps = np.diff(padded)
    back, ahead = equation.theta * jumps[:, :-1], equation.theta * jumps[:, 1:]
    mean = (jumps[:, :-1] + jumps[:, 1:]) / 2
    least = np.minimum(np.minimum(back, ahead), mean)
    most = np.maximum(np.maximum(back, ahead), mean)
    half_slope = (np.maximum(least, 0) + np.minimum(most, 0)) / 2
    left = padded[:, 1:-2] + half_slope[:, :-1]
    right = padded[:, 2:-1] - half_slope[:, 1:]
    if equation.flux is None:
        c = equation.speed(x)
        return np.maximum(c, 0) * np.diff(left) + np.minimum(c, 0) * np.diff(right)
    p, q = equation.speed(left), equation.speed(right)
    up, down = np.maximum(np.maximum(p, q), 1e-300), np.minimum(np.minimum(p, q), 0)
    flux = up * equation.flux(left) - down * equation.flux(right) + up * down * (right - left)
    return np.diff(flux / (up - down))


def _solve(problem: Problem, draws: Array, refinement: int) -> Array:
    x = problem.centres(refinement)
    steps = problem.steps(refinement)
    courant = problem.time / steps / problem.dx(refinement)
    u = problem.initial(x, draws)
    for _ in range(steps):
        between = u - courant * _loss(problem, u, x)
        u = (u + between - courant * _loss(problem, between, x)) / 2
    return u[:, refinement // 2::refinement]


def cdf_and_density(problem: Problem, samples: int, refinement: int) -> tuple[Array, Array]:
    """From independent samples: the empirical CDF and a Gaussian kernel estimate, by cell."""
    draws = problem.draw(np.random.default_rng(0).random((samples, problem.variables)))
    batch = max(1, VALUES_PER_BATCH // (problem.cells * refinement))
    batches = [_solve(problem, draws[i:i + batch], refinement) for i in range(0, samples, batch)]
    values = np.sort(np.concatenate(batches).T)
    levels = problem.levels()
    spacing = levels[1] - levels[0]
    cdf = np.array([np.searchsorted(row, levels, side="right") for row in values]) / samples
    widths = np.maximum(1.06 * values.std(axis=1) * samples**-0.2 / spacing, 0.1)
    histograms = np.diff(cdf, prepend=0) / spacing
    return cdf, np.array([gaussian_filter1d(*pair) for pair in zip(histograms, widths)])
