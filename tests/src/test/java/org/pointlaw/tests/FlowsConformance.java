package org.pointlaw.tests;

import static org.pointlaw.tests.Conformance.SAMPLES;
import static org.pointlaw.tests.Conformance.problem;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Conservation laws and their ends. Each case costs a compilation, so each covers several. */
class FlowsConformance {
  private static final String WATER = "model = 'shallow-water'\n";
  private static final String WALLS = "boundary = 'wall'";

  @TempDir Path folder;

  private void agrees(String equation, String ends, String initial, String options) {
    Conformance.assertAgrees(folder, problem(equation, ends, initial), options);
  }

  @Test
  void aRainyChannelWithAnIslandBetweenADischargeAndADepth() {
    agrees(
        WATER + "bed = 'exp(-20*x^2) - x/10'\nmanning = 'b/30'\nrain = 'a*t'",
        "left = { q = 'a*(1 + t)' }\nright = { h = '0.5 + b/5' }",
        "stage = '0.5 + a/5'\nu = 0",
        "--samples 5");
  }

  @Test
  void aDamBreakInTiles() {
    agrees(
        WATER + "bed = 'x/10'",
        "boundary = { left = 'wall', right = 'outflow' }",
        "h = 'if(sin(40*x) < 0, 1 + a, b/2)'\nu = 'b/2'",
        "--cells 3001 --times 0.0004 --levels 5 --samples 2");
  }

  @Test
  void aGasBetweenAWallAndAPressure() {
    agrees(
        "model = 'euler'\ngamma = '1.2 + a/4'",
        WALLS + "\nright = { p = 'b/4 + t' }",
        "rho = 'if(x < 0, 1, a)'\nu = '-a/2'\np = 'if(x < 0, b, 0.2)'",
        "--cells 7 --samples " + SAMPLES);
  }

  @Test
  void aUsersPeriodicSystemInSinglePrecision() {
    agrees(
        "components = ['rho', 'm']\nflux = ['m', 'm^2/rho + b*rho']\nsource = [0, '-a*m']",
        Conformance.ends("periodic"),
        "rho = '2 + a*sin(pi*x)'\nm = 'b*cos(pi*x)'",
        "--samples 9 --precision single");
  }

  @Test
  void aFluxThatJumpsInXWithAnInflow() {
    agrees(
        "flux = 'if(x < 0.1, 1 + t, b/2)*u*(1 - u)'",
        "left = '0.2 + a*t'",
        "u = 'a*(2 + sin(pi*x))/4'",
        "--samples 9");
  }

  @Test
  void aLinearSystemBetweenAWallAndAPressure() {
    agrees(
        "components = ['p', 'v']\nmatrix = [[0, 4], ['b', 0]]\nreflect = ['v']",
        WALLS + "\nleft = { p = 'a + t' }",
        "p = 'a*sin(pi*x) + b'\nv = 'a*cos(3*x)'",
        "--samples 9");
  }

  @Test
  void aUsersSystemWithAComponentImposedAtEachEnd() {
    agrees(
        "components = ['rho', 'm']\nflux = ['m', 'm^2/rho + 4*rho']",
        "left = { rho = '2 + t' }\nright = { m = 'a' }",
        "rho = 2\nm = 'b/4'",
        "--samples 5");
  }
}
