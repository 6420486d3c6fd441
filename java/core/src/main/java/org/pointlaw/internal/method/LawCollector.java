package org.pointlaw.internal.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.plan.Plan;
import org.pointlaw.internal.plan.waves.JointLaw;
import org.pointlaw.internal.problem.JointOutput;
import org.pointlaw.internal.problem.JointOutput.Probe;
import org.pointlaw.internal.problem.Observable;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.result.JointVariable;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.Units;
import org.pointlaw.internal.result.statistics.Bins;
import org.pointlaw.internal.result.statistics.Levels;
import org.pointlaw.internal.support.io.Text;

/**
 * Collects the laws that a method finds, of each reported observable and of several together.
 * Threads may fill in different cells at once.
 */
public final class LawCollector {
  /** The covariance of two numbered values. */
  public interface Covariances {
    double of(int first, int second);
  }

  private final Problem problem;
  private final List<String> names;
  private final List<Integer> reported;
  private final List<Levels> levels;
  private final JointOutput wanted;
  private final int times;
  private final int cells;
  private final List<Bins> pairAxes;
  private final List<Bins> pointAxes;
  private final List<PointLaw[][]> laws;

  /** By the second of the reported observables, the first, the time and the cell. */
  private final double[][][][] covariances;

  private final double[][] pairDensity;
  private final double[][] pointMeans;
  private final double[][] pointCovariances;
  private final double[][] pointDensity;

  public LawCollector(Plan<?> plan) {
    problem = plan.problem();
    names = problem.output().observables().stream().map(Observable::name).toList();
    reported = problem.output().reported();
    levels = plan.levels();
    wanted = problem.output().joint();
    times = problem.output().times().length;
    cells = problem.domain().cells();
    pairAxes = pairAxes(plan);
    pointAxes = pointAxes(plan);
    laws =
        problem.output().withLaws().stream()
            .map(k -> new PointLaw[times][k < names.size() ? cells : 1])
            .toList();
    covariances = new double[reported.size()][][][];
    Arrays.setAll(covariances, second -> new double[second][times][cells]);
    pairDensity = new double[times][pairAxes.isEmpty() ? 0 : cells * Bins.boxes(pairAxes)];
    pointMeans = new double[times][wanted.points().size()];
    pointCovariances = new double[times][wanted.points().size() * wanted.points().size()];
    pointDensity = new double[times][];
  }

  /** The axes of the joint density that is reported in every cell. */
  public static List<Bins> pairAxes(Plan<?> plan) {
    Problem problem = plan.problem();
    return problem.output().joint().pair().stream()
        .map(k -> plan.levels().get(k).bins(problem.jointBins()))
        .toList();
  }

  /** The axes of the named points' density. */
  public static List<Bins> pointAxes(Plan<?> plan) {
    JointOutput wanted = plan.problem().output().joint();
    return wanted.points().stream()
        .map(point -> plan.levels().get(point.component()).bins(wanted.pointBins()))
        .toList();
  }

  /** Takes the law of all the components in a cell. */
  public void setCell(int time, int cell, JointLaw law) {
    for (int n = 0; n < reported.size(); n++) {
      setLaw(n, time, cell, law.marginal(reported.get(n), levels.get(reported.get(n))));
    }
    double[] masses = pairAxes.isEmpty() ? new double[0] : law.masses(wanted.pair(), pairAxes);
    setJoint(time, cell, (a, b) -> law.covariance(reported.get(a), reported.get(b)), masses);
  }

  /** Takes the law of the nth of the reported observables and quantities. */
  public void setLaw(int n, int time, int cell, PointLaw law) {
    laws.get(n)[time][cell] = law;
  }

  /** The same at every time and cell. */
  public void setLaws(int n, PointLaw[][] all) {
    System.arraycopy(all, 0, laws.get(n), 0, all.length);
  }

  /** Follows the observables' own laws in the cell, and counts them likewise. */
  public void setJoint(int time, int cell, Covariances covariance, double[] masses) {
    for (int second = 0; second < reported.size(); second++) {
      for (int first = 0; first < second; first++) {
        double most =
            Math.sqrt(laws.get(first)[time][cell].variance())
                * Math.sqrt(laws.get(second)[time][cell].variance());
        covariances[second][first][time][cell] =
            new Interval(-most, most).clamp(covariance.of(first, second)) + 0.0;
      }
    }
    double[] density = density(masses, wanted.pair(), pairAxes);
    System.arraycopy(density, 0, pairDensity[time], cell * density.length, density.length);
  }

  /** Takes the law of the named points. */
  public void setPoints(int time, JointLaw law) {
    List<Integer> all = IntStream.range(0, pointAxes.size()).boxed().toList();
    setPoints(time, law::mean, law::covariance, law.masses(all, pointAxes));
  }

  public void setPoints(
      int time, IntToDoubleFunction mean, Covariances covariance, double[] masses) {
    int count = pointAxes.size();
    Arrays.setAll(pointMeans[time], mean);
    Arrays.setAll(pointCovariances[time], n -> covariance.of(n / count, n % count));
    pointDensity[time] =
        density(masses, wanted.points().stream().map(Probe::component).toList(), pointAxes);
  }

  private double[] density(double[] masses, List<Integer> components, List<Bins> axes) {
    double volume = 1;
    for (int i = 0; i < axes.size(); i++) {
      volume *= levels.get(components.get(i)).range().width() / axes.get(i).count();
    }
    double box = volume;
    return Arrays.stream(masses).map(mass -> mass / box).toArray();
  }

  public Job.Outcome outcome(Map<String, String> facts) {
    List<JointVariable> variables = new ArrayList<>();
    for (int first = 0; first < reported.size(); first++) {
      for (int second = first + 1; second < reported.size(); second++) {
        List<Integer> both = List.of(reported.get(first), reported.get(second));
        List<String> pair = both.stream().map(names::get).toList();
        variables.add(
            JointVariable.field(
                String.join("_", pair) + JointVariable.COVARIANCE,
                "covariance of " + String.join(" and ", pair),
                Units.product(units(both), 1),
                List.of(),
                covariances[second][first]));
      }
    }
    if (!pairAxes.isEmpty()) {
      addPair(variables);
    }
    if (!pointAxes.isEmpty()) {
      addPoints(variables);
    }
    return new Job.Outcome(laws, variables, facts);
  }

  private void addPair(List<JointVariable> variables) {
    List<String> pair = wanted.pair().stream().map(names::get).toList();
    List<JointVariable> axes =
        wanted.pair().stream()
            .map(k -> axis(names.get(k), names.get(k), k, problem.jointBins()))
            .toList();
    variables.addAll(axes);
    variables.add(
        JointVariable.field(
            String.join("_", pair) + "_pdf",
            "joint density of " + String.join(" and ", pair),
            Units.product(units(wanted.pair()), -1),
            axes,
            pairDensity));
  }

  private void addPoints(List<JointVariable> variables) {
    List<Probe> points = wanted.points();
    double[] numbers = IntStream.rangeClosed(1, points.size()).asDoubleStream().toArray();
    double[] places =
        points.stream().mapToDouble(point -> problem.domain().centre(point.cell())).toArray();
    JointVariable point =
        JointVariable.axis(JointVariable.POINT, "number of a named point", "", numbers);
    JointVariable other =
        JointVariable.axis(JointVariable.OTHER_POINT, "number of a named point", "", numbers);
    List<JointVariable> axes = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      int k = points.get(i).component();
      String meaning = names.get(k) + " at x = " + Text.number(places[i]);
      axes.add(axis(JointVariable.POINT + (i + 1), meaning, k, wanted.pointBins()));
    }
    variables.addAll(List.of(point, other));
    variables.add(
        new JointVariable(
            "point_x",
            "centre of the point's cell",
            problem.output().units().getOrDefault("x", ""),
            List.of(JointVariable.POINT),
            new double[][] {places}));
    variables.addAll(axes);
    variables.add(
        JointVariable.series("point_mean", "mean at the point", "", List.of(point), pointMeans));
    variables.add(
        JointVariable.series(
            "point_covariance",
            "covariance of two points",
            "",
            List.of(point, other),
            pointCovariances));
    variables.add(
        JointVariable.series(
            "point_pdf",
            "joint density of the points",
            Units.product(units(points.stream().map(Probe::component).toList()), -1),
            axes,
            pointDensity));
  }

  private JointVariable axis(String name, String meaning, int component, int bins) {
    Interval range = levels.get(component).range();
    return JointVariable.bins(
        name, meaning, units(List.of(component)).get(0), range.low(), range.high(), bins);
  }

  private List<String> units(List<Integer> components) {
    return components.stream()
        .map(k -> problem.output().units().getOrDefault(names.get(k), ""))
        .toList();
  }
}
