package org.pointlaw.internal.plan.survey;

import org.pointlaw.internal.expression.enclosure.BreakPoints.Cuts;
import org.pointlaw.internal.problem.Domain;

/** Averages over cells by the midpoint rule, on the pieces that some cuts leave of each. */
public final class CellAverages {
  /** A function of x, which may read values of the cell that x is in. */
  public interface Field {
    double at(int cell, double x);
  }

  private final Domain domain;
  private final double[] middles;
  private final double[] shares;
  private final int[] cells;

  /** Each cell is divided into so many equal parts too. */
  public CellAverages(Domain domain, Cuts cuts, int parts) {
    this.domain = domain;
    double[] ends = cuts.among(domain.extent().points(parts * domain.cells() + 1));
    middles = new double[ends.length - 1];
    shares = new double[middles.length];
    cells = new int[middles.length];
    for (int i = 0; i < middles.length; i++) {
      middles[i] = domain.interior().clamp((ends[i] + ends[i + 1]) / 2);
      shares[i] = (ends[i + 1] - ends[i]) / domain.dx();
      cells[i] =
          Math.min(domain.cells() - 1, (int) ((middles[i] - domain.extent().low()) / domain.dx()));
    }
  }

  public double[] of(Field field) {
    double[] averages = new double[domain.cells()];
    for (int i = 0; i < middles.length; i++) {
      averages[cells[i]] += shares[i] * field.at(cells[i], middles[i]);
    }
    return averages;
  }
}
