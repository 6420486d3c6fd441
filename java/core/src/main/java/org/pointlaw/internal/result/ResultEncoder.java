package org.pointlaw.internal.result;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pointlaw.internal.support.netcdf.Dimension;
import org.pointlaw.internal.support.netcdf.NetcdfWriter;

/** Declares a result as NetCDF variables that stream from its own arrays. */
final class ResultEncoder {
  private final NetcdfWriter netcdf = new NetcdfWriter();
  private final Units units;
  private final Dimension time;
  private final Dimension x;
  private final Optional<Dimension> probability;
  private final Optional<Dimension> threshold;
  private final Optional<Dimension> input;

  private ResultEncoder(Axes axes, Units units) {
    this.units = units;
    time = netcdf.recordDimension(Layout.TIME, axes.times().length);
    series(Layout.TIME, "time", axes.times());
    x = axis(Layout.X, "position of the cell centre", axes.x());
    probability = optionalAxis(Layout.PROBABILITY, "probability of quantile", axes.probabilities());
    threshold = optionalAxis(Layout.THRESHOLD, "threshold of exceedance", axes.thresholds());
    input =
        axes.inputs().isEmpty()
            ? Optional.empty()
            : Optional.of(
                axis(
                    Layout.INPUT,
                    "number of a random input",
                    IntStream.rangeClosed(1, axes.inputs().size()).asDoubleStream().toArray(),
                    Map.of(Layout.INPUT_NAMES, String.join("\n", axes.inputs()))));
  }

  static NetcdfWriter encode(Result result) {
    ResultEncoder encoder = new ResultEncoder(result.axes(), new Units(result));
    result.components().forEach(encoder::component);
    result.quantities().forEach(encoder::quantity);
    encoder.joint(result.joint());
    encoder.series(
        Layout.SHOCK_PROBABILITY, "probability that a shock has formed", result.shockProbability());
    result.attributes().forEach(encoder.netcdf::attribute);
    encoder.netcdf.attribute(Layout.VERSION_ATTRIBUTE, Integer.toString(Layout.VERSION));
    return encoder.netcdf;
  }

  private void component(ComponentLaw law) {
    new Laws(law, List.of(time, x)).declare(Map.of(), threshold);
  }

  private void quantity(QuantityLaw law) {
    Optional<Dimension> own =
        optionalAxis(
            law.name() + Layout.OWN_THRESHOLD, "threshold of " + law.name(), law.thresholds());
    new Laws(law.asComponent(), List.of(time)).declare(Map.of(Layout.QUANTITY, law.meaning()), own);
    if (law.unreached().length > 0) {
      series(
          law.name() + Layout.UNREACHED,
          "probability that %s has not come".formatted(law.name()),
          law.unreached());
    }
    if (law.unreachedError().length > 0) {
      series(
          law.name() + Layout.UNREACHED + Layout.ERROR,
          "estimated error of " + law.name() + Layout.UNREACHED,
          law.unreachedError());
    }
  }

  /** The variables of a component or a quantity, whose laws lie along the given dimensions. */
  private final class Laws {
    private final ComponentLaw law;
    private final List<Dimension> places;

    Laws(ComponentLaw law, List<Dimension> places) {
      this.law = law;
      this.places = places;
    }

    void declare(Map<String, String> ofLevels, Optional<Dimension> thresholds) {
      Optional<Dimension> level =
          Optional.of(
              axis(law.name() + Layout.LEVEL, "level of " + law.name(), law.levels(), ofLevels));
      rows(Layout.CDF, "cumulative distribution function", level, PointLaw::cdf);
      rows(Layout.PDF, "probability density", level, PointLaw::pdf);
      field(Layout.MEAN, "mean", PointLaw::mean);
      field(Layout.VARIANCE, "variance", PointLaw::variance);
      field(Layout.SKEWNESS, "skewness", PointLaw::skewness);
      field(Layout.KURTOSIS, "kurtosis", PointLaw::kurtosis);
      if (law.sampled()) {
        field(Layout.MEAN_STDERR, "standard error of the mean", PointLaw::meanStderr);
      }
      rows(Layout.QUANTILE, "quantile", probability, PointLaw::quantiles);
      rows(Layout.EXCEEDANCE, "exceedance probability", thresholds, PointLaw::exceedance);
      if (law.laws()[0][0].errors() != null) {
        declareErrors(thresholds);
      }
      declareSensitivity();
    }

    private void declareErrors(Optional<Dimension> thresholds) {
      Function<PointLaw, Errors> errors = point -> Objects.requireNonNull(point.errors());
      String of = "estimated error of the ";
      field(Layout.CDF + Layout.ERROR, "largest " + of + "CDF", point -> errors.apply(point).cdf());
      field(Layout.MEAN + Layout.ERROR, of + "mean", point -> errors.apply(point).mean());
      field(
          Layout.VARIANCE + Layout.ERROR, of + "variance", point -> errors.apply(point).variance());
      rows(
          Layout.QUANTILE + Layout.ERROR,
          of + "quantile",
          probability,
          errors.andThen(Errors::quantiles));
      rows(
          Layout.EXCEEDANCE + Layout.ERROR,
          of + "exceedance",
          thresholds,
          errors.andThen(Errors::exceedance));
    }

    private void declareSensitivity() {
      Function<PointLaw, SobolIndices> all = point -> Objects.requireNonNull(point.sensitivity());
      String first = "first-order Sobol index";
      String total = "total Sobol index";
      String interval = "half-width of the 95% interval of the ";
      rows(Layout.FIRST_INDEX, first, input, all.andThen(SobolIndices::first));
      rows(Layout.TOTAL_INDEX, total, input, all.andThen(SobolIndices::total));
      rows(
          Layout.FIRST_INDEX + Layout.ERROR,
          interval + first,
          input,
          all.andThen(SobolIndices::firstError));
      rows(
          Layout.TOTAL_INDEX + Layout.ERROR,
          interval + total,
          input,
          all.andThen(SobolIndices::totalError));
    }

    private void field(String suffix, String meaning, ToDoubleFunction<PointLaw> value) {
      variable(
          law.name() + suffix,
          meaning + " of " + law.name(),
          places,
          (record, sink) -> {
            for (PointLaw point : law.laws()[record]) {
              sink.put(value.applyAsDouble(point));
            }
          });
    }

    private void rows(
        String suffix,
        String meaning,
        Optional<Dimension> along,
        Function<PointLaw, double[]> row) {
      if (along.isPresent()) {
        variable(
            law.name() + suffix,
            meaning + " of " + law.name(),
            Stream.concat(places.stream(), along.stream()).toList(),
            (record, sink) -> {
              for (PointLaw point : law.laws()[record]) {
                sink.put(row.apply(point));
              }
            });
      }
    }
  }

  private void joint(List<JointVariable> variables) {
    Map<String, Dimension> dimensions = new HashMap<>(Map.of(Layout.TIME, time, Layout.X, x));
    for (JointVariable variable : variables) {
      double[][] records = variable.records();
      if (variable.isAxis()) {
        dimensions.put(variable.name(), netcdf.dimension(variable.name(), records[0].length));
      }
      netcdf.variable(
          variable.name(),
          variable.dimensions().stream().map(dimensions::get).toList(),
          attributes(variable.meaning(), variable.unit()),
          (record, sink) -> sink.put(records[variable.hasTime() ? record : 0]));
    }
  }

  private Dimension axis(String name, String longName, double[] values) {
    return axis(name, longName, values, Map.of());
  }

  private Dimension axis(String name, String longName, double[] values, Map<String, String> more) {
    Dimension dimension = netcdf.dimension(name, values.length);
    Map<String, String> attributes = attributes(longName, units.ofVariable(name));
    attributes.putAll(more);
    netcdf.variable(name, List.of(dimension), attributes, (record, sink) -> sink.put(values));
    return dimension;
  }

  /** Leaves out an empty axis, since a length of 0 would mark a second record dimension. */
  private Optional<Dimension> optionalAxis(String name, String longName, double[] values) {
    return values.length == 0 ? Optional.empty() : Optional.of(axis(name, longName, values));
  }

  private void series(String name, String longName, double[] values) {
    variable(name, longName, List.of(time), (record, sink) -> sink.put(values[record]));
  }

  private void variable(
      String name, String longName, List<Dimension> shape, NetcdfWriter.Values values) {
    netcdf.variable(name, shape, attributes(longName, units.ofVariable(name)), values);
  }

  private static Map<String, String> attributes(String longName, String unit) {
    Map<String, String> attributes = new TreeMap<>(Map.of("long_name", longName, "units", unit));
    attributes.values().removeIf(String::isEmpty);
    return attributes;
  }
}
