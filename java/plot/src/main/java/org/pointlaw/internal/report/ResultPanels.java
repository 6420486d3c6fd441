package org.pointlaw.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.figure.Axis;
import org.pointlaw.internal.figure.ColourScale;
import org.pointlaw.internal.figure.DensityCeiling;
import org.pointlaw.internal.figure.LinePanel;
import org.pointlaw.internal.figure.MapPanel;
import org.pointlaw.internal.figure.Panel;
import org.pointlaw.internal.figure.Series;
import org.pointlaw.internal.figure.Series.Style;
import org.pointlaw.internal.result.JointVariable;
import org.pointlaw.internal.result.LocalLaw;
import org.pointlaw.internal.result.PairDensity;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.Units;
import org.pointlaw.internal.support.io.Text;

/** The panels that show one component, of one result or several overlaid, at an output time. */
public final class ResultPanels {
  private static final Interval PROBABILITIES = new Interval(-0.04, 1.04);

  private final List<Source> sources;
  private final String name;
  private final boolean framesLevels;
  private final Units units;
  private final Axis x;
  private final Axis level;

  /** Panels of the component with that name, over the whole domain and all the levels. */
  public ResultPanels(List<Source> sources, String name) {
    this(sources, name, Framing.cover(sources, Source::x), /* framesLevels= */ false);
  }

  /** Panels over some places, which may leave out the levels where no mass lies. */
  ResultPanels(List<Source> sources, String name, Interval places, boolean framesLevels) {
    this.sources = List.copyOf(sources);
    this.name = name;
    this.framesLevels = framesLevels;
    units = new Units(sources.get(0).result());
    x = Axis.linear(label("x", unit("x"))).over(places);
    level = Axis.linear(label(name, unit(name)));
    unit("t"); // Checked now, like the others.
  }

  /** A map of the CDF for each result. */
  public List<Panel> cdfMaps(double time) {
    return maps(time, PointLaw::cdf, "CDF of " + name, ColourScale.Kind.PROBABILITY);
  }

  /** A map of the density for each result, all on one scale. */
  public List<Panel> densityMaps(double time) {
    return maps(time, PointLaw::pdf, densityLabel(), ColourScale.Kind.DENSITY);
  }

  /** A map of the first result's CDF less the second's, on the first's grid. */
  public Panel cdfDifference(double time) {
    return difference(time, PointLaw::cdf, "difference of the CDFs");
  }

  /** The same for the density. */
  public Panel densityDifference(double time) {
    return difference(time, PointLaw::pdf, "difference of the densities");
  }

  private Panel difference(double time, Function<PointLaw, double[]> row, String label) {
    if (sources.size() != 2) {
      throw new InvalidInputException("a difference needs two results, not " + sources.size());
    }
    Source first = sources.get(0);
    Source second = sources.get(1);
    if (!Arrays.equals(first.x(), second.x())
        || !Arrays.equals(first.levels(name), second.levels(name))) {
      throw new InvalidInputException(
          "a difference needs the same cells and levels in both results; give them the same range. 'pointlaw compare' takes different grids.");
    }
    double[][] minuend = first.rows(name, time, row);
    double[][] subtrahend = second.rows(name, time, row);
    double[][] difference = new double[minuend.length][minuend[0].length];
    for (int i = 0; i < difference.length; i++) {
      for (int k = 0; k < difference[i].length; k++) {
        difference[i][k] = minuend[i][k] - subtrahend[i][k];
      }
    }
    return new MapPanel(
        first.label() + " − " + second.label() + ", " + when(time),
        x,
        level,
        first.x(),
        first.levels(name),
        difference,
        ColourScale.of(label, ColourScale.Kind.DIFFERENCE, difference));
  }

  /**
   * The median within quantile bands. Results after the first have outlines, which hide nothing.
   */
  public Panel bands(double time) {
    Source first = sources.get(0);
    List<Series> series = new ArrayList<>();
    series.add(band(first, time, 5, Style.LIGHT_BAND));
    if (sources.size() == 1) {
      series.add(band(first, time, 25, Style.DARK_BAND));
      series.add(Series.line("median", 0, first.x(), first.quantiles(name, time, 0.5)));
      series.add(
          Series.curve(
              "mean",
              Series.BLACK,
              Style.DASHED,
              first.x(),
              first.profile(name, time, PointLaw::mean)));
      return new LinePanel(when(time), x, level, series);
    }
    for (int i = 0; i < sources.size(); i++) {
      Source source = sources.get(i);
      for (double p : i == 0 ? new double[0] : new double[] {0.05, 0.95}) {
        series.add(
            Series.curve(
                prefix(source) + "5–95%",
                i,
                Style.DOTTED,
                source.x(),
                source.quantiles(name, time, p)));
      }
      series.add(
          Series.curve(
              prefix(source) + "median",
              i,
              Style.line(i % 3),
              source.x(),
              source.quantiles(name, time, 0.5)));
    }
    return new LinePanel(when(time), x, level, series);
  }

  public Panel mean(double time) {
    return profiles(
        time,
        Axis.linear(label("mean of " + name, unit(name))),
        source -> source.profile(name, time, PointLaw::mean));
  }

  public Panel variance(double time) {
    return profiles(
        time,
        Axis.linear(label("variance of " + name, units.power(name, 2))),
        source -> source.profile(name, time, PointLaw::variance));
  }

  /** The covariance with another component, along x. */
  public Panel covariance(double time, String other) {
    String unit = Units.product(List.of(unit(name), unit(other)), 1);
    return profiles(
        time,
        Axis.linear(label("cov(" + name + ", " + other + ")", unit)),
        source -> source.along(name, time, law -> law.covariance(other)));
  }

  /** Maps of the joint densities: of two quantities at each place, and of two named points. */
  public List<Panel> jointMaps(double time, double... places) {
    List<Panel> maps = new ArrayList<>();
    for (Source source : sources) {
      for (PairDensity pair : PairDensity.of(source.result())) {
        for (double place : pair.isPerCell() ? places : Arrays.copyOf(source.x(), 1)) {
          double[][] density = source.at(name, time, place).density(pair);
          maps.add(
              new MapPanel(
                  prefix(source) + (pair.isPerCell() ? where(place, time) : when(time)),
                  bins(pair.first()),
                  bins(pair.second()),
                  pair.firstBins(),
                  pair.secondBins(),
                  density,
                  ColourScale.of(
                      label("joint density", pair.density().unit()),
                      ColourScale.Kind.JOINT_DENSITY,
                      density)));
        }
      }
    }
    return maps;
  }

  private static Axis bins(JointVariable axis) {
    return Axis.linear(label(axis.binned(), axis.unit()));
  }

  /** The probability of exceeding a threshold, along x. */
  public Panel exceedance(double time, double threshold) {
    return profiles(
        time,
        Axis.linear("P(" + name + " > " + amount(Text.number(threshold), name) + ")")
            .over(PROBABILITIES),
        source -> source.along(name, time, law -> law.exceedance(threshold)));
  }

  /** The CDF at one place, with a curve for each result and time. */
  public Panel cdfSlice(double place, double... times) {
    List<Series> curves = slices(place, times, LocalLaw::cdf);
    return new LinePanel(
        where(place, times),
        sliceLevel(place, times),
        Axis.linear("CDF of " + name).over(PROBABILITIES),
        curves);
  }

  /** The density at one place, with a curve for each result and time. */
  public Panel densitySlice(double place, double... times) {
    List<Series> curves = slices(place, times, LocalLaw::pdf);
    double tallest =
        curves.stream()
            .mapToDouble(curve -> DensityCeiling.of(new double[][] {curve.y()}))
            .max()
            .orElse(1);
    // A curve that is all atom has no scale of its own, so the curves together set a limit too.
    double together = DensityCeiling.of(curves.stream().map(Series::y).toArray(double[][]::new));
    double top = Math.min(tallest, 3 * together);
    return new LinePanel(
        where(place, times),
        sliceLevel(place, times),
        Axis.linear(densityLabel()).over(new Interval(-0.04 * top, 1.04 * top)),
        curves,
        /* notesCuts= */ true);
  }

  private Axis sliceLevel(double place, double[] times) {
    if (framesLevels) {
      return framedLevel(
          source ->
              Arrays.stream(times)
                  .mapToObj(time -> source.at(name, time, place).cdf())
                  .toArray(double[][]::new));
    }
    // With a margin, or an atom at an end of the range would hide under the frame.
    Interval levels = Framing.cover(sources, source -> source.levels(name));
    return level.over(levels.padded(0.03 * levels.width()));
  }

  private Axis framedLevel(Function<Source, double[][]> cdfs) {
    return level.over(
        sources.stream()
            .map(source -> Framing.levels(source.levels(name), cdfs.apply(source)))
            .reduce(Interval.EMPTY, Interval::hull));
  }

  private List<Series> slices(double place, double[] times, Function<LocalLaw, double[]> curve) {
    List<Series> series = new ArrayList<>();
    for (double time : times) {
      for (Source source : sources) {
        String label = times.length > 1 ? prefix(source) + when(time) : legend(source);
        series.add(
            Series.line(
                label,
                series.size(),
                source.levels(name),
                curve.apply(source.at(name, time, place))));
      }
    }
    return series;
  }

  private List<Panel> maps(
      double time, Function<PointLaw, double[]> row, String label, ColourScale.Kind kind) {
    double[][] all =
        sources.stream()
            .flatMap(source -> Arrays.stream(source.rows(name, time, row)))
            .toArray(double[][]::new);
    ColourScale scale = ColourScale.of(label, kind, all);
    Axis y = framesLevels ? framedLevel(source -> source.rows(name, time, PointLaw::cdf)) : level;
    List<Panel> maps = new ArrayList<>();
    for (Source source : sources) {
      double below = source.isWithinLevels(name, time) ? 0 : Double.NaN;
      maps.add(
          new MapPanel(
              prefix(source) + when(time),
              x,
              y,
              source.x(),
              source.levels(name),
              source.rows(name, time, row),
              below,
              kind == ColourScale.Kind.PROBABILITY ? 1 - below : below,
              scale));
    }
    return maps;
  }

  private Panel profiles(double time, Axis y, Function<Source, double[]> profile) {
    return new LinePanel(
        when(time),
        x,
        y,
        IntStream.range(0, sources.size())
            .mapToObj(
                i ->
                    Series.line(
                        legend(sources.get(i)),
                        i,
                        sources.get(i).x(),
                        profile.apply(sources.get(i))))
            .toList());
  }

  private Series band(Source source, double time, int percent, Style style) {
    return new Series(
        prefix(source) + percent + "–" + (100 - percent) + "%",
        0,
        style,
        source.x(),
        source.quantiles(name, time, percent / 100.0),
        source.quantiles(name, time, (100 - percent) / 100.0));
  }

  /** The unit of t, x or the component, which results that share an axis must agree on. */
  private String unit(String quantity) {
    List<String> stated =
        sources.stream()
            .map(source -> new Units(source.result()).of(quantity))
            .filter(unit -> !unit.isEmpty())
            .distinct()
            .toList();
    if (stated.size() > 1) {
      throw new InvalidInputException(
          "the results give " + quantity + " in different units: " + String.join(" and ", stated));
    }
    return stated.isEmpty() ? "" : stated.get(0);
  }

  private String densityLabel() {
    return label("density of " + name, units.power(name, -1));
  }

  private String legend(Source source) {
    return sources.size() == 1 ? "" : source.label();
  }

  private String prefix(Source source) {
    return sources.size() == 1 ? "" : source.label() + ", ";
  }

  private String when(double time) {
    return "t = " + amount(Text.among(time, sources.get(0).result().axes().times()), "t");
  }

  private String where(double place, double... times) {
    return "x = "
        + amount(Text.among(place, sources.get(0).x()), "x")
        + (times.length == 1 ? ", " + when(times[0]) : "");
  }

  private String amount(String number, String quantity) {
    return Units.amount(number.replace('-', '−'), typeset(unit(quantity)));
  }

  private static String label(String quantity, String unit) {
    return Units.label(quantity, typeset(unit));
  }

  /** Writes m³/s for m^3/s, and L/mg for 1/(mg/L). */
  private static String typeset(String unit) {
    return unit.replaceFirst("^1/\\(([\\w^]+)/([\\w^]+)\\)$", "$2/$1")
        .replaceAll("\\^2(?![0-9.])", "²")
        .replaceAll("\\^3(?![0-9.])", "³");
  }
}
