package org.pointlaw.tests;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pulses, stiff sources, heavy tails and integrated laws. */
class HardProblemsConformance {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # Traced samples: a pulse at a random time, a stiff source, and one that needs a long path.
          velocity = 'b*cos(30*t)'  | 500*(a/9 < t < a/9 + 0.001) - u | inflow | a*x | --samples 3
          velocity = 'b'            | 1e5*(a + t - u^3)     | periodic | x^2   | --samples 2 --cells 5
          velocity = '9*sin(99*t)'  | b*(x > 0.1) - sqrt(u) | outflow  | 1 + x | --samples 2 --cells 3
          # The exact solver: a pulse inside a cell, at a random place, of a heavy-tailed height.
          flux = 'u^(5/3)' | 0 | outflow | exp(9*b - 9)*(a/2 < x < a/2 + 0.01) | --samples 9
          # Stencils: steps that end at a pulse's edges, and a dry front.
          flux = 'u^(5/3)' | 90*(a/9 < t < a/9 + 0.002) - 5*(u > 0) | outflow | b*(x < 0) | --samples 3
          # Tables of laws, whose rows are interpolated and mixed.
          flux = 'u^2/2' | 0 | outflow | max(a*b + x/4, 0.5) | --method characteristics --cells 5
          flux = 'u^2/2' | 0 | outflow | x > a - 0.5         | --method characteristics --cells 5
          """)
  void agree(String equation, String source, String ends, String initial, String options) {
    String problem =
        Conformance.problem(
            equation + "\nsource = '" + source + "'",
            Conformance.ends(ends),
            "u = '" + initial + "'");
    Conformance.assertAgrees(folder, problem, options);
  }

  @Test
  void aSystemsStepsEndAtAPulse() {
    String problem =
        Conformance.problem(
            "components = ['u', 'v']\nmatrix = [[0, 1], ['b + x^2', 0]]\n"
                + "source = ['90*(a/9 < t < a/9 + 0.002)', 0]",
            "",
            "u = 'x'\nv = 0");
    Conformance.assertAgrees(folder, problem, "--samples 3");
  }
}
