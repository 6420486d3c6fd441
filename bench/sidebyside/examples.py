"""The paper's examples as they stand in examples/, with their exact CDFs by cell and level."""

from pathlib import Path

import numpy as np
from scipy.special import ndtr, ndtri

from .problem import BURGERS, Array, Equation, Problem

ROOT = Path(__file__).resolve().parents[2]
SQRT10 = np.sqrt(10)


def _text(name: str) -> str:
    return (ROOT / "examples" / f"{name}.toml").read_text(encoding="utf-8")


def _uniform_times(height: Array, levels: Array) -> Array:
    """P(w * height <= level) for w uniform on (0, 1)."""
    with np.errstate(divide="ignore", over="ignore"):
        share = np.clip(levels / height, 0, 1)
    return np.where(height >= 0, share, 1 - share).astype(float)


def _steps(x: Array) -> Array:
    return np.interp(x, [-0.75, -0.25, 0.25, 0.75], [1, 0, 0, -1])


def _bumps(x: Array) -> Array:
    return np.maximum(1 - 9 * (np.abs(x) - 1) ** 2, 0)


def _fans(x: Array) -> Array:
    return (np.tanh(40 * (x - 1)) + np.tanh(40 * (x + 1))) / 2


def _hill(x: Array) -> Array:
    return 1 + np.exp(-10 * x**2)


SHOCK = Problem(
    name="shock-u", toml=_text("shock-u"), equation=BURGERS,
    extent=(-2, 2), cells=400, periodic=False, level_range=(-1.005, 1.005), level_count=202,
    time=2, fastest=1, variables=1, draw=lambda p: p,
    initial=lambda x, w: w * _steps(x),
    initial_in_c="w[0]*(fmin(fmax(-0.5 - 2*x, 0), 1) + fmin(fmax(1.5 - 2*x, 0), 1) - 1)",
)

BUMPS = Problem(
    name="bumps-u", toml=_text("bumps-u"),
    equation=Equation({"VELOCITY(x)": "(1 + x*x/10)"}, lambda x: 1 + x**2 / 10),
    extent=(-3, 4), cells=700, periodic=False, level_range=(-0.2, 1.31), level_count=101,
    time=0.2, fastest=2.6, variables=1, draw=lambda p: p,
    initial=lambda x, w: w * _bumps(x),
    initial_in_c="w[0]*fmax(1 - 9*(fabs(x) - 1)*(fabs(x) - 1), 0)",
)

RAREFACTION = Problem(
    name="rarefaction-u", toml=_text("rarefaction-u"), equation=BURGERS,
    extent=(-3, 3), cells=600, periodic=False, level_range=(-1.005, 1.005), level_count=202,
    time=0.8, fastest=1, variables=1, draw=lambda p: p,
    initial=lambda x, w: w * _fans(x),
    initial_in_c="w[0]*(tanh(40*(x - 1)) + tanh(40*(x + 1)))/2",
)

GAUSSIAN = Problem(
    name="gaussian", toml=_text("gaussian"),
    equation=Equation({"VELOCITY(x)": "(x*x/10 - 1)"}, lambda x: x**2 / 10 - 1),
    extent=(-2, 3), cells=500, periodic=True, level_range=(-9, 12), level_count=1751,
    time=0.4, fastest=1, variables=2, draw=lambda p: ndtri(p) * [1, 0.5] + [0, 1],
    initial=lambda x, w: w[:, :1] * _hill(x + 1) + w[:, 1:] * _hill(x - 1),
    initial_in_c="w[0]*(1 + exp(-10*(x + 1)*(x + 1))) + w[1]*(1 + exp(-10*(x - 1)*(x - 1)))",
)


def _shock_cdf() -> Array:
    """Each step steepens, breaks at t = 1/(2w), and moves on at w/2 until the two meet."""
    t, nodes = SHOCK.time, 40_000
    w = (np.arange(nodes) + 0.5) / nodes
    rows = []
    for x in SHOCK.centres():
        ramp = np.clip((abs(x) - 0.25) / (0.5 - w * t), 0, 1)
        u = -np.sign(x) * w * np.where(w * t < 0.5, ramp, abs(x) > 0.5 - w * t / 2)
        rows.append(np.searchsorted(np.sort(u), SHOCK.levels(), side="right") / nodes)
    return np.array(rows)


def _bumps_cdf() -> Array:
    foot = SQRT10 * np.tan(np.arctan(BUMPS.centres() / SQRT10) - BUMPS.time / SQRT10)
    return _uniform_times(_bumps(foot)[:, None], BUMPS.levels())


def _rarefaction_cdf() -> Array:
    levels = RAREFACTION.levels()
    foot = RAREFACTION.centres()[:, None] - levels * RAREFACTION.time
    return _uniform_times(_fans(foot), levels)


def _gaussian_cdf() -> Array:
    """In the coordinate artanh(x/√10) the velocity is constant."""
    low, high = np.arctanh(np.array(GAUSSIAN.extent) / SQRT10)
    moved = np.arctanh(GAUSSIAN.centres() / SQRT10) + GAUSSIAN.time / SQRT10
    foot = SQRT10 * np.tanh(low + (moved - low) % (high - low))[:, None]
    left, right = _hill(foot + 1), _hill(foot - 1)
    return ndtr((GAUSSIAN.levels() - right) / np.hypot(left, right / 2))


def with_exact_cdfs() -> list[tuple[Problem, Array]]:
    return [
        (SHOCK, _shock_cdf()),
        (BUMPS, _bumps_cdf()),
        (RAREFACTION, _rarefaction_cdf()),
        (GAUSSIAN, _gaussian_cdf()),
    ]
