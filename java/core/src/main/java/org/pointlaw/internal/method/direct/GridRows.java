package org.pointlaw.internal.method.direct;

import java.util.Arrays;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.plan.Plan;
import org.pointlaw.internal.plan.ScalarStudy;
import org.pointlaw.internal.plan.marginal.LawField;
import org.pointlaw.internal.plan.marginal.LawField.Summary;
import org.pointlaw.internal.problem.distribution.Moments;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.statistics.Levels;
import org.pointlaw.internal.result.statistics.PiecewiseCdf;

/**
 * Turns the law at a point into a column of a stencil's grid, and back.
 *
 * <p>Where values are only transported, every statistic obeys the same equation as the CDF. Moments
 * and quantiles then ride along as further rows, scaled to order 1, and owe nothing to the levels.
 */
final class GridRows {
  private static final int MOMENTS = 4;

  /** What the rows for the levels hold. */
  enum Content {
    CDF,
    /** The mass below the first level, between each two, and above the last. */
    MASSES,
    /** The mass between each two. Its total is left as the scheme makes it. */
    INNER_MASSES
  }

  private final Levels reported;
  private final double[] levels;
  private final Content content;
  private final boolean carriesSummary;
  private final Atoms atoms;
  private final double centre;
  private final double scale;
  private final double lift;

  GridRows(Plan<ScalarStudy> plan, double[] levels, Content content) {
    this.levels = levels;
    this.content = content;
    reported = plan.levels().get(0);
    carriesSummary = plan.study().equation().onlyTransports();
    atoms =
        content == Content.INNER_MASSES
            ? new Atoms(new double[0])
            : Atoms.of(plan.study(), reported.rounding());
    Interval likelyRange = plan.study().survey().likelyRange();
    centre = likelyRange.clamp(0);
    scale = plan.study().survey().scale();
    lift = plan.stepping().lift();
  }

  int levelRows() {
    return levels.length + (content == Content.CDF ? 0 : content == Content.MASSES ? 1 : -1);
  }

  int count() {
    return levelRows() + (carriesSummary ? MOMENTS + reported.probabilities().length : 0);
  }

  /** The column for a law at a position; {@code cdf} is the law's CDF, compiled. */
  double[] encode(LawField law, Formula cdf, double position) {
    double[] column = new double[Math.max(count(), levels.length + 1)];
    double below = 0;
    for (int k = 0; k <= levels.length; k++) {
      double value = k < levels.length ? cdf.at(levels[k], position, 0, Formula.NO_VARIABLES) : 1;
      int row = content == Content.INNER_MASSES ? Math.max(k - 1, 0) : k;
      column[row] = content == Content.CDF ? value : value - below;
      below = value;
    }
    if (carriesSummary) {
      Summary summary =
          law.summary(position, reported.probabilities())
              .transformed(-centre, 1)
              .transformed(0, 1 / scale);
      Moments moments = summary.moments();
      double[] values = {moments.mean(), moments.variance(), moments.third(), moments.fourth()};
      System.arraycopy(values, 0, column, levelRows(), MOMENTS);
      System.arraycopy(
          summary.quantiles(), 0, column, levelRows() + MOMENTS, summary.quantiles().length);
    }
    return shifted(column, lift);
  }

  private double[] shifted(double[] column, double by) {
    double[] values = new double[count()];
    for (int row = 0; row < values.length; row++) {
      values[row] = column[row] + by;
    }
    return values;
  }

  PointLaw decode(double[] lifted) {
    double[] column = shifted(lifted, -lift);
    PiecewiseCdf law = atoms.restore(levels, cdfAtLevels(column));
    Summary summary =
        carriesSummary
            ? carriedSummary(column)
            : new Summary(law.moments(), law.quantiles(reported.probabilities()));
    return reported.report(law.at(reported.probes()), summary.moments(), summary.quantiles());
  }

  private double[] cdfAtLevels(double[] column) {
    double[] cdf = Arrays.copyOf(column, levels.length);
    if (content == Content.INNER_MASSES) {
      cdf[0] = 0;
      for (int k = 1; k < cdf.length; k++) {
        cdf[k] = cdf[k - 1] + column[k - 1];
      }
      return cdf;
    }
    if (content == Content.MASSES) {
      // Limiting each row's slopes by itself does not quite keep the rows' total.
      double total = Arrays.stream(column, 0, levelRows()).sum();
      double running = 0;
      for (int k = 0; k < cdf.length; k++) {
        running += column[k];
        cdf[k] = running / total;
      }
    }
    Arrays.setAll(cdf, k -> Math.max(0, Math.min(1, cdf[k])));
    return cdf;
  }

  private Summary carriedSummary(double[] column) {
    int first = levelRows();
    Moments moments =
        new Moments(column[first], column[first + 1], column[first + 2], column[first + 3]);
    double[] quantiles = Arrays.copyOfRange(column, first + MOMENTS, count());
    return new Summary(moments, quantiles).transformed(centre, scale);
  }
}
