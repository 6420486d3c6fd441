package org.pointlaw.internal.plan.waves;

import java.util.Arrays;
import java.util.List;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.problem.InitialData;
import org.pointlaw.internal.result.statistics.Bins;
import org.pointlaw.internal.support.io.Text;

/** The two-point density {@code f0(x, y, U, V)} of two waves, as the user states it. */
public final class StatedDensity implements DataLaw {
  private static final int BINS = 64;
  private static final double MASS_SLACK = 0.02;

  /** The nodes of Gauss's rule of two points, in a bin. */
  private static final double[] NODES = {0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)};

  private final Formula density;
  private final Bins first;
  private final Bins second;

  /** The ranges must hold the mass. */
  public StatedDensity(InitialData.Density data, Interval firstRange, Interval secondRange) {
    density = Formula.of(data.value());
    first = Bins.of(firstRange, BINS, 0);
    second = Bins.of(secondRange, BINS, 0);
  }

  /** There must be one arrival of each wave, in order. */
  @Override
  public JointLaw at(List<TracedWave> arrivals) {
    double x = arrivals.get(0).foot().place();
    double y = arrivals.get(1).foot().place();
    Sums sums = integrate(x, y, first, second);
    return sums.lattice().law(sums.moments());
  }

  private record Sums(Lattice lattice, PairMoments moments) {}

  /** Refuses a density whose mass is not 1. */
  private Sums integrate(double x, double y, Bins us, Bins vs) {
    double[] sums = new double[5];
    Lattice lattice = new Lattice(us, vs, masses(x, y, us, vs, sums));
    double total = lattice.total();
    if (!(Math.abs(total - 1) <= MASS_SLACK)) {
      throw new InvalidInputException(
          ("initial.joint_pdf has mass %s, not 1, at x = %s, y = %s. It must be a density in U and"
                  + " V, and output.range must hold it without being many times wider")
              .formatted(Text.number(total, 3), Text.number(x), Text.number(y)));
    }
    double u = sums[0] / total;
    double v = sums[1] / total;
    return new Sums(
        lattice,
        new PairMoments(
            us.edges()[0] + u,
            vs.edges()[0] + v,
            sums[2] / total - u * u,
            sums[3] / total - v * v,
            sums[4] / total - u * v));
  }

  /** Also adds up the moments about the grid's lowest corner. */
  private double[] masses(double x, double y, Bins us, Bins vs, double[] sums) {
    double[] masses = new double[us.count() * vs.count()];
    double weight = (us.at(0, 1) - us.at(0, 0)) * (vs.at(0, 1) - vs.at(0, 0)) / 4;
    double[] level = new double[1];
    for (int i = 0; i < 2 * us.count(); i++) {
      for (int j = 0; j < 2 * vs.count(); j++) {
        double u = us.at(i / 2, NODES[i % 2]);
        level[0] = vs.at(j / 2, NODES[j % 2]);
        double mass = weight * density.at(u, x, y, level);
        if (!(mass >= 0 && Double.isFinite(mass))) {
          throw new InvalidInputException(
              "initial.joint_pdf is negative or not finite at x = %s, y = %s, U = %s, V = %s"
                  .formatted(
                      Text.number(x), Text.number(y), Text.number(u), Text.number(level[0])));
        }
        masses[i / 2 * vs.count() + j / 2] += mass;
        double du = u - us.edges()[0];
        double dv = level[0] - vs.edges()[0];
        sums[0] += mass * du;
        sums[1] += mass * dv;
        sums[2] += mass * du * du;
        sums[3] += mass * dv * dv;
        sums[4] += mass * du * dv;
      }
    }
    return masses;
  }

  @Override
  public Pairs pairs(double[] centres) {
    return new Pairs() {
      @Override
      public PairMoments moments(int x, int y) {
        return integrate(centres[x], centres[y], first, second).moments();
      }

      @Override
      public double[][] strips(int x, Bins bin, Bins axis) {
        return Arrays.stream(centres)
            .mapToObj(y -> masses(centres[x], y, bin, axis, new double[5]))
            .toArray(double[][]::new);
      }
    };
  }

  @Override
  public String origin() {
    return "as stated";
  }
}
