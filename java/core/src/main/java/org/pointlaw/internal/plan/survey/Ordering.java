package org.pointlaw.internal.plan.survey;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Tests whether samples never cross. By the comparison principle their solutions then never do. */
final class Ordering {
  private static final int MOST_PLACES = 4096;

  private Ordering() {}

  static boolean holds(DataCurve curve, int cells, List<double[]> scenarios, double tolerance) {
    double[] parameters = curve.resolving(Math.min(cells, MOST_PLACES), scenarios.get(0));
    record Profile(double[] values, double sum) {}
    List<Profile> profiles =
        scenarios.stream()
            .map(w -> Arrays.stream(parameters).map(s -> curve.at(s, w).u()).toArray())
            .map(values -> new Profile(values, Arrays.stream(values).sum()))
            .filter(profile -> Double.isFinite(profile.sum))
            .sorted(Comparator.comparingDouble(Profile::sum))
            .toList();
    double[] ceiling = profiles.get(0).values.clone();
    for (Profile profile : profiles) {
      for (int i = 0; i < ceiling.length; i++) {
        if (profile.values[i] < ceiling[i] - tolerance) {
          return false;
        }
        ceiling[i] = Math.max(ceiling[i], profile.values[i]);
      }
    }
    return true;
  }
}
