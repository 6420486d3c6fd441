"""A problem, in the forms that the three programs need."""

import math
from dataclasses import dataclass
from typing import Callable, Optional

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Function = Callable[[Array], Array]

COURANT = 0.45


@dataclass(frozen=True)
class Equation:
    """A flux with its speed or, without a flux, a velocity in x."""

    macros: dict[str, str]
    speed: Function
    flux: Optional[Function] = None
    theta: float = 1.5


@dataclass(frozen=True)
class Problem:
    """`initial` takes x and one column for each variable; `draw` maps probabilities to those."""

    name: str
    toml: str
    equation: Equation
    extent: tuple[float, float]
    cells: int
    periodic: bool
    level_range: tuple[float, float]
    level_count: int
    time: float
    fastest: float
    variables: int
    draw: Function
    initial: Callable[[Array, Array], Array]
    initial_in_c: str

    def centres(self, refinement: int = 1) -> Array:
        edges = np.linspace(*self.extent, self.cells * refinement + 1)
        return (edges[1:] + edges[:-1]) / 2

    def levels(self) -> Array:
        return np.linspace(*self.level_range, self.level_count)

    def dx(self, refinement: int = 1) -> float:
        return (self.extent[1] - self.extent[0]) / (self.cells * refinement)

    def steps(self, refinement: int = 1) -> int:
        return math.ceil(self.time * self.fastest / (COURANT * self.dx(refinement)) - 1e-9)

    def cell_steps(self, refinement: int = 1) -> int:
        return self.cells * refinement * self.steps(refinement)

    def distance(self, first: Array, second: Array) -> float:
        """The L1 distance over x and the levels between two CDFs."""
        spacing = (self.level_range[1] - self.level_range[0]) / (self.level_count - 1)
        return float(np.abs(first - second).sum() * self.dx() * spacing)


BURGERS = Equation({"FLUX(u)": "(u*u/2)", "SPEED(u)": "u"}, lambda u: u, lambda u: u * u / 2)
