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

  /** Which expressions are a constant or ±u, and so are largest at an extreme of the line. */
  private final boolean[] peaksAtAnExtreme;

  ScalarMaxima(Lines lines, List<Expr> expressions) {
    this.lines = lines;
    formulas = expressions.stream().map(Formula::of).toArray(Formula[]::new);
    centres = lines.domain.centres();
    peaksAtAnExtreme = new boolean[formulas.length];
    for (int e = 0; e < formulas.length; e++) {
      Expr expression = expressions.get(e);
      peaksAtAnExtreme[e] =
          expression.isConstant() || List.of(Expr.U, Expr.U.negate()).contains(expression);
    }
  }

  @Override
  public void raise(LaneArray u, double[] time, double[][] found) {
    for (int lane = 0; lane < lines.lanes; lane++) {
      double[] w = lines.variables[lane];
      int[] extremes = extremeCells(u, lane);
      for (int e = 0; e < formulas.length; e++) {
        int count = peaksAtAnExtreme[e] ? extremes.length : centres.length;
        for (int n = 0; n < count; n++) {
          int cell = peaksAtAnExtreme[e] ? extremes[n] : n;
          double value =
              formulas[e].at(u.get(lines.index(cell, lane)), centres[cell], time[lane], w);
          if (value > found[e][lane]) {
            found[e][lane] = value;
          }
        }
      }
    }
  }

  /** Where a lane is least and greatest. NaN is passed over. */
  private int[] extremeCells(LaneArray u, int lane) {
    int[] cells = new int[2];
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int cell = 0; cell < centres.length; cell++) {
      double value = u.get(lines.index(cell, lane));
      if (value < least) {
        least = value;
        cells[0] = cell;
      }
      if (value > greatest) {
        greatest = value;
        cells[1] = cell;
      }
    }
    return cells;
  }
}
