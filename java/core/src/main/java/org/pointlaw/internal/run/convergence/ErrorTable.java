package org.pointlaw.internal.run.convergence;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pointlaw.internal.result.ComponentLaw;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.Selection;
import org.pointlaw.internal.run.convergence.Convergence.Curve;
import org.pointlaw.internal.run.convergence.Convergence.Theory;

/**
 * Errors by component or quantity, statistic and size, averaged over equally many runs at each
 * size.
 */
final class ErrorTable {
  private final Map<String, Map<Statistic, double[]>> errors = new LinkedHashMap<>();
  private final Norm norm;
  private final long[] sizes;
  private final int repeats;

  ErrorTable(Norm norm, long[] sizes, int repeats) {
    this.norm = norm;
    this.sizes = sizes;
    this.repeats = repeats;
  }

  void add(int sizeIndex, Result run, Result reference) {
    List<ComponentLaw> found = Selection.withQuantities(run);
    List<ComponentLaw> references = Selection.withQuantities(reference);
    for (int k = 0; k < found.size(); k++) {
      ComponentLaw component = found.get(k);
      ComponentLaw wanted = references.get(k);
      Map<Statistic, double[]> rows =
          errors.computeIfAbsent(component.name(), name -> new EnumMap<>(Statistic.class));
      for (Statistic statistic : Statistic.values()) {
        double[] row = rows.computeIfAbsent(statistic, key -> new double[sizes.length]);
        row[sizeIndex] += norm.between(component, wanted, statistic) / repeats;
      }
    }
  }

  List<Curve> curves(Function<Statistic, Theory> theory) {
    List<Curve> curves = new ArrayList<>();
    errors.forEach(
        (component, rows) ->
            rows.forEach(
                (statistic, row) ->
                    curves.add(
                        new Curve(component, statistic, sizes, row, theory.apply(statistic)))));
    return curves;
  }
}
