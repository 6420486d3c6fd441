"""The throughput workload: random periodic waves, with no flat part, that break into shocks."""

import numpy as np

from .problem import BURGERS, COURANT, Equation, Problem

TRAFFIC = Equation(
    {"FLUX(u)": "(u*(1 - u))", "SPEED(u)": "(1 - 2*u)"}, lambda u: 1 - 2 * u, lambda u: u * (1 - u)
)

BUCKLEY_LEVERETT = Equation(
    {"BUCKLEY_LEVERETT": "1"},
    lambda u: u * (1 - u) / (u**2 + (1 - u) ** 2 / 2) ** 2,
    lambda u: u**2 / (u**2 + (1 - u) ** 2 / 2),
    theta=1,
)

# The flux as pointlaw reads it, the waves' mean level, and a bound on their speed.
FLUXES = {
    "burgers": (BURGERS, "u^2/2", 0.0, 1.0),
    "traffic": (TRAFFIC, "u*(1 - u)", 0.5, 1.0),
    "buckley-leverett": (BUCKLEY_LEVERETT, "u^2/(u^2 + (1 - u)^2/2)", 0.5, 2.1),
}


def waves(name: str = "burgers", cells: int = 400, steps: int = 800) -> Problem:
    equation, flux, level, fastest = FLUXES[name]
    dt = COURANT * 4 / cells / fastest
    toml = f"""
        equation.flux = "{flux}"
        domain = {{x = [0, 4], cells = {cells}, boundary = "periodic"}}
        random = {{height = "uniform(0.1, 0.3)", phase = "uniform(0, 2*pi)"}}
        initial.u = "{level} + height*sin(pi*x/2) + 0.15*sin(pi*x + phase)"
        output = {{times = [{steps * dt}], range = [{level - 0.5}, {level + 0.5}]}}
        solver = {{method = "monte-carlo", scheme = "central-upwind", dt = {dt}}}
        """
    return Problem(
        name=name, toml=toml, equation=equation,
        extent=(0, 4), cells=cells, periodic=True,
        level_range=(level - 0.5, level + 0.5), level_count=201,
        time=steps * dt, fastest=fastest, variables=2,
        draw=lambda p: p * [0.2, 2 * np.pi] + [0.1, 0],
        initial=lambda x, w: (
            level + w[:, :1] * np.sin(np.pi * x / 2) + 0.15 * np.sin(np.pi * x + w[:, 1:])
        ),
        initial_in_c=f"{level} + w[0]*sin(M_PI*x/2) + 0.15*sin(M_PI*x + w[1])",
    )


INITIAL_CDF_IN_C = "fmin(fmax((U - 0.1*sin(M_PI*x/2) + 0.9)/1.8, 0), 1)"


def smooth_wave(cells: int, levels: int, steps: int, method: str = "cdf") -> Problem:
    """One wave on a random level, for the stencils over (x, U). It breaks at t = 6.4."""
    dt = COURANT * 4 / cells
    toml = f"""
        equation.flux = "u^2/2"
        domain = {{x = [0, 4], cells = {cells}, boundary = "periodic"}}
        random.level = "uniform(-0.9, 0.9)"
        initial.u = "level + 0.1*sin(pi*x/2)"
        output = {{times = [{steps * dt}], range = [-1, 1], levels = {levels}}}
        solver = {{method = "{method}", dt = {dt}}}
        """
    return Problem(
        name=method, toml=toml, equation=BURGERS,
        extent=(0, 4), cells=cells, periodic=True, level_range=(-1, 1), level_count=levels,
        time=steps * dt, fastest=1, variables=1, draw=lambda p: 1.8 * p - 0.9,
        initial=lambda x, w: w + 0.1 * np.sin(np.pi * x / 2),
        initial_in_c="w[0] + 0.1*sin(M_PI*x/2)",
    )
