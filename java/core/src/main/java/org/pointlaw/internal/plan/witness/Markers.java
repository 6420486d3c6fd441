package org.pointlaw.internal.plan.witness;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.plan.survey.DataCurve;
import org.pointlaw.internal.plan.survey.DataCurve.Start;
import org.pointlaw.internal.plan.survey.Survey;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.ScalarModel;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.scheme.characteristic.Course;
import org.pointlaw.internal.scheme.characteristic.Foot;
import org.pointlaw.internal.scheme.characteristic.Tracer;
import org.pointlaw.internal.scheme.characteristic.Transport;
import org.pointlaw.internal.support.io.Text;

/**
 * Sends markers forward from a sample's data, and from every pulse in them. Methods that trace back
 * must find each marker's value where it lands, and no two markers may change places.
 */
final class Markers {
  private static final int CELLS = 16;
  private static final int MOST_MARKERS = 48;

  /** About the most steps for the markers of one sample. */
  private static final int MOST_STEPS = 20_000;

  /** How near a place and a value must be found, relative to the domain and the values' spread. */
  private static final double NEAR = 1e-6;

  private static final double CLOSE = 1e-3;

  private final Case own;
  private final ScalarModel model;
  private final Domain domain;
  private final Course forward;
  private final double scale;

  Markers(Case own) {
    this.own = own;
    model = own.model();
    domain = model.domain();
    scale = own.survey().typicalScale();
    forward = Course.ofValues(model.equation(), domain, own.survey().bounds(), scale);
  }

  /** For samples that are traced back. */
  Testimony hearOnSamples() {
    Transport transport = Transport.of(model, own.survey().bounds(), scale);
    return hear(
        w -> {
          Transport.Solver solver = transport.solver();
          return marker -> {
            Interval found = Interval.EMPTY;
            Interval feet = Interval.EMPTY;
            for (double x : around(marker.x())) {
              Foot foot = solver.footOf(x, marker.t(), w);
              found = found.including(solver.carried(foot, solver.dataAt(foot, w), marker.t(), w));
              feet = feet.including(along(foot.entry(), foot.place()));
            }
            return isBlurred(feet) || found.padded(slack(marker)).contains(marker.u());
          };
        });
  }

  /**
   * For the CDF: a level just under the marker's goes back to under its data, and one over, over.
   */
  Testimony hearOnLevels() {
    Course back = own.levels();
    return hear(
        w -> {
          LevelSets levels = new LevelSets(model, back, w);
          return marker -> {
            Interval excess = Interval.EMPTY;
            Interval feet = Interval.EMPTY;
            for (double x : around(marker.x())) {
              for (int side = -1; side <= 1; side += 2) {
                excess =
                    excess.including(
                        levels.excess(x, marker.u() + side * slack(marker), marker.t()));
                Tracer trace = levels.tracer();
                feet =
                    feet.including(
                        along(trace.entry(), trace.entry() == null ? trace.foot() : trace.time()));
              }
            }
            return excess.contains(0) || (isBlurred(feet) && !model.equation().canShock());
          };
        });
  }

  private double slack(Start marker) {
    return CLOSE * scale + NEAR * Math.abs(marker.u());
  }

  private double[] around(double x) {
    double near = NEAR * domain.length();
    return DoubleStream.of(x - near, x + near)
        .map(domain::wrap)
        .map(domain.interior()::clamp)
        .toArray();
  }

  /** A foot's place, as a share of the domain or of the time. */
  private double along(@Nullable Side entry, double place) {
    return DataCurve.parameter(domain, own.times()[own.times().length - 1], entry, place);
  }

  /** Where a flow has squeezed much of the data into one place, that place tells nothing. */
  private static boolean isBlurred(Interval feet) {
    return feet.width() > 20 * NEAR;
  }

  /** A sample's check says whether the planned method finds a marker's value at its place. */
  private Testimony hear(Function<double[], Predicate<Start>> checks) {
    List<double[]> samples = own.samples();
    return own.ofEach(samples, n -> hear(samples.get(n), checks.apply(samples.get(n))));
  }

  private Testimony hear(double[] w, Predicate<Start> check) {
    Tracer tracer = forward.tracer();
    List<Start> starts = starts(w);
    int heard = 0;
    for (double t : own.times()) {
      long limit = tracer.steps() + MOST_STEPS / own.times().length;
      double previous = Double.NEGATIVE_INFINITY;
      for (Start start : starts) {
        if (start.t() >= t || tracer.steps() > limit) {
          continue;
        }
        tracer.forward(start.x(), start.u(), start.t(), t, w);
        if (tracer.hasLeft() || !Double.isFinite(tracer.value())) {
          continue;
        }
        Start marker = new Start(domain.wrap(tracer.position()), t, tracer.value());
        if (model.equation().canShock() && tracer.position() < previous - NEAR * domain.length()) {
          return new Testimony(
              Testimony.Finding.SHOCK,
              "characteristics have crossed " + own.where(t, marker.x(), w));
        }
        previous = tracer.position();
        if (!check.test(marker)) {
          return Testimony.disagreeing(
              "a characteristic that was followed forward brings u = %s, and tracing back does not, %s"
                  .formatted(Text.number(marker.u()), own.where(t, marker.x(), w)));
        }
        heard++;
      }
    }
    return heard == 0
        ? Testimony.silent("no characteristic from the data stays in the domain")
        : Testimony.agreeing("characteristics that were followed forward agree");
  }

  /** Inside the gaps of the data curve, and so clear of its jumps. */
  private List<Start> starts(double[] w) {
    DataCurve curve = own.survey().curve();
    double[] nodes = curve.resolving(CELLS, w);
    List<Start> starts = new ArrayList<>();
    for (int i = 1; i < nodes.length; i += 1 + nodes.length / MOST_MARKERS) {
      if (nodes[i] - nodes[i - 1] > 1e-9) {
        starts.add(curve.at(new Interval(nodes[i - 1], nodes[i]).at(Survey.TYPICAL_SHARE), w));
      }
    }
    return starts;
  }
}
