package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlaw.JointDensity;
import org.pointlaw.Problem;
import org.pointlaw.Result;

/** Reading a system whose solution, away from the ends, is p = a + x and v = 2a + b - t. */
class SystemOutputTest {
  @TempDir static Path folder;
  private static Result result;

  @BeforeAll
  static void solve() {
    Problem.builder()
        .set("equation", "components", List.of("p", "v"))
        .set("equation", "matrix", new double[][] {{0, 4}, {1, 0}})
        .domain(-2, 2, 20)
        .random("a", "normal(1, 0.5)")
        .random("b", "normal(0, 0.5)")
        .set("initial", "p", "a + x")
        .set("initial", "v", "2*a + b")
        .times(0.25)
        .set("output", "points", List.of("p(0.1)", "v(0.1)"))
        .set("units", "p", "Pa")
        .set("units", "v", "m/s")
        .set("solver", "backend", "cpu")
        .build()
        .solve()
        .write(folder.resolve("system.nc"));
    result = Result.read(folder.resolve("system.nc"));
  }

  @Test
  void theLibraryGivesEachComponentAndTheirCovariance() {
    assertThat(result.law("v", 0.25, 0.6).mean()).isCloseTo(1.75, within(1e-3));
    assertThat(result.law("v", 0.25, 0.6).covariance("p")).isCloseTo(0.5, within(2e-3));
    assertThat(result.law("p", 0.25, 0.6).covariance("p")).isCloseTo(0.25, within(2e-3));
    assertThatThrownBy(() -> result.law(0.25, 0)).hasMessageContaining("name a component: p, v");
  }

  @Test
  void theJointDensityHasTheRightMassAndMeans() {
    JointDensity joint = result.jointDensity(0.25, 0.6);
    double[] p = joint.firstBins();
    double[] v = joint.secondBins();
    double[][] density = joint.values();
    double[] moments = new double[3];
    for (int i = 0; i < p.length; i++) {
      for (int j = 0; j < v.length; j++) {
        double mass = density[i][j] * (p[1] - p[0]) * (v[1] - v[0]);
        moments[0] += mass;
        moments[1] += mass * p[i];
        moments[2] += mass * v[j];
      }
    }
    assertThat(moments).containsExactly(new double[] {1, 1.6, 1.75}, within(0.01));
  }

  @Test
  void queryAndExportShowTheCovariance() {
    assertThat(Outcome.inFolder(folder, "query @system.nc -x 0.5").output())
        .contains("p at t = 0.25", "v at t = 0.25")
        .containsPattern("cov\\(p, v\\) +0.(5|49)\\d* Pa \\(m/s\\)");
    assertThat(Outcome.inFolder(folder, "export @system.nc").output().lines().findFirst().get())
        .contains("p_mean", "v_quantile_0.5", "p_v_covariance");
    assertThat(Outcome.inFolder(folder, "export @system.nc --variable p_v_pdf").output())
        .startsWith("time,x,p_bin,v_bin,p_v_pdf");
    assertThat(Outcome.inFolder(folder, "export @system.nc --variable p_cdf,v_cdf").err())
        .contains("can't share a table");
  }

  @Test
  void theReportShowsEachComponentAndBothTogether() throws IOException {
    result.report(folder.resolve("system.html"));
    assertThat(Files.readString(folder.resolve("system.html")))
        .contains("The law of p", "The law of v", "The covariance of", "Joint densities");
  }
}
