package org.pointlaw.internal.plan.waves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.InitialData;
import org.pointlaw.internal.support.io.Text;

/** The law of data that are stated to be a Gaussian field. */
public final class StatedNormal implements DataLaw {
  /** The values that are checked together to have a possible covariance. */
  private static final int CHECKED = 64;

  private final double[][] left;
  private final Formula[] means;
  private final Formula[][] covariance;

  /** Refuses a covariance that no field has. */
  public StatedNormal(InitialData.Normal data, Basis basis, Domain domain) {
    left = basis.left();
    means = data.means().stream().map(Formula::of).toArray(Formula[]::new);
    covariance =
        Arrays.stream(data.covariance())
            .map(row -> Arrays.stream(row).map(Formula::of).toArray(Formula[]::new))
            .toArray(Formula[][]::new);
    int places = Math.max(2, CHECKED / means.length);
    for (double stretch : new double[] {1, Math.min(1, (double) places / domain.cells())}) {
      List<TracedWave> probes = new ArrayList<>();
      for (int n = 0; n < places * means.length; n++) {
        double share = 0.5 + stretch * ((n % places + 0.5) / places - 0.5);
        probes.add(TracedWave.atStart(n / places, domain.extent().at(share)));
      }
      at(probes);
    }
  }

  /** A sample that has a wave's law at each place, given a standard normal variable. */
  public static Expr sample(InitialData.Normal data, Basis basis, int wave, Expr variable) {
    List<Expr> rows =
        Arrays.stream(data.covariance()).map(row -> basis.project(wave, List.of(row))).toList();
    Expr variance = basis.project(wave, rows).substitute(InitialData.Y, Expr.X);
    Expr sd = Expr.of(Op.MAX, variance, Expr.ZERO).map(Op.SQRT);
    return basis.project(wave, data.means()).plus(sd.times(variable));
  }

  @Override
  public JointLaw at(List<TracedWave> arrivals) {
    int count = arrivals.size();
    double[] centre = new double[count];
    double[][] spread = new double[count][count];
    for (int i = 0; i < count; i++) {
      TracedWave first = arrivals.get(i);
      for (int k = 0; k < means.length; k++) {
        centre[i] += left[first.wave()][k] * read(means[k], "mean", first.foot().place(), 0);
      }
      Arrays.setAll(spread[i], j -> covariance(first, arrivals.get(j)));
    }
    for (int i = 0; i < count; i++) {
      for (int j = 0; j <= i; j++) {
        double most = Math.sqrt(spread[i][i]) * Math.sqrt(spread[j][j]);
        if (!(Math.abs(spread[i][j]) <= (1 + 1e-6) * most)) {
          throw impossible("positive semi-definite", arrivals.get(i), arrivals.get(j));
        }
        if (!(Math.abs(spread[i][j] - spread[j][i]) <= 1e-6 * most)) {
          throw impossible(
              "symmetric: entry (i, j) at x and y must equal entry (j, i) at y and x,",
              arrivals.get(i),
              arrivals.get(j));
        }
      }
    }
    NormalLaw law = new NormalLaw(centre, spread);
    if (count > 2 && count <= 2 * CHECKED && !law.isPossible()) {
      throw new InvalidInputException(
          "initial.covariance is not positive semi-definite: no field is correlated like that");
    }
    return law;
  }

  private double covariance(TracedWave first, TracedWave second) {
    double sum = 0;
    double terms = 0;
    for (int a = 0; a < means.length; a++) {
      for (int b = 0; b < means.length; b++) {
        double share = left[first.wave()][a] * left[second.wave()][b];
        if (share != 0) {
          double term =
              share
                  * read(
                      covariance[a][b], "covariance", first.foot().place(), second.foot().place());
          sum += term;
          terms += Math.abs(term);
        }
      }
    }
    return Math.abs(sum) > 1e-14 * terms ? sum : 0;
  }

  private static double read(Formula formula, String key, double x, double y) {
    double value = formula.at(0, x, y, Formula.NO_VARIABLES);
    if (!Double.isFinite(value)) {
      throw new InvalidInputException("initial." + key + " is not finite at x = " + Text.number(x));
    }
    return value;
  }

  private static InvalidInputException impossible(
      String property, TracedWave first, TracedWave second) {
    return new InvalidInputException(
        "initial.covariance is not %s at x = %s, y = %s"
            .formatted(
                property, Text.number(first.foot().place()), Text.number(second.foot().place())));
  }

  @Override
  public String origin() {
    return "as stated";
  }
}
