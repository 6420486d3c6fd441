package org.pointlaw.internal.run.longrun;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.Result;

/** Compares results number by number. */
final class Numbers {
  private Numbers() {}

  static double[] of(Result result) {
    DoubleStream laws =
        result.components().stream()
            .flatMap(component -> Arrays.stream(component.laws()))
            .flatMap(Arrays::stream)
            .flatMapToDouble(Numbers::of);
    DoubleStream joint =
        result.joint().stream()
            .flatMap(variable -> Arrays.stream(variable.records()))
            .flatMapToDouble(Arrays::stream);
    return DoubleStream.concat(laws, joint).toArray();
  }

  private static DoubleStream of(PointLaw law) {
    double[] moments = {
      law.mean(), law.variance(), law.skewness(), law.kurtosis(), law.meanStderr()
    };
    return Arrays.stream(
            new double[][] {law.cdf(), law.pdf(), moments, law.quantiles(), law.exceedance()})
        .flatMapToDouble(Arrays::stream);
  }

  static void assertSameBits(Result actual, Result expected) {
    assertThat(Arrays.mismatch(of(actual), of(expected))).as("first mismatch").isEqualTo(-1);
  }

  static void assertClose(Result actual, Result expected) {
    double[] found = of(actual);
    double[] wanted = of(expected);
    assertThat(found).hasSameSizeAs(wanted);
    double worst = 0;
    for (int i = 0; i < wanted.length; i++) {
      if (!(Double.isNaN(found[i]) && Double.isNaN(wanted[i]))) {
        worst = Math.max(worst, Math.abs(found[i] - wanted[i]) / (1 + Math.abs(wanted[i])));
      }
    }
    assertThat(worst).isLessThan(1e-10);
  }
}
