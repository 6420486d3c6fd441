package org.pointlaw.internal.data;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.data.NamedArray.Axis;

/** The arrays of a NetCDF-4 or HDF5 file. One in a group is named {@code group/name}. */
final class Hdf5Arrays {
  private static final int MAX_GROUP_DEPTH = 8;
  private static final int MAX_NODES = 100_000;
  private static final List<String> PACKING =
      List.of(
          "_FillValue",
          "missing_value",
          "valid_range",
          "valid_min",
          "valid_max",
          "scale_factor",
          "add_offset");

  private final List<Dataset> datasets = new ArrayList<>();
  private final Map<Long, String> namesByAddress = new HashMap<>();
  private int nodes;

  private Hdf5Arrays() {}

  static Curves curves(Path file, Request request) throws IOException {
    try (HdfFile hdf = new HdfFile(file)) {
      if (hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > hdf.size()) {
        throw new IOException("the file is truncated: it is shorter than its header declares");
      }
      Hdf5Arrays found = new Hdf5Arrays();
      found.collect(hdf, 0);
      List<NamedArray> arrays =
          found.datasets.stream().filter(Hdf5Arrays::holdsNumbers).map(found::array).toList();
      return new ArrayCurves(arrays, request).find();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      // The library trusts the file's counts and addresses, and so fails in many ways.
      throw new IOException(
          "it is damaged, or uses a part of HDF5 that can't be read ("
              + Names.quoted(String.valueOf(e.getMessage()))
              + "); if ncdump reads it, convert it with: nccopy -k 64-bit-offset IN.nc OUT.nc",
          e);
    }
  }

  /** Links are not followed: they may lead to other files, which the checksum would not cover. */
  private void collect(Group group, int depth) throws IOException {
    for (Node node : group.getChildren().values()) {
      if (++nodes > MAX_NODES) {
        throw new IOException("it has more than the limit of " + MAX_NODES + " variables");
      }
      if (node instanceof Dataset dataset) {
        datasets.add(dataset);
        namesByAddress.put(dataset.getAddress(), name(dataset));
      } else if (node instanceof Group inner && depth < MAX_GROUP_DEPTH) {
        collect(inner, depth + 1);
      }
    }
  }

  private static String name(Dataset dataset) {
    return dataset.getPath().substring(1);
  }

  /** NetCDF stores a dimension that has no variable as a dataset too. */
  private static boolean holdsNumbers(Dataset dataset) {
    return (dataset.getDataType() instanceof FixedPoint
            || dataset.getDataType() instanceof FloatingPoint)
        && !String.valueOf(attribute(dataset, "NAME")).startsWith("This is a netCDF dimension");
  }

  private NamedArray array(Dataset dataset) {
    int[] shape = dataset.getDimensions();
    List<Axis> axes = new ArrayList<>();
    for (int axis = 0; axis < shape.length; axis++) {
      axes.add(new Axis(dimensionName(dataset, axis), shape[axis]));
    }
    return new NamedArray(name(dataset), axes, () -> values(dataset));
  }

  private String dimensionName(Dataset dataset, int axis) {
    if (dataset.getDimensions().length == 1
        && "DIMENSION_SCALE".equals(attribute(dataset, "CLASS"))) {
      return name(dataset);
    }
    return attribute(dataset, "DIMENSION_LIST") instanceof Object[] scales
            && axis < scales.length
            && scales[axis] instanceof long[] addresses
            && addresses.length > 0
        ? namesByAddress.getOrDefault(addresses[0], "")
        : "";
  }

  private static NamedArray.Values values(Dataset dataset) throws IOException {
    if (dataset.isEmpty()) {
      throw new IOException("variable " + Names.quoted(name(dataset)) + " was never written");
    }
    Map<String, double[]> attributes = new HashMap<>();
    for (String name : PACKING) {
      Object value = attribute(dataset, name);
      if (value instanceof Number number) {
        attributes.put(name, new double[] {number.doubleValue()});
      } else if (value != null && value.getClass().isArray() && !(value instanceof String[])) {
        attributes.put(name, doubles(value, 0, Array.getLength(value)));
      }
    }
    int integerBytes =
        dataset.getDataType() instanceof FixedPoint type && type.isSigned() ? type.getSize() : 0;
    boolean unsigned = Boolean.parseBoolean(String.valueOf(attribute(dataset, "_Unsigned")));
    Packing packing = new Packing(attributes, integerBytes, unsigned);
    Object flat = dataset.getDataFlat();
    int[] taken = {0};
    return count -> {
      taken[0] += count;
      return packing.unpack(doubles(flat, taken[0] - count, count));
    };
  }

  private static double[] doubles(Object array, int from, int count) {
    double[] values = new double[count];
    if (array instanceof double[] doubles) {
      System.arraycopy(doubles, from, values, 0, count);
    } else if (array instanceof float[] floats) {
      Arrays.setAll(values, i -> floats[from + i]);
    } else {
      Arrays.setAll(values, i -> ((Number) Array.get(array, from + i)).doubleValue());
    }
    return values;
  }

  private static @Nullable Object attribute(Dataset dataset, String name) {
    Attribute attribute = dataset.getAttribute(name);
    return attribute == null || attribute.isEmpty() ? null : attribute.getData();
  }
}
