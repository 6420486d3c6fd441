package org.pointlaw.internal.result;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.support.netcdf.Dimension;
import org.pointlaw.internal.support.netcdf.NetcdfReader;
import org.pointlaw.internal.support.netcdf.NetcdfWriter;
import org.pointlaw.internal.support.netcdf.Rearranged;
import org.pointlaw.internal.support.netcdf.ValueCursor;
import org.pointlaw.internal.support.netcdf.Variable;

/** Rebuilds a result from a NetCDF file, and ignores variables that it doesn't know. */
final class ResultDecoder {
  private static final double[] NONE = {};

  private final NetcdfReader netcdf;
  private final Axes axes;

  private ResultDecoder(NetcdfReader netcdf) throws IOException {
    this.netcdf = netcdf;
    this.axes =
        new Axes(
            increasingAxis(Layout.TIME),
            increasingAxis(Layout.X),
            optionalAxis(Layout.PROBABILITY),
            optionalAxis(Layout.THRESHOLD));
  }

  static Result decode(NetcdfReader netcdf) throws IOException {
    Map<String, String> attributes = new LinkedHashMap<>(netcdf.attributes().text());
    if ("shard".equals(attributes.get("content"))) {
      throw new IOException("it is a shard; join the shards into a result with pointlaw merge");
    }
    if ("checkpoint".equals(attributes.get("content"))) {
      throw new IOException("it is a checkpoint; finish its run with pointlaw run --resume");
    }
    checkVersion(attributes.remove(Layout.VERSION_ATTRIBUTE));
    requireRoom(netcdf.variables());
    ResultDecoder decoder = new ResultDecoder(netcdf);
    double[] shockProbability =
        decoder.cursor(Layout.SHOCK_PROBABILITY, Layout.TIME).next(decoder.axes.times().length);
    return new Result(
        decoder.axes, decoder.components(), shockProbability, attributes, decoder.joint());
  }

  private static void checkVersion(@Nullable String version) throws IOException {
    if (version == null || !version.matches("[1-9][0-9]{0,8}")) {
      throw notAResult("it has no valid " + Layout.VERSION_ATTRIBUTE + " attribute");
    }
    if (Integer.parseInt(version) > Layout.VERSION) {
      throw new IOException(
          "it has format version "
              + version
              + ", and this program reads version "
              + Layout.VERSION
              + "; use a newer pointlaw");
    }
  }

  /** A compressed result may be far larger than its file. */
  private static void requireRoom(List<Variable> variables) throws IOException {
    double bytes = 0;
    for (Variable variable : variables) {
      bytes += (double) Double.BYTES * variable.size();
    }
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new IOException(
          "its %s MB of values don't fit in memory; raise the heap with POINTLAW_JAVA_OPTS=-Xmx..."
              .formatted((long) (bytes / 1e6)));
    }
  }

  private List<ComponentLaw> components() throws IOException {
    List<ComponentLaw> components = new ArrayList<>();
    for (Variable variable : netcdf.variables()) {
      String name = variable.name();
      if (name.endsWith(Layout.LEVEL)) {
        components.add(component(name.substring(0, name.length() - Layout.LEVEL.length())));
      }
    }
    if (components.isEmpty()) {
      throw notAResult("it has no variable such as u" + Layout.LEVEL);
    }
    return components;
  }

  private ComponentLaw component(String name) throws IOException {
    String level = name + Layout.LEVEL;
    double[] levels = increasingAxis(level);
    boolean sampled = netcdf.variable(name + Layout.MEAN_STDERR).isPresent();
    Rows cdf = rows(name + Layout.CDF, level, levels);
    Rows pdf = rows(name + Layout.PDF, level, levels);
    ValueCursor mean = field(name + Layout.MEAN);
    ValueCursor variance = field(name + Layout.VARIANCE);
    ValueCursor skewness = field(name + Layout.SKEWNESS);
    ValueCursor kurtosis = field(name + Layout.KURTOSIS);
    ValueCursor meanStderr = sampled ? field(name + Layout.MEAN_STDERR) : null;
    Rows quantiles = rows(name + Layout.QUANTILE, Layout.PROBABILITY, axes.probabilities());
    Rows exceedance = rows(name + Layout.EXCEEDANCE, Layout.THRESHOLD, axes.thresholds());

    PointLaw[][] laws = new PointLaw[axes.times().length][axes.x().length];
    for (PointLaw[] atTime : laws) {
      for (int cell = 0; cell < atTime.length; cell++) {
        atTime[cell] =
            new PointLaw(
                cdf.next(),
                pdf.next(),
                mean.next(),
                variance.next(),
                skewness.next(),
                kurtosis.next(),
                meanStderr == null ? Double.NaN : meanStderr.next(),
                quantiles.next(),
                exceedance.next());
      }
    }
    return new ComponentLaw(name, levels, laws, sampled);
  }

  private List<JointVariable> joint() throws IOException {
    requireJointInOrder();
    List<JointVariable> joint = new ArrayList<>();
    Set<String> known = new HashSet<>(Set.of(Layout.TIME, Layout.X));
    for (Variable variable : jointAxesBeforeTheirUse()) {
      List<String> shape = shape(variable);
      known.add(variable.name());
      if (!known.containsAll(shape)) {
        continue; // Another program has added it, or has dropped its axes.
      }
      boolean hasTime = shape.get(0).equals(Layout.TIME);
      double size =
          variable.dimensions().stream()
              .skip(hasTime ? 1 : 0)
              .mapToDouble(Dimension::length)
              .reduce(1, (a, b) -> a * b);
      if (size > NetcdfWriter.MAX_SLAB_VALUES) {
        throw notAResult(variable.name() + " is too large");
      }
      double[][] records = new double[hasTime ? axes.times().length : 1][];
      ValueCursor cursor = netcdf.cursor(variable);
      for (int n = 0; n < records.length; n++) {
        records[n] = cursor.next((int) size);
      }
      Map<String, String> about = variable.attributes().text();
      joint.add(
          new JointVariable(
              variable.name(),
              about.getOrDefault("long_name", ""),
              about.getOrDefault("units", ""),
              shape,
              records));
    }
    return joint;
  }

  /** Their shapes vary, so only the file can tell them. */
  private void requireJointInOrder() throws IOException {
    for (Variable variable : netcdf.variables()) {
      List<String> shape = shape(variable);
      if (!isJoint(variable) && !variable.name().endsWith(JointVariable.COVARIANCE)) {
        continue;
      }
      if (isSingle(Layout.TIME)) {
        throw new IOException(
            "%s has lost the dimension time; in xarray, keep it with a list, as in sel(time=[0.3])"
                .formatted(variable.name()));
      }
      if (shape.indexOf(Layout.TIME) > 0 || shape.indexOf(Layout.X) > 1) {
        throw new IOException(
            "%s is transposed; in xarray, save the result after transpose(\"time\", \"x\", ...)"
                .formatted(variable.name()));
      }
    }
  }

  /** In the file's order, but for axes that another program has moved to the end. */
  private Collection<Variable> jointAxesBeforeTheirUse() {
    Map<String, Variable> ordered = new LinkedHashMap<>();
    for (Variable variable : netcdf.variables()) {
      if (isJoint(variable)) {
        for (String axis : shape(variable)) {
          netcdf.variable(axis).filter(ResultDecoder::isJoint).ifPresent(v -> ordered.put(axis, v));
        }
        ordered.put(variable.name(), variable);
      }
    }
    return ordered.values();
  }

  private static boolean isJoint(Variable variable) {
    return JointVariable.isOne(variable.name(), shape(variable));
  }

  private static List<String> shape(Variable variable) {
    return variable.dimensions().stream().map(Dimension::name).toList();
  }

  private interface Rows {
    double[] next() throws IOException;
  }

  private Rows rows(String name, String axisName, double[] axis) throws IOException {
    if (axis.length == 0) {
      return () -> NONE;
    }
    ValueCursor cursor = cursor(name, Layout.TIME, Layout.X, axisName);
    return () -> cursor.next(axis.length);
  }

  private ValueCursor field(String name) throws IOException {
    return cursor(name, Layout.TIME, Layout.X);
  }

  private double[] optionalAxis(String name) throws IOException {
    return netcdf.variable(name).isPresent() ? axis(name) : NONE;
  }

  private double[] increasingAxis(String name) throws IOException {
    double[] values = axis(name);
    if (values.length == 0) {
      throw notAResult(name + " is empty");
    }
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i]) || (i > 0 && !(values[i] > values[i - 1]))) {
        throw notAResult("the values of " + name + " are not finite and increasing");
      }
    }
    return values;
  }

  private double[] axis(String name) throws IOException {
    Variable variable = find(name);
    if (isSingle(name) && (name.equals(Layout.X) || name.endsWith(Layout.LEVEL))) {
      throw new IOException(
          "it holds a single %1$s; in xarray, keep a range, as in sel(%1$s=slice(0, 1))"
              .formatted(name));
    }
    if (!isSingle(name) && !shape(variable).equals(List.of(name))) {
      throw notAResult(name + " is not a list along the dimension " + name);
    }
    return netcdf.read(variable);
  }

  /** Whether one entry of an axis was chosen, which leaves a number and no dimension. */
  private boolean isSingle(String axis) {
    return netcdf.variable(axis).filter(v -> v.dimensions().isEmpty()).isPresent();
  }

  /** The values in the order of a shape, whatever order another program has saved them in. */
  private ValueCursor cursor(String name, String... shape) throws IOException {
    Variable variable = find(name);
    List<String> own = shape(variable);
    List<String> wanted = Stream.of(shape).filter(axis -> !isSingle(axis)).toList();
    if (own.size() != wanted.size() || !own.containsAll(wanted)) {
      throw notAResult(
          "%s has the dimensions (%s), and not (%s)"
              .formatted(name, String.join(", ", own), String.join(", ", wanted)));
    }
    return own.equals(wanted) ? netcdf.cursor(variable) : new Rearranged(netcdf, variable, wanted);
  }

  private Variable find(String name) throws IOException {
    return netcdf
        .variable(name)
        .orElseThrow(
            () ->
                notAResult(
                    "it has no variable %s; if it was cut from a result, keep every variable and coordinate"
                        .formatted(name)));
  }

  private static IOException notAResult(String reason) {
    return new IOException("it is not a pointlaw result: " + reason);
  }
}
