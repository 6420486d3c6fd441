package org.pointlaw.internal.cpu;

import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.sweep.Value;

/** The formulas of {@link Reconstruction}, as parts of a sweep. */
final class VectorReconstruction {
  /** The states on either side of a face. */
  record Face(Value left, Value right) {}

  private VectorReconstruction() {}

  /** The face ahead of the cell that is the scheme's radius behind the newest, without WENO. */
  static Face linear(Value newest, Stepping stepping) {
    Value next = newest.previous();
    if (stepping.scheme() == Scheme.UPWIND) {
      return new Face(next, newest);
    }
    return behind(next, slope(newest, stepping.theta()), stepping.theta());
  }

  /** The {@link #limited} slope of the cell before the newest. */
  static Value slope(Value newest, double theta) {
    Value ahead = newest.minus(newest.previous());
    return limited(ahead.previous(), ahead, theta);
  }

  /** The face behind a cell, from its value and its {@link #limited} slope. */
  static Face behind(Value centre, Value slope, double theta) {
    return new Face(
        slope.timesPlus(theta / 2, centre).previous(), slope.timesPlus(-theta / 2, centre));
  }

  /** From the differences behind and ahead of a cell, its half slope divided by θ/2. */
  static Value limited(Value back, Value ahead, double theta) {
    return back.minmod(ahead, back.plus(ahead).times(0.5 / theta));
  }

  /** The WENO value at the face ahead of {@code centre}, from the four differences around it. */
  static Value weno(Value centre, Value d0, Value d1, Value d2, Value d3, Value floor) {
    return weightedChange(d0, d1, d2, d3, floor).timesPlus(1.0 / 6, centre);
  }

  /** The same for the face behind. The differences are still in the order of x. */
  static Value mirroredWeno(Value centre, Value d0, Value d1, Value d2, Value d3, Value floor) {
    return weightedChange(d3, d2, d1, d0, floor).timesPlus(-1.0 / 6, centre);
  }

  private static Value weightedChange(Value d0, Value d1, Value d2, Value d3, Value floor) {
    Value rough0 = roughness(d1.minus(d0), d1.timesPlus(-3, d0), floor);
    Value rough1 = roughness(d2.minus(d1), d1.plus(d2), floor);
    Value rough2 = roughness(d3.minus(d2), d2.timesPlus(-3, d3), floor);
    Value contrast = rough0.minus(rough2);
    Value weight0 = weight(contrast, rough0);
    Value weight1 = weight(contrast, rough1).times(6);
    Value weight2 = weight(contrast, rough2).times(3);
    Value weighted =
        weight0.timesPlus(
            d0.timesPlus(-2, d1.times(5)),
            weight1.timesPlus(d2.timesPlus(2, d1), weight2.times(d2.times(4).minus(d3))));
    return weighted.over(weight0.plus(weight1).plus(weight2));
  }

  private static Value roughness(Value curvature, Value slope, Value floor) {
    return curvature
        .times(13.0 / 12)
        .timesPlus(curvature, slope.times(0.25).timesPlus(slope, floor));
  }

  private static Value weight(Value contrast, Value roughness) {
    Value ratio = contrast.over(roughness);
    return ratio.times(ratio).plus(1);
  }
}
