package org.pointlaw.internal.survey;

import java.util.ArrayList;
import java.util.List;
import org.pointlaw.internal.backend.FluxShape;
import org.pointlaw.internal.backend.SpeedBound;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.Model;

/** What a model's solution does up to a time, as far as a few hundred samples tell. */
public final class Survey {
  /** The probability beyond each end of the {@link #bulk}, for each variable. */
  public static final double BULK_TAIL = 1e-5;

  /** The same for the {@link #reach}. */
  public static final double FAR_TAIL = 1e-10;

  private static final int SCENARIOS = 128;

  /** The width of the bulk over that of ordinary samples: 1.6 for a normal law. */
  private static final double LONG_TAILS = 4;

  private final Model model;
  private final double horizon;
  private final Workers workers;
  private final Scenarios scenarios;
  private final ValueSurvey values;
  private final Interval usual;
  private final Interval bulk;
  private final Interval reach;
  private final FluxShape shape;

  /** Surveys a model, and refuses one whose data or coefficients are not finite. */
  public Survey(Model model, double horizon, Workers workers) {
    this.model = model;
    this.horizon = horizon;
    this.workers = workers;
    scenarios = new Scenarios(model, SCENARIOS);
    values = new ValueSurvey(model, horizon);
    List<double[]> ordinary = scenarios.ordinary();
    values.checkCoefficients(ordinary.get(0));
    List<double[]> far = scenarios.extreme(FAR_TAIL, FAR_TAIL);
    usual = hull(ordinary, true);
    bulk = usual.hull(hull(scenarios.extreme(BULK_TAIL, BULK_TAIL), false));
    reach = bulk.hull(hull(far, false));
    shape = Curvatures.of(model.equation(), bulk, reach, both(ordinary, far));
  }

  /** Holds all but a sliver of the solution's values. */
  public Interval bulk() {
    return bulk;
  }

  /** The bulk, less any tails so long that they would leave few levels for the rest of the law. */
  public Interval body() {
    boolean longTails = usual.width() > 0 && bulk.width() > LONG_TAILS * usual.width();
    if (!longTails || scenarios.areBounded()) {
      return bulk;
    }
    Interval wide = usual.padded(usual.width() / 2);
    return new Interval(bulk.clamp(wide.low()), bulk.clamp(wide.high()));
  }

  /** Holds every value that a run is likely to meet. */
  public Interval reach() {
    return reach;
  }

  public FluxShape shape() {
    return shape;
  }

  /** The spread of the values or, if they are all equal but for rounding, their size. */
  public double scale() {
    boolean constant = bulk.width() <= 4096 * Math.ulp(bulk.magnitude());
    return constant ? new Interval(0, bulk.magnitude()).scale() : bulk.width();
  }

  /** The law of the time at which a sample's first shock forms, for use at these times. */
  public Breaking breaking(double[] times) {
    return model.equation().canShock()
        ? Breaking.of(model, this, times, scenarios.extreme(FAR_TAIL, FAR_TAIL), workers)
        : Breaking.NEVER;
  }

  /** Whether, of any two samples, one has data that are nowhere below the other's. */
  public boolean samplesAreOrdered() {
    List<double[]> tried = both(scenarios.ordinary(), scenarios.extreme(BULK_TAIL, BULK_TAIL));
    return Ordering.holds(model, horizon, tried, 1e-9 * scale() + 8 * Math.ulp(bulk.magnitude()));
  }

  /** The largest speed that any of so many samples is likely to reach. */
  public double fastest(long samples) {
    List<double[]> tried = both(scenarios.ordinary(), scenarios.extreme(0.01 / samples, FAR_TAIL));
    Double[] speeds = new Double[tried.size()];
    if (model.equation().hasFlux()) {
      SpeedBound bound = new SpeedBound(model.equation(), shape);
      Interval[] taken = values.of(tried, false, workers);
      workers.fill(speeds, n -> bound.over(taken[n].low(), taken[n].high(), tried.get(n)));
    } else {
      boolean random = model.equation().speed().dependsOn(Kind.RANDOM);
      workers.fill(speeds, n -> random || n == 0 ? fastestVelocity(tried.get(n)) : 0);
    }
    return List.of(speeds).stream().filter(Double::isFinite).reduce(0.0, Math::max);
  }

  private double fastestVelocity(double[] w) {
    Equation equation = model.equation();
    Formula velocity = Formula.of(equation.speed());
    double fastest = 0;
    for (double t : new Interval(0, horizon).points(equation.dependsOn(Kind.TIME) ? 65 : 2)) {
      for (double x : model.domain().centres()) {
        fastest = Math.max(fastest, Math.abs(velocity.at(0, x, t, w)));
      }
    }
    return fastest;
  }

  /** An interval, widened by up to a margin at each end at which the equation stays finite. */
  public Interval widenedWhereDefined(Interval interval, double margin) {
    return new Interval(
        lastDefined(interval.low(), interval.low() - margin),
        lastDefined(interval.high(), interval.high() + margin));
  }

  private double lastDefined(double inside, double outside) {
    Equation equation = model.equation();
    Formula all = Formula.of(equation.coefficient().plus(equation.speed()).plus(equation.source()));
    double[] w = scenarios.ordinary().get(0);
    double x = model.domain().centre(model.domain().cells() / 2);
    double good = inside;
    double bad = outside;
    for (int halving = 0; halving < 60 && good != bad; halving++) {
      double tried = halving == 0 ? bad : (good + bad) / 2;
      if (Double.isFinite(all.at(tried, x, 0, w))) {
        good = tried;
      } else {
        bad = tried;
      }
    }
    return good;
  }

  private Interval hull(List<double[]> tried, boolean strict) {
    return ValueSurvey.hull(values.of(tried, strict, workers));
  }

  private static List<double[]> both(List<double[]> first, List<double[]> second) {
    List<double[]> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }
}
