package org.pointlaw.internal.result;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Results with laws that are known in closed form. */
final class Results {
  private Results() {}

  static double[] centres(double low, double high, int cells) {
    return IntStream.range(0, cells)
        .mapToDouble(i -> low + (i + 0.5) * (high - low) / cells)
        .toArray();
  }

  static double[] levels(double low, double high, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> low + i * (high - low) / (count - 1))
        .toArray();
  }

  /** At every time, the component is uniform on {@code [low(x), low(x) + width]}. */
  static Result uniform(
      String name,
      double[] times,
      double[] x,
      double[] levels,
      DoubleUnaryOperator low,
      double width) {
    PointLaw[][] laws = new PointLaw[times.length][];
    Arrays.fill(
        laws,
        Arrays.stream(x)
            .map(low)
            .mapToObj(a -> uniform(a, width, levels))
            .toArray(PointLaw[]::new));
    return new Result(
        new Axes(times, x, new double[0], new double[0]),
        List.of(new ComponentLaw(name, levels, laws, false)),
        new double[times.length],
        Map.of());
  }

  private static PointLaw uniform(double low, double width, double[] levels) {
    double[] cdf =
        Arrays.stream(levels).map(u -> Math.max(0, Math.min(1, (u - low) / width))).toArray();
    double[] pdf = Arrays.stream(cdf).map(p -> p > 0 && p < 1 ? 1 / width : 0).toArray();
    double[] none = {};
    return new PointLaw(
        cdf, pdf, low + width / 2, width * width / 12, 0, 1.8, Double.NaN, none, none);
  }
}
