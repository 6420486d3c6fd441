"""Runs each program on a problem, and times it. Compiling and building are never timed."""

import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional

import numpy as np
from scipy.io import netcdf_file
from scipy.stats import qmc

from . import procedure
from .examples import ROOT
from .problem import Array, Problem
from .waves import INITIAL_CDF_IN_C

LAUNCHER = ROOT / "pointlaw"


@dataclass(frozen=True)
class Run:
    seconds: float
    cdf: Array
    megabytes: float = float("nan")


class Programs:
    def __init__(self, scratch: Path) -> None:
        self.scratch = scratch
        self.compiled: dict[tuple[str, ...], Path] = {}
        subprocess.run([LAUNCHER, "--version"], check=True)

    def pointlaw(self, problem: Problem, options: str = "", heap: Optional[str] = None) -> Run:
        """The whole process, from the launcher to the written file."""
        file, result = self.scratch / "problem.toml", self.scratch / "result.nc"
        file.write_text(problem.toml, encoding="utf-8")
        result.unlink(missing_ok=True)
        command = [str(LAUNCHER), "run", str(file), "-o", str(result), "--backend", "cpu"]
        limit = {"POINTLAW_JAVA_OPTS": f"-Xmx{heap}"} if heap else {}
        seconds, megabytes = self._time(
            command + ["--times", str(problem.time)] + options.split(), os.environ | limit
        )
        with netcdf_file(result, mmap=False) as data:
            return Run(seconds, np.array(data.variables["u_cdf"][0], float), megabytes)

    @staticmethod
    def bench(options: str) -> list[dict[str, Any]]:
        """The rows of `pointlaw bench`."""
        command = [str(LAUNCHER), "bench", "--json", "--backend", "cpu", *options.split()]
        return list(json.loads(subprocess.check_output(command))["backends"][0]["results"])

    def c(self, problem: Problem, samples: int, refinement: int = 1) -> Run:
        """C is handed scrambled Sobol points, and computes only the CDF."""
        points = qmc.Sobol(problem.variables, seed=0).random_base2((samples - 1).bit_length())
        problem.draw(points[:samples]).tofile(self.scratch / "input")
        macros = {"INITIAL(X,w)": f"({{ double x = X; {problem.initial_in_c}; }})"}
        binary = self._compile("samples.c", problem, refinement, macros)
        seconds, _ = self._time([str(binary), str(samples)], dict(os.environ))
        return Run(seconds, np.fromfile(self.scratch / "output").reshape(problem.cells, -1))

    def c_grid(self, problem: Problem) -> Run:
        macros = {"INITIAL_CDF(X,U)": f"({{ double x = X; {INITIAL_CDF_IN_C}; }})"}
        binary = self._compile("grid.c", problem, 1, macros)
        seconds, _ = self._time([str(binary)], dict(os.environ))
        return Run(seconds, np.fromfile(self.scratch / "output").reshape(-1, problem.cells).T)

    @staticmethod
    def numpy(problem: Problem, samples: int, refinement: int = 1) -> Run:
        """On one core, without Python's start."""
        start = time.perf_counter()
        cdf, _ = procedure.cdf_and_density(problem, samples, refinement)
        return Run(time.perf_counter() - start, cdf)

    def _compile(self, source: str, problem: Problem, refinement: int, own: dict[str, str]) -> Path:
        whole = {
            "CELLS": problem.cells * refinement, "STRIDE": refinement,
            "STEPS": problem.steps(refinement), "LEVELS": problem.level_count,
            "VARIABLES": problem.variables, "PERIODIC": int(problem.periodic),
        }
        real = {
            "X_LOW": problem.extent[0], "X_HIGH": problem.extent[1], "TIME": problem.time,
            "U_LOW": problem.level_range[0], "U_HIGH": problem.level_range[1],
            "THETA": problem.equation.theta,
        }
        flags = (
            str(ROOT / "bench" / "baseline" / source),
            *(f"-D{name}={value}" for name, value in (problem.equation.macros | own).items()),
            *(f"-D{name}={value}" for name, value in whole.items()),
            *(f"-D{name}=({float(value)})" for name, value in real.items()),
        )
        if flags not in self.compiled:
            binary = self.scratch / f"baseline-{len(self.compiled)}"
            optimised = ["gcc", "-O3", "-march=native", "-fopenmp", "-Wall", "-Wextra"]
            subprocess.run([*optimised, *flags, "-o", str(binary), "-lm"], check=True)
            self.compiled[flags] = binary
        return self.compiled[flags]

    def _time(self, command: list[str], environment: dict[str, str]) -> tuple[float, float]:
        """Seconds and peak resident megabytes."""
        (self.scratch / "input").touch()
        with open(self.scratch / "input") as source, open(self.scratch / "output", "w") as sink:
            start = time.perf_counter()
            process = subprocess.Popen(command, stdin=source, stdout=sink, env=environment)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            raise subprocess.CalledProcessError(process.returncode, command)
        return seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
