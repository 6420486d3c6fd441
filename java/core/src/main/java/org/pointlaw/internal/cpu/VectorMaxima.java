package org.pointlaw.internal.cpu;

import java.util.List;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.sweep.LaneArray;
import org.pointlaw.internal.sweep.Sweep;
import org.pointlaw.internal.sweep.SweepBuilder;
import org.pointlaw.internal.sweep.VectorShape;

/** Finds all the maxima of all the lanes in one sweep. */
final class VectorMaxima implements LineKernel.Maxima {
  private final Lines lines;
  private final LineCoefficients coefficients;
  private final int valuesPort;
  private final LaneArray results;
  private final Sweep sweep;

  VectorMaxima(Lines lines, VectorShape shape, List<Expr> expressions) {
    this.lines = lines;
    SweepBuilder builder = new SweepBuilder(shape);
    coefficients = new LineCoefficients(lines, builder);
    valuesPort = builder.port();
    int resultsPort = builder.port();
    for (int e = 0; e < expressions.size(); e++) {
      builder.storeMaximum(
          resultsPort, e, coefficients.evaluate(expressions.get(e), builder.stream(valuesPort, 0)));
    }
    results = new LaneArray(shape.precision(), expressions.size() * lines.lanes);
    sweep = coefficients.build(0);
    sweep.bind(resultsPort, results, 0);
  }

  LineCoefficients coefficients() {
    return coefficients;
  }

  @Override
  public void raise(LaneArray u, double[] time, double[][] found) {
    int lanes = lines.lanes;
    results.fill(0, found.length * lanes, Double.NEGATIVE_INFINITY);
    coefficients.refresh(time, 0);
    sweep.bind(valuesPort, u, lines.index(0, 0));
    sweep.run(lines.domain.cells() * lanes);
    for (int e = 0; e < found.length; e++) {
      for (int lane = 0; lane < lanes; lane++) {
        found[e][lane] = Math.max(found[e][lane], results.get(e * lanes + lane));
      }
    }
  }
}
