package org.pointlaw.internal.result;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.netcdf.Dimension;
import org.pointlaw.internal.netcdf.NetcdfReader;
import org.pointlaw.internal.netcdf.NetcdfWriter;
import org.pointlaw.internal.netcdf.ValueCursor;
import org.pointlaw.internal.netcdf.Variable;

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
    double[] shockProbability = netcdf.read(decoder.find(Layout.SHOCK_PROBABILITY, Layout.TIME));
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
    ValueCursor cursor = netcdf.cursor(find(name, Layout.TIME, Layout.X, axisName));
    return () -> cursor.next(axis.length);
  }

  private ValueCursor field(String name) throws IOException {
    return netcdf.cursor(find(name, Layout.TIME, Layout.X));
  }

  private double[] optionalAxis(String name) throws IOException {
    return netcdf.variable(name).isPresent() ? netcdf.read(find(name, name)) : NONE;
  }

  private double[] increasingAxis(String name) throws IOException {
    double[] values = netcdf.read(find(name, name));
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

  private Variable find(String name, String... shape) throws IOException {
    Variable variable =
        netcdf.variable(name).orElseThrow(() -> notAResult("it has no variable " + name));
    if (!shape(variable).equals(List.of(shape))) {
      throw notAResult(name + " does not have the dimensions " + String.join(", ", shape));
    }
    return variable;
  }

  private static IOException notAResult(String reason) {
    return new IOException("it is not a pointlaw result: " + reason);
  }
}
