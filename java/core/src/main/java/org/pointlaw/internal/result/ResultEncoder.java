package org.pointlaw.internal.result;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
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

  private ResultEncoder(Axes axes, Units units) {
    this.units = units;
    time = netcdf.recordDimension(Layout.TIME, axes.times().length);
    series(Layout.TIME, "time", axes.times());
    x = axis(Layout.X, "position of the cell centre", axes.x());
    probability = optionalAxis(Layout.PROBABILITY, "probability of quantile", axes.probabilities());
    threshold = optionalAxis(Layout.THRESHOLD, "threshold of exceedance", axes.thresholds());
  }

  static NetcdfWriter encode(Result result) {
    ResultEncoder encoder = new ResultEncoder(result.axes(), new Units(result));
    result.components().forEach(encoder::component);
    encoder.joint(result.joint());
    encoder.series(
        Layout.SHOCK_PROBABILITY, "probability that a shock has formed", result.shockProbability());
    result.attributes().forEach(encoder.netcdf::attribute);
    encoder.netcdf.attribute(Layout.VERSION_ATTRIBUTE, Integer.toString(Layout.VERSION));
    return encoder.netcdf;
  }

  private void component(ComponentLaw law) {
    Dimension level = axis(law.name() + Layout.LEVEL, "level of " + law.name(), law.levels());
    rows(law, Layout.CDF, "cumulative distribution function", level, PointLaw::cdf);
    rows(law, Layout.PDF, "probability density", level, PointLaw::pdf);
    field(law, Layout.MEAN, "mean", PointLaw::mean);
    field(law, Layout.VARIANCE, "variance", PointLaw::variance);
    field(law, Layout.SKEWNESS, "skewness", PointLaw::skewness);
    field(law, Layout.KURTOSIS, "kurtosis", PointLaw::kurtosis);
    if (law.sampled()) {
      field(law, Layout.MEAN_STDERR, "standard error of the mean", PointLaw::meanStderr);
    }
    probability.ifPresent(p -> rows(law, Layout.QUANTILE, "quantile", p, PointLaw::quantiles));
    threshold.ifPresent(
        t -> rows(law, Layout.EXCEEDANCE, "exceedance probability", t, PointLaw::exceedance));
  }

  private void joint(List<JointVariable> variables) {
    Map<String, Dimension> dimensions = new HashMap<>(Map.of(Layout.TIME, time, Layout.X, x));
    for (JointVariable variable : variables) {
      double[][] records = variable.records();
      if (variable.isAxis()) {
        dimensions.put(variable.name(), netcdf.dimension(variable.name(), records[0].length));
      }
      variable(
          variable.name(),
          variable.meaning(),
          variable.unit(),
          variable.dimensions().stream().map(dimensions::get).toList(),
          (record, sink) -> sink.put(records[variable.hasTime() ? record : 0]));
    }
  }

  private Dimension axis(String name, String longName, double[] values) {
    Dimension dimension = netcdf.dimension(name, values.length);
    variable(name, longName, List.of(dimension), (record, sink) -> sink.put(values));
    return dimension;
  }

  /** Leaves out an empty axis, since a length of 0 would mark a second record dimension. */
  private Optional<Dimension> optionalAxis(String name, String longName, double[] values) {
    return values.length == 0 ? Optional.empty() : Optional.of(axis(name, longName, values));
  }

  private void series(String name, String longName, double[] values) {
    variable(name, longName, List.of(time), (record, sink) -> sink.put(values[record]));
  }

  private void field(
      ComponentLaw law, String suffix, String meaning, ToDoubleFunction<PointLaw> value) {
    variable(
        law.name() + suffix,
        meaning + " of " + law.name(),
        List.of(time, x),
        (record, sink) -> {
          for (PointLaw point : law.laws()[record]) {
            sink.put(value.applyAsDouble(point));
          }
        });
  }

  private void rows(
      ComponentLaw law,
      String suffix,
      String meaning,
      Dimension along,
      Function<PointLaw, double[]> row) {
    variable(
        law.name() + suffix,
        meaning + " of " + law.name(),
        List.of(time, x, along),
        (record, sink) -> {
          for (PointLaw point : law.laws()[record]) {
            sink.put(row.apply(point));
          }
        });
  }

  private void variable(
      String name, String longName, List<Dimension> shape, NetcdfWriter.Values values) {
    variable(name, longName, units.ofVariable(name), shape, values);
  }

  private void variable(
      String name,
      String longName,
      String unit,
      List<Dimension> shape,
      NetcdfWriter.Values values) {
    Map<String, String> attributes = new TreeMap<>(Map.of("long_name", longName, "units", unit));
    attributes.values().removeIf(String::isEmpty);
    netcdf.variable(name, shape, attributes, values);
  }
}
