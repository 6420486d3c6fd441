package org.pointlaw.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A joint density of two values: of two quantities in every cell, or of two named points.
 *
 * @param first the axis of the first value's bins
 * @param second that of the second's
 */
public record PairDensity(JointVariable density, JointVariable first, JointVariable second) {
  /** Those that a result holds. */
  public static List<PairDensity> of(Result result) {
    Map<String, JointVariable> axes =
        result.joint().stream()
            .filter(JointVariable::isAxis)
            .collect(Collectors.toMap(JointVariable::name, axis -> axis));
    List<PairDensity> densities = new ArrayList<>();
    for (JointVariable variable : result.joint()) {
      List<JointVariable> bins =
          variable.dimensions().stream().filter(axes::containsKey).map(axes::get).toList();
      if (variable.name().endsWith(Layout.PDF) && variable.hasTime() && bins.size() == 2) {
        densities.add(new PairDensity(variable, bins.get(0), bins.get(1)));
      }
    }
    return densities;
  }

  public boolean isPerCell() {
    return density.dimensions().contains(Layout.X);
  }

  public double[] firstBins() {
    return first.records()[0];
  }

  public double[] secondBins() {
    return second.records()[0];
  }
}
