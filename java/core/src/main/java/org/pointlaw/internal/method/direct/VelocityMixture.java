package org.pointlaw.internal.method.direct;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.plan.Plan;
import org.pointlaw.internal.plan.ScalarStudy;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.distribution.Moments;
import org.pointlaw.internal.result.JointVariable;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.statistics.Bins;
import org.pointlaw.internal.result.statistics.Levels;
import org.pointlaw.internal.result.statistics.PiecewiseCdf;
import org.pointlaw.internal.support.state.Snapshot;
import org.pointlaw.internal.support.state.Snapshot.Column;

/**
 * Adds up the laws of u given C, node by node, into the marginal law and the joint density. Threads
 * may add to different cells at once.
 */
final class VelocityMixture {
  private static final int SUMS = 6;

  private final Plan<ScalarStudy> plan;
  private final VelocityNodes velocity;
  private final double[] levels;
  private final Atoms atoms;
  private final int cells;
  private final Bins axis;

  /** By time, cell and level. */
  private final double[][][] cdf;

  /** By time and cell: the weight so far, an origin, and the first four moments about it. */
  private final double[][][] sums;

  private final double[][] density;

  /** The conditional CDFs will be given at these increasing levels. */
  VelocityMixture(Plan<ScalarStudy> plan, VelocityNodes velocity, double[] levels, Atoms atoms) {
    this.plan = plan;
    this.velocity = velocity;
    this.levels = levels;
    this.atoms = atoms;
    int times = plan.problem().output().times().length;
    cells = plan.problem().domain().cells();
    axis = plan.levels().get(0).bins(velocity.bins());
    cdf = new double[times][cells][levels.length];
    sums = new double[times][cells][SUMS];
    density = new double[times][cells * axis.count() * velocity.bins()];
  }

  void add(int time, int cell, VelocityNodes.Node node, double[] given, Moments moments) {
    double weight = node.weight();
    for (int k = 0; k < levels.length; k++) {
      cdf[time][cell][k] += weight * given[k];
    }
    add(sums[time][cell], weight, moments);
    PiecewiseCdf law = atoms.restore(levels, given);
    int bins = velocity.bins();
    double perMass =
        weight * bins / plan.levels().get(0).range().width() * bins / velocity.range().width();
    double below = law.at(axis.edges()[0]);
    for (int k = 0; k < bins; k++) {
      double above = law.at(axis.edges()[k + 1]);
      density[time][(cell * bins + k) * bins + node.bin()] += perMass * (above - below);
      below = above;
    }
  }

  private static void add(double[] own, double weight, Moments moments) {
    own[1] = own[0] == 0 ? moments.mean() : own[1];
    double d = moments.mean() - own[1];
    own[0] += weight;
    own[2] += weight * d;
    own[3] += weight * (moments.variance() + d * d);
    own[4] += weight * (moments.third() + d * (3 * moments.variance() + d * d));
    own[5] +=
        weight
            * (moments.fourth() + d * (4 * moments.third() + d * (6 * moments.variance() + d * d)));
  }

  /** A view of the sums, with a row for each time and cell. */
  Snapshot snapshot() {
    int boxes = axis.count() * velocity.bins();
    Map<String, Column> columns = new LinkedHashMap<>();
    double[] ends = {levels[0], levels[levels.length - 1]};
    columns.put("level_ends", new Column(2, row -> ends));
    columns.put("cdf_sums", new Column(levels.length, row -> cdf[row / cells][row % cells]));
    columns.put("moment_sums", new Column(SUMS, row -> sums[row / cells][row % cells]));
    columns.put(
        "density_sums",
        new Column(
            boxes,
            row ->
                Arrays.copyOfRange(
                    density[row / cells], row % cells * boxes, (row % cells + 1) * boxes)));
    return new Snapshot(Map.of(), cdf.length * cells, columns);
  }

  /** Adds the saved sums over other nodes. */
  void load(Snapshot saved) {
    saved.requireRows((long) cdf.length * cells);
    double[] ends = saved.column("level_ends", 2).row().apply(0);
    GridWork.requireLevel(ends[0], levels[0], plan);
    GridWork.requireLevel(ends[1], levels[levels.length - 1], plan);
    int boxes = axis.count() * velocity.bins();
    for (int row = 0; row < saved.rows(); row++) {
      int time = row / cells;
      int cell = row % cells;
      addTo(cdf[time][cell], 0, saved.column("cdf_sums", levels.length).row().apply(row));
      addTo(density[time], cell * boxes, saved.column("density_sums", boxes).row().apply(row));
      double[] more = saved.column("moment_sums", SUMS).row().apply(row);
      if (sums[time][cell][0] == 0) {
        sums[time][cell] = more;
      } else if (more[0] > 0) {
        add(sums[time][cell], more[0], moments(more));
      }
    }
  }

  private static void addTo(double[] sums, int offset, double[] more) {
    for (int i = 0; i < more.length; i++) {
      sums[offset + i] += more[i];
    }
  }

  private static Moments moments(double[] own) {
    double total = own[0];
    return Moments.about(own[1], own[2] / total, own[3] / total, own[4] / total, own[5] / total);
  }

  /** The marginal laws, by time and cell. */
  PointLaw[][] laws() {
    PointLaw[][] laws = new PointLaw[cdf.length][];
    Arrays.setAll(
        laws, n -> plan.study().workers().fill(new PointLaw[cells], cell -> law(n, cell)));
    return laws;
  }

  private PointLaw law(int time, int cell) {
    double[] own = sums[time][cell];
    double total = own[0];
    PiecewiseCdf law =
        atoms.restore(levels, Arrays.stream(cdf[time][cell]).map(sum -> sum / total).toArray());
    Levels reported = plan.levels().get(0);
    return reported.report(
        law.at(reported.probes()), moments(own), law.quantiles(reported.probabilities()));
  }

  /** The joint density of u and C, with its axes. */
  List<JointVariable> joint() {
    Problem problem = plan.problem();
    Expr part = plan.study().equation().randomVelocity().orElseThrow();
    String meaning =
        part.equals(plan.study().equation().speed())
            ? "the velocity"
            : problem.variables().get(part.variable().index()).name();
    Interval range = plan.levels().get(0).range();
    int bins = velocity.bins();
    List<JointVariable> axes =
        List.of(
            JointVariable.bins(
                "u",
                "u",
                problem.output().units().getOrDefault("u", ""),
                range.low(),
                range.high(),
                bins),
            JointVariable.bins(
                "c", meaning, "", velocity.range().low(), velocity.range().high(), bins));
    return List.of(
        axes.get(0),
        axes.get(1),
        JointVariable.field("u_c_pdf", "joint density of u and " + meaning, "", axes, density));
  }
}
