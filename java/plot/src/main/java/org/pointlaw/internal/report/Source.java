package org.pointlaw.internal.report;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.result.ComponentLaw;
import org.pointlaw.internal.result.LocalLaw;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.Reading;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.Selection;

/** A result, with the name that it goes by in legends and titles. */
public record Source(String label, Result result) {
  public double[] x() {
    return result.axes().x();
  }

  public double[] levels(String component) {
    return component(component).levels();
  }

  /** A number for each cell. */
  public double[] profile(String component, double time, ToDoubleFunction<PointLaw> statistic) {
    return Arrays.stream(laws(component, time)).mapToDouble(statistic).toArray();
  }

  /** The CDF or the density, by cell and level. */
  public double[][] rows(String component, double time, Function<PointLaw, double[]> row) {
    return Arrays.stream(laws(component, time)).map(row).toArray(double[][]::new);
  }

  public LocalLaw at(String component, double time, double x) {
    return new LocalLaw(result, component(component), Selection.time(result, time), x);
  }

  /** A reading of the law in each cell. */
  double[] along(String component, double time, Function<LocalLaw, Reading> reading) {
    return Arrays.stream(x()).map(x -> reading.apply(at(component, time, x)).value()).toArray();
  }

  /** A quantile at each cell, with a gap wherever the result can't give it. */
  public double[] quantiles(String component, double time, double probability) {
    return Arrays.stream(x())
        .map(
            x -> {
              LocalLaw law = at(component, time, x);
              try {
                return law.quantile(probability).value();
              } catch (InvalidInputException outsideTheLevels) {
                return Double.NaN;
              }
            })
        .toArray();
  }

  /** Whether the levels hold all the mass at a time, as far as a figure could show. */
  boolean isWithinLevels(String component, double time) {
    double[] levels = levels(component);
    double spacing = (levels[levels.length - 1] - levels[0]) / (levels.length - 1);
    return Arrays.stream(laws(component, time))
        .allMatch(law -> Math.abs(1 - Arrays.stream(law.pdf()).sum() * spacing) <= 2e-3);
  }

  PointLaw[] laws(String component, double time) {
    return component(component).laws()[Selection.time(result, time)];
  }

  private ComponentLaw component(String name) {
    return Selection.component(result, name);
  }
}
