package org.pointlaw.internal.run.longrun;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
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

  /** The errors and the indices of the components, and everything about the quantities. */
  static double[] ofEstimates(Result result) {
    Stream<PointLaw> ofCells =
        result.components().stream()
            .flatMap(each -> Arrays.stream(each.laws()))
            .flatMap(Arrays::stream);
    Stream<PointLaw> ofQuantities =
        result.quantities().stream().flatMap(each -> Arrays.stream(each.laws()));
    return Stream.concat(ofCells, ofQuantities)
        .flatMap(
            law ->
                Stream.of(
                    of(law).toArray(),
                    new double[] {law.errors().mean(), law.errors().variance(), law.errors().cdf()},
                    law.errors().quantiles(),
                    law.errors().exceedance(),
                    law.sensitivity().first(),
                    law.sensitivity().total(),
                    law.sensitivity().firstError(),
                    law.sensitivity().totalError()))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  static void assertSameBits(Result actual, Result expected) {
    assertThat(Arrays.mismatch(of(actual), of(expected))).as("first mismatch").isEqualTo(-1);
  }

  static void assertClose(Result actual, Result expected) {
    assertClose(of(actual), of(expected));
  }

  static void assertClose(double[] found, double[] wanted) {
    assertThat(found).hasSameSizeAs(wanted);
    double worst = 0;
    for (int i = 0; i < wanted.length; i++) {
      if (Double.compare(found[i], wanted[i]) != 0) {
        worst = Math.max(worst, Math.abs(found[i] - wanted[i]) / (1 + Math.abs(wanted[i])));
      }
    }
    assertThat(worst).isLessThan(1e-10);
  }
}
