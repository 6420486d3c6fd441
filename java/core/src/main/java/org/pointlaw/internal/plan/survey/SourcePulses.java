package org.pointlaw.internal.plan.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.expression.enclosure.BreakPoints;
import org.pointlaw.internal.plan.survey.DataCurve.Start;
import org.pointlaw.internal.problem.ScalarModel;

/**
 * Finds where a source is confined in both x and t, as a brief release from an outfall is. Such a
 * pulse may meet none of the characteristics that are followed from the data. Thread-safe.
 */
final class SourcePulses {
  private static final int MOST_CUTS = 1024;
  private static final int PER_AXIS = 6;

  private final Interval places;
  private final Interval times;
  private final BreakPoints inPlace;
  private final BreakPoints inTime;

  SourcePulses(ScalarModel model, double horizon) {
    List<Expr> source = List.of(model.equation().source());
    places = model.domain().interior();
    times = new Interval(0, horizon);
    inPlace = new BreakPoints(source, Expr.X, Kind.TIME);
    inTime = new BreakPoints(source, Expr.T, Kind.SPACE);
  }

  /** Some places and times at which pulses begin. They have no values. */
  List<Start> starts(double[] w) {
    List<Start> starts = new ArrayList<>();
    double[] xs = inTime.clearance().isUnlimited() ? new double[0] : finest(inPlace, places, w);
    for (double t : xs.length == 0 ? xs : finest(inTime, times, w)) {
      Arrays.stream(xs).forEach(x -> starts.add(new Start(x, t, Double.NaN)));
    }
    return starts;
  }

  /** Whether some pulse is narrower than a few times the given width. */
  boolean isNarrow(double[] w, double width) {
    double[] xs = starts(w).stream().mapToDouble(Start::x).distinct().sorted().toArray();
    return IntStream.range(1, xs.length).anyMatch(i -> xs[i] - xs[i - 1] < 2 * width);
  }

  /** The cuts with the nearest neighbours, of those that are not the lower side of a break. */
  private static double[] finest(BreakPoints points, Interval interval, double[] w) {
    double[] cuts = points.in(interval, w, MOST_CUTS).among(new double[] {interval.high()});
    double twins = 1e-9 * interval.width();
    return IntStream.range(0, cuts.length - 1)
        .filter(i -> cuts[i + 1] - cuts[i] > twins)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> cuts[i + 1] - cuts[i]))
        .limit(PER_AXIS)
        .mapToDouble(i -> cuts[i])
        .toArray();
  }
}
