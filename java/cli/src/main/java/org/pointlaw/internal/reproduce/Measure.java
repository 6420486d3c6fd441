package org.pointlaw.internal.reproduce;

import java.util.Arrays;
import java.util.Objects;
import org.pointlaw.internal.report.Source;
import org.pointlaw.internal.result.Comparison;
import org.pointlaw.internal.result.Distances;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.Result;

/** What an L1 distance is taken between. */
enum Measure {
  CDF("CDF"),
  MEAN("mean"),
  VARIANCE("variance");

  final String label;

  Measure(String label) {
    this.label = label;
  }

  static Distances distances(Source first, Source second, double time) {
    return Comparison.of(first.result(), second.result()).distances().stream()
        .filter(distances -> distances.time() == time)
        .findFirst()
        .orElseThrow();
  }

  double of(Distances distances) {
    return switch (this) {
      case CDF -> distances.cdfL1();
      case MEAN -> distances.mean().l1();
      case VARIANCE -> distances.variance().l1();
    };
  }

  double between(Source first, Source second, double time) {
    return of(distances(first, second, time));
  }

  /** The integral of the standard error of independent samples; 0 for a direct method. */
  double noise(Source source, double time) {
    Result result = source.result();
    if (!result.components().get(0).sampled()) {
      return 0;
    }
    double samples = Long.parseLong(Objects.requireNonNull(result.attributes().get("samples")));
    double[] levels = source.levels("u");
    double[] spreads = source.profile("u", time, law -> spread(law, levels[1] - levels[0]));
    return Arrays.stream(spreads).sum() * (source.x()[1] - source.x()[0]) / Math.sqrt(samples);
  }

  /** The standard deviation of what one sample adds to the estimate. */
  private double spread(PointLaw law, double spacing) {
    return switch (this) {
      case CDF -> Arrays.stream(law.cdf()).map(f -> Math.sqrt(f * (1 - f))).sum() * spacing;
      case MEAN -> Math.sqrt(law.variance());
      case VARIANCE -> law.kurtosis() > 1 ? law.variance() * Math.sqrt(law.kurtosis() - 1) : 0;
    };
  }
}
