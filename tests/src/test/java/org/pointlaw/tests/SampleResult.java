package org.pointlaw.tests;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.pointlaw.internal.result.Axes;
import org.pointlaw.internal.result.ComponentLaw;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.ResultFile;

/** A result small enough to check by eye: u is uniform on [a, a + 2], with a = speed * t * x. */
final class SampleResult {
  private static final double[] X = {0.25, 0.75};
  private static final double[] LEVELS = {0, 1, 2, 3, 4};

  private SampleResult() {}

  static Path write(Path file, double speed, double... times) {
    PointLaw[][] laws = new PointLaw[times.length][];
    Arrays.setAll(
        laws,
        n ->
            Arrays.stream(X)
                .mapToObj(x -> uniformFrom(speed * times[n] * x))
                .toArray(PointLaw[]::new));
    ResultFile.write(
        new Result(
            new Axes(times, X, new double[] {0.5}, new double[] {2}),
            List.of(new ComponentLaw("u", LEVELS, laws, true)),
            new double[times.length],
            Map.of("problem", "title = \"Débit\"")),
        file);
    return file;
  }

  private static PointLaw uniformFrom(double a) {
    double[] cdf = Arrays.stream(LEVELS).map(u -> Math.max(0, Math.min(1, (u - a) / 2))).toArray();
    double[] pdf = Arrays.stream(LEVELS).map(u -> u >= a && u < a + 2 ? 0.5 : 0).toArray();
    return new PointLaw(
        cdf, pdf, a + 1, 1.0 / 3, 0, 1.8, 0.01, new double[] {a + 1}, new double[] {a / 2});
  }
}
