package org.pointlaw.internal.cpu;

import java.util.List;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.sweep.LaneArray;

/** Finds maxima a cell at a time. It needs no warm-up, so it also suits a rare call. */
final class ScalarMaxima implements LineKernel.Maxima {
  private final Lines lines;
  private final Formula[] formulas;
  private final double[] centres;

  ScalarMaxima(Lines lines, List<Expr> expressions) {
    this.lines = lines;
    formulas = expressions.stream().map(Formula::of).toArray(Formula[]::new);
    centres = lines.domain.centres();
  }

  @Override
  public void raise(LaneArray u, double[] time, double[][] found) {
    for (int e = 0; e < formulas.length; e++) {
      for (int lane = 0; lane < lines.lanes; lane++) {
        found[e][lane] = maximum(formulas[e], u, lane, time[lane], found[e][lane]);
      }
    }
  }

  private double maximum(Formula formula, LaneArray u, int lane, double time, double floor) {
    double[] w = lines.variables[lane];
    double largest = floor;
    for (int cell = 0; cell < centres.length; cell++) {
      double value = formula.at(u.get(lines.index(cell, lane)), centres[cell], time, w);
      if (value > largest) {
        largest = value;
      }
    }
    return largest;
  }
}
