package org.pointlaw.internal.backend.cpu.stencil;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pointlaw.internal.backend.cpu.sweep.LaneArray;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.scheme.Reduction;

/** Keeps the quantities of a batch of lines, by their {@link Reduction}s. */
final class LaneQuantities {
  private static final int VALUE = Reduction.VALUE.variable().index();
  private static final int READING = Reduction.READING.variable().index();
  private static final int EARLIER_READING = Reduction.EARLIER_READING.variable().index();
  private static final int STEP = Reduction.STEP.variable().index();

  /** A loop over so few does not repay the warming of a vector loop. */
  private static final int FEW_CELLS = 4;

  private final Lines lines;
  private final Kept[] quantities;
  private final boolean followsSteps;

  private final class Kept {
    final Reduction reduction;
    final LaneArray terms = lines.newArray();
    final Runnable sweep;
    final Formula update;
    final double[] readings = new double[lines.lanes];
    final double[] times = new double[lines.lanes];

    /** By lane, the unknowns of the update. */
    final double[][] arguments = new double[lines.lanes][4];

    Kept(Reduction reduction, LineStepper stepper) {
      this.reduction = reduction;
      int cells = reduction.endCell() - reduction.firstCell();
      sweep =
          stepper.storing(
              reduction.everyStep() && cells > FEW_CELLS ? lines.shape : lines.shape.scalar(),
              reduction.term(),
              terms,
              reduction.firstCell(),
              reduction.endCell());
      update =
          Formula.of(reduction.update().at(IntStream.range(0, 4).mapToObj(Expr::random).toList()));
    }

    void update() {
      sweep.run();
      int lanes = lines.lanes;
      Arrays.fill(readings, reduction.sums() ? 0 : Double.NEGATIVE_INFINITY);
      for (int cell = reduction.firstCell(); cell < reduction.endCell(); cell++) {
        int first = lines.index(cell, 0);
        for (int lane = 0; lane < lanes; lane++) {
          double term = terms.get(first + lane);
          if (reduction.sums()) {
            readings[lane] += term;
          } else if (term > readings[lane] || Double.isNaN(term)) {
            readings[lane] = term;
          }
        }
      }
      for (int lane = 0; lane < lanes; lane++) {
        double[] own = arguments[lane];
        own[EARLIER_READING] = own[READING];
        own[READING] = readings[lane];
        own[STEP] = lines.time[lane] - times[lane];
        own[VALUE] = update.at(0, 0, lines.time[lane], own);
        times[lane] = lines.time[lane];
      }
    }
  }

  LaneQuantities(List<Reduction> reductions, Lines lines, LineStepper stepper) {
    this.lines = lines;
    quantities = reductions.stream().map(each -> new Kept(each, stepper)).toArray(Kept[]::new);
    followsSteps = reductions.stream().anyMatch(Reduction::everyStep);
  }

  int count() {
    return quantities.length;
  }

  /** Whether {@link #afterStep} must follow every step. */
  boolean followsSteps() {
    return followsSteps;
  }

  /** Once the lanes are loaded. */
  void start() {
    for (Kept kept : quantities) {
      Arrays.fill(kept.times, 0);
      for (double[] own : kept.arguments) {
        own[VALUE] = kept.reduction.start();
        own[READING] = 0;
      }
    }
    afterStep();
  }

  void afterStep() {
    for (Kept kept : quantities) {
      if (kept.reduction.everyStep()) {
        kept.update();
      }
    }
  }

  /** At an output time, for each lane. */
  double[] values(int quantity) {
    Kept kept = quantities[quantity];
    if (!kept.reduction.everyStep()) {
      kept.update();
    }
    return Arrays.stream(kept.arguments).mapToDouble(own -> own[VALUE]).toArray();
  }
}
