package org.pointlaw.internal.cpu;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pointlaw.internal.backend.SystemJob;
import org.pointlaw.internal.backend.Upwinding;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.problem.LinearSystem;
import org.pointlaw.internal.problem.Scheme.Stage;
import org.pointlaw.internal.sweep.LaneArray;

/** The stencil of {@link Upwinding} written plainly, for one sample. */
final class ScalarSystemKernel implements SystemKernel {
  private final Lines lines;
  private final int size;
  private final int cells;
  private final int firstUnknown;
  private final Formula[] sources;
  private final Formula stiffness;
  private final Formula speed;

  /** For each pair of components, the entries of the matrix, of ahead and of behind. */
  private final Formula[] formulas;

  private final double[][] coefficients;

  /** By component and face: face j is the one behind cell j. */
  private final double[][] left;

  private final double[][] right;

  /** The random variables, then the unknowns in one cell, then the nodes of the fields. */
  private double[] arguments = {};

  ScalarSystemKernel(SystemJob job, Lines lines) {
    this.lines = lines;
    size = job.system().size();
    cells = lines.domain.cells();
    firstUnknown = job.variables().size();
    Map<Expr, Expr> slots = new HashMap<>();
    for (int k = 0; k < size; k++) {
      slots.put(LinearSystem.unknown(k), Expr.random(firstUnknown + k));
    }
    sources =
        job.system().sources().stream()
            .map(source -> Formula.of(source.substitute(slots)))
            .toArray(Formula[]::new);
    stiffness = Formula.of(job.stiffness().substitute(slots));
    Upwinding upwinding = job.upwinding();
    speed = Formula.of(upwinding.speed());
    List<Expr[][]> matrices = List.of(upwinding.matrix(), upwinding.ahead(), upwinding.behind());
    formulas = new Formula[3 * size * size];
    Arrays.setAll(formulas, n -> Formula.of(matrices.get(n % 3)[n / 3 / size][n / 3 % size]));
    coefficients = new double[cells][formulas.length];
    left = new double[size][cells + 1];
    right = new double[size][cells + 1];
  }

  @Override
  public void variablesChanged() {
    double[] w = lines.variables[0];
    arguments = Arrays.copyOf(w, w.length + size);
    System.arraycopy(w, firstUnknown, arguments, firstUnknown + size, w.length - firstUnknown);
  }

  @Override
  public void upwind(LaneArray[] entries, double[] speeds) {
    double[] near = new double[Upwinding.CELLS * entries.length];
    speeds[0] = 0;
    for (int cell = 0; cell < cells; cell++) {
      for (int n = 0; n < near.length; n++) {
        near[n] = entries[n / Upwinding.CELLS].get(lines.index(cell + n % Upwinding.CELLS - 1, 0));
      }
      Arrays.setAll(coefficients[cell], n -> formulas[n].at(0, 0, 0, near));
      double own = speed.at(0, 0, 0, near);
      speeds[0] = own > speeds[0] ? own : speeds[0];
    }
  }

  @Override
  public void raiseStiffness(LaneArray[] z, double[] time, double[] found) {
    for (int cell = 0; cell < cells; cell++) {
      readCell(z, cell);
      double own = stiffness.at(0, lines.domain.centre(cell), time[0], arguments);
      found[0] = own > found[0] ? own : found[0];
    }
  }

  private void readCell(LaneArray[] z, int cell) {
    for (int k = 0; k < size; k++) {
      arguments[firstUnknown + k] = z[k].get(lines.index(cell, 0));
    }
  }

  @Override
  public void stage(int number, LaneArray[] from, LaneArray[] start, LaneArray[] to) {
    Stage stage = lines.stepping.scheme().stages().get(number);
    for (int k = 0; k < size; k++) {
      reconstruct(from[k], left[k], right[k]);
    }
    double dt = lines.dt[0];
    double t = lines.time[0] + stage.delay() * dt;
    for (int cell = 0; cell < cells; cell++) {
      readCell(from, cell);
      int index = lines.index(cell, 0);
      for (int i = 0; i < size; i++) {
        double source = sources[i].at(0, lines.domain.centre(cell), t, arguments);
        double change = dt * source - dt / lines.domain.dx() * outflow(i, cell);
        double before = start[i].get(index);
        to[i].set(index, before + stage.weight() * (arguments[firstUnknown + i] - before + change));
      }
    }
  }

  private void reconstruct(LaneArray u, double[] l, double[] r) {
    double theta = lines.stepping.effectiveTheta();
    for (int cell = -1; cell <= cells; cell++) {
      int j = lines.index(cell, 0);
      double half = Reconstruction.halfSlope(u.get(j - 1), u.get(j), u.get(j + 1), theta);
      if (cell < cells) {
        l[cell + 1] = u.get(j) + half;
      }
      if (cell >= 0) {
        r[cell] = u.get(j) - half;
      }
    }
  }

  private double outflow(int row, int cell) {
    double[] c = coefficients[cell];
    double sum = 0;
    for (int k = 0, n = 3 * size * row; k < size; k++, n += 3) {
      sum +=
          c[n] * (left[k][cell + 1] - left[k][cell])
              + c[n + 1] * (right[k][cell + 1] - left[k][cell + 1])
              - c[n + 2] * (right[k][cell] - left[k][cell]);
    }
    return sum;
  }
}
