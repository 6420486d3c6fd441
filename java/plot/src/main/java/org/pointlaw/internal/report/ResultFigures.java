package org.pointlaw.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.figure.Figure;
import org.pointlaw.internal.figure.Look;
import org.pointlaw.internal.figure.Panel;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.Selection;
import org.pointlaw.internal.support.io.Text;

/**
 * The standard figures of some results. An empty choice stands for its default.
 *
 * @param components by default, unless quantities are named, all of the first result's
 * @param quantities by default, unless components are named, those that all the results have
 * @param times by default, a few of those that all the results have
 * @param places for slices and joint densities; by default, where the variance is largest at the
 *     last time
 * @param thresholds for exceedance; by default, a few of the first result's
 */
public record ResultFigures(
    List<Source> sources,
    List<String> components,
    List<String> quantities,
    double[] times,
    double[] places,
    double[] thresholds) {
  private static final int FEW = 4;
  private static final int MOST_PANELS = 120;

  /** The figures. */
  public enum Kind {
    SUMMARY,
    BANDS,
    CDF,
    PDF,
    SLICES,
    MOMENTS,
    EXCEEDANCE,
    DIFFERENCE,
    COVARIANCE,
    JOINT,
    QUANTITIES,
    SENSITIVITY;

    @Override
    public String toString() {
      return Text.keyword(this);
    }
  }

  public ResultFigures {
    if (components.isEmpty() && quantities.isEmpty()) {
      components = Selection.names(sources.get(0).result());
      // If nothing else is left to draw, the check below names the result that lacks one.
      quantities =
          components.isEmpty() && sharedQuantities(sources).isEmpty()
              ? Selection.quantityNames(sources.get(0).result())
              : sharedQuantities(sources);
    }
    times = times.length == 0 ? sharedTimes(sources) : times;
    thresholds =
        thresholds.length == 0 ? few(sources.get(0).result().axes().thresholds()) : thresholds;
    for (Source source : sources) {
      try {
        components.forEach(name -> Selection.component(source.result(), name));
        quantities.forEach(name -> Selection.quantity(source.result(), name));
        Arrays.stream(times).forEach(time -> Selection.time(source.result(), time));
      } catch (InvalidInputException e) {
        throw new InvalidInputException(source.label() + ": " + e.getMessage(), e);
      }
    }
  }

  /** The figures of one result, with the default times, places and thresholds. */
  public static ResultFigures of(Source source, List<String> components) {
    return new ResultFigures(
        List.of(source), components, List.of(), new double[0], new double[0], new double[0]);
  }

  /** The same figures of some components and quantities alone. */
  ResultFigures only(List<String> someComponents, List<String> someQuantities) {
    return new ResultFigures(sources, someComponents, someQuantities, times, places, thresholds);
  }

  /** The figure as it usually looks. */
  Figure draw(Kind kind, String title) {
    return draw(kind, title, Look.USUAL);
  }

  public Figure draw(Kind kind, String title, Look look) {
    List<List<Panel>> rows = rows(kind);
    if (rows.isEmpty()) {
      throw new InvalidInputException(whyEmpty(kind));
    }
    List<Panel> all = rows.stream().flatMap(List::stream).toList();
    if (all.size() > MOST_PANELS) {
      throw new InvalidInputException(
          "%d panels pass the limit of %d in a figure; choose fewer times, components or quantities"
              .formatted(all.size(), MOST_PANELS));
    }
    int across = rows.get(0).size();
    int columns =
        across > 1 ? Math.min(across, across % 3 == 0 ? 3 : 4) : all.size() % 3 == 0 ? 3 : 2;
    return look.applyTo(new Figure(title, columns, all));
  }

  private String whyEmpty(Kind kind) {
    if (components.isEmpty() && kind != Kind.SENSITIVITY) {
      return "the figure '%s' is of components, and there are only quantities: %s; use --kind quantities"
          .formatted(kind, String.join(", ", quantities));
    }
    return switch (kind) {
      case COVARIANCE -> "a covariance needs two components of a system";
      case JOINT -> "the result has no joint density of two values";
      case QUANTITIES ->
          sources.size() == 1
              ? "the result has no quantities"
              : "the results have no quantity in common";
      case SENSITIVITY -> "the result has no Sobol indices; solve again with --sensitivity";
      default -> "the result has no thresholds; give one with --above";
    };
  }

  /** Whether the results hold something for this figure to show, and not too much. */
  boolean canDraw(Kind kind) {
    int panels = rows(kind).stream().mapToInt(List::size).sum();
    return panels > 0 && panels <= MOST_PANELS;
  }

  private List<List<Panel>> rows(Kind kind) {
    if (kind == Kind.QUANTITIES || (kind == Kind.SUMMARY && components.isEmpty())) {
      return quantities.stream().map(name -> new QuantityPanels(sources, name).row(times)).toList();
    }
    if (kind == Kind.SENSITIVITY) {
      return sensitivityRows();
    }
    return components.isEmpty() ? List.of() : componentRows(kind);
  }

  /** Components at each time, and then quantities at the last. */
  private List<List<Panel>> sensitivityRows() {
    Interval x = Framing.places(sources, components, times);
    List<SensitivityPanels> all =
        sources.stream()
            .filter(source -> !source.result().axes().inputs().isEmpty())
            .map(source -> new SensitivityPanels(source, new Captions(sources)))
            .toList();
    List<List<Panel>> rows = new ArrayList<>();
    for (String component : components) {
      for (double time : times) {
        all.forEach(panels -> rows.add(panels.alongX(component, time, x)));
      }
    }
    double last = Arrays.stream(times).max().orElseThrow();
    for (String quantity : quantities) {
      all.forEach(panels -> rows.add(List.of(panels.bars(quantity, last))));
    }
    return rows;
  }

  private List<List<Panel>> componentRows(Kind kind) {
    // A difference or a covariance may be largest where each law is constant.
    boolean framed = kind != Kind.DIFFERENCE && kind != Kind.COVARIANCE;
    Interval x =
        framed ? Framing.places(sources, components, times) : Framing.cover(sources, Source::x);
    List<List<Panel>> rows = new ArrayList<>();
    for (String component : kind == Kind.JOINT ? components.subList(0, 1) : components) {
      ResultPanels panels = new ResultPanels(sources, component, x, framed);
      double[] chosen = places.length > 0 ? places : new double[] {widest(component)};
      List<String> later = components.subList(components.indexOf(component) + 1, components.size());
      if (kind == Kind.SLICES) {
        addSlices(panels, chosen, rows);
      } else {
        Arrays.stream(times).forEach(time -> rows.add(row(kind, panels, time, chosen, later)));
      }
    }
    rows.removeIf(List::isEmpty);
    return rows;
  }

  private List<Panel> row(
      Kind kind, ResultPanels panels, double time, double[] at, List<String> others) {
    return switch (kind) {
      case SUMMARY ->
          sources.size() == 1
              ? List.of(
                  panels.bands(time), panels.cdfMaps(time).get(0), panels.densityMaps(time).get(0))
              : List.of(panels.bands(time), panels.mean(time), panels.variance(time));
      case BANDS -> List.of(panels.bands(time));
      case CDF -> panels.cdfMaps(time);
      case PDF -> panels.densityMaps(time);
      case MOMENTS -> List.of(panels.mean(time), panels.variance(time));
      case EXCEEDANCE ->
          Arrays.stream(thresholds).mapToObj(level -> panels.exceedance(time, level)).toList();
      case DIFFERENCE -> List.of(panels.cdfDifference(time));
      case COVARIANCE -> others.stream().map(other -> panels.covariance(time, other)).toList();
      case JOINT -> panels.jointMaps(time, at);
      case SLICES, QUANTITIES, SENSITIVITY ->
          throw new IllegalArgumentException(kind + " has rows of its own");
    };
  }

  /** One result has its times overlaid; several are overlaid at each time. */
  private void addSlices(ResultPanels panels, double[] chosen, List<List<Panel>> rows) {
    List<double[]> groups =
        sources.size() == 1
            ? List.of(times)
            : Arrays.stream(times).mapToObj(time -> new double[] {time}).toList();
    for (double place : chosen) {
      for (double[] group : groups) {
        rows.add(List.of(panels.cdfSlice(place, group), panels.densitySlice(place, group)));
      }
    }
  }

  private double widest(String component) {
    Source first = sources.get(0);
    double[] variance = first.profile(component, times[times.length - 1], PointLaw::variance);
    return first
        .x()[
        IntStream.range(0, variance.length)
            .reduce(
                0,
                (best, i) ->
                    variance[i] > variance[best] || Double.isNaN(variance[best]) ? i : best)];
  }

  private static List<String> sharedQuantities(List<Source> sources) {
    return Selection.quantityNames(sources.get(0).result()).stream()
        .filter(
            name ->
                sources.stream()
                    .allMatch(source -> Selection.quantityNames(source.result()).contains(name)))
        .toList();
  }

  private static double[] sharedTimes(List<Source> sources) {
    double[] shared =
        Arrays.stream(sources.get(0).result().axes().times())
            .filter(
                time ->
                    sources.stream()
                        .allMatch(source -> Selection.findTime(source.result(), time).isPresent()))
            .toArray();
    if (shared.length == 0) {
      throw new InvalidInputException("the results have no output time in common");
    }
    return few(shared);
  }

  private static double[] few(double[] all) {
    return Selection.few(all, FEW);
  }
}
