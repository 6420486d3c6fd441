package org.pointlaw.internal.cpu;

import java.util.Arrays;
import org.pointlaw.internal.backend.GridJob;
import org.pointlaw.internal.backend.GridJob.Coupling;
import org.pointlaw.internal.expression.Calculus;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.sweep.LaneArray;

/** The coupled stencils written plainly, one column of the grid at a time. */
final class ScalarPlaneKernel implements PlaneKernel {
  private final GridJob job;
  private final int rows;
  private final double theta;
  private final Formula speed;
  private final Formula curvature;
  private final Formula source;
  private final double[] column;

  /** Each row's x-derivative, from the left and from the right. */
  private final double[] back;

  private final double[] ahead;

  /** How fast each row's value falls. */
  private final double[] loss;

  private double x;
  private double time;

  ScalarPlaneKernel(GridJob job) {
    this.job = job;
    rows = job.rowCount();
    theta = job.stepping().effectiveTheta();
    speed = Formula.of(job.equation().speed());
    curvature = Formula.of(Calculus.derivative(job.equation().speed(), Expr.U));
    source = Formula.of(job.equation().source());
    column = new double[rows];
    back = new double[rows];
    ahead = new double[rows];
    loss = new double[rows];
  }

  @Override
  public void stage(Task task, int firstCell, int cells) {
    time = task.time();
    for (int cell = firstCell; cell < firstCell + cells; cell++) {
      x = job.domain().centre(cell);
      int j = MARGIN + cell;
      readColumn(task.from(), j);
      findLosses();
      for (int k = 0; k < rows; k++) {
        double start = task.start()[k].get(j);
        task.to()[k].set(j, start + task.weight() * (column[k] - start - task.dt() * loss[k]));
      }
    }
  }

  private void readColumn(LaneArray[] from, int j) {
    double dx = job.domain().dx();
    for (int k = 0; k < rows; k++) {
      LaneArray row = from[k];
      column[k] = row.get(j);
      back[k] = (face(row, j, 1) - face(row, j - 1, 1)) / dx;
      ahead[k] = (face(row, j + 1, -1) - face(row, j, -1)) / dx;
    }
  }

  private double face(LaneArray row, int j, int side) {
    return row.get(j)
        + side * Reconstruction.halfSlope(row.get(j - 1), row.get(j), row.get(j + 1), theta);
  }

  private void findLosses() {
    Arrays.fill(loss, 0);
    if (job.coupling() == Coupling.APPENDIX) {
      addAppendixFlux();
    } else if (job.isNonlocal()) {
      addNonlocalFlux();
    } else {
      for (int k = 0; k < rows; k++) {
        loss[k] = upwind(at(speed, k), back[k], ahead[k]);
      }
    }
    if (job.coupling() == Coupling.CDF) {
      addSourceOfCdf();
    } else if (job.equation().hasSource()) {
      addSourceOfDensity();
    }
  }

  /** Mass crosses level k upward at the rate a'(U) F_x. The rows' derivatives sum to 0. */
  private void addNonlocalFlux() {
    double sumBack = 0;
    double sumAhead = 0;
    for (int k = 0; k < job.split(); k++) {
      sumBack += back[k];
      sumAhead += ahead[k];
      transfer(k, upwind(at(speed, k), sumBack, sumAhead));
    }
    sumBack = 0;
    sumAhead = 0;
    for (int k = rows - 2; k >= job.split(); k--) {
      sumBack -= back[k + 1];
      sumAhead -= ahead[k + 1];
      transfer(k, upwind(at(speed, k), sumBack, sumAhead));
    }
  }

  /** The flux {@code a'' ∫f + a' f} of each row, upwinded by that row's a' alone. */
  private void addAppendixFlux() {
    double sumBack = 0;
    double sumAhead = 0;
    for (int k = 0; k < rows; k++) {
      double a1 = at(speed, k);
      double a2 = at(curvature, k) / job.inverseWidths()[k];
      double fromLeft = a2 * (sumBack + back[k] / 2) + a1 * back[k];
      double fromRight = a2 * (sumAhead + ahead[k] / 2) + a1 * ahead[k];
      loss[k] = a1 > 0 ? fromLeft : a1 < 0 ? fromRight : (fromLeft + fromRight) / 2;
      sumBack += back[k];
      sumAhead += ahead[k];
    }
  }

  private void addSourceOfCdf() {
    for (int k = 0; k < rows; k++) {
      double fromBelow = levelFace(k, 1) - levelFace(k - 1, 1);
      double fromAbove = levelFace(k + 1, -1) - levelFace(k, -1);
      loss[k] += upwind(at(source, k), fromBelow, fromAbove) * job.inverseWidths()[k];
    }
  }

  private void addSourceOfDensity() {
    for (int k = 0; k < rows - 1; k++) {
      transfer(k, upwind(at(source, k), levelFace(k, 1), levelFace(k + 1, -1)));
    }
  }

  /** Row k's CDF or density, reconstructed at its upper or lower face. */
  private double levelFace(int k, int side) {
    return height(k)
        + side * Reconstruction.halfSlope(height(k - 1), height(k), height(k + 1), theta);
  }

  private double height(int k) {
    int row = Math.max(0, Math.min(rows - 1, k));
    return job.coupling() == Coupling.CDF ? column[row] : column[row] * job.inverseWidths()[row];
  }

  private void transfer(int level, double upward) {
    loss[level] += upward;
    loss[level + 1] -= upward;
  }

  private static double upwind(double velocity, double ifPositive, double ifNegative) {
    return velocity * (velocity > 0 ? ifPositive : ifNegative);
  }

  private double at(Formula formula, int level) {
    return formula.at(job.state(level), x, time, Formula.NO_VARIABLES);
  }
}
