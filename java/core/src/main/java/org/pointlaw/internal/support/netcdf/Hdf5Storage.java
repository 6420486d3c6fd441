package org.pointlaw.internal.support.netcdf;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.StringData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A NetCDF-4 or HDF5 file. A variable in a group is named {@code group/name}. */
final class Hdf5Storage implements Storage {
  private static final int MAX_GROUP_DEPTH = 8;
  private static final int MAX_NODES = 100_000;

  /** The attributes in which NetCDF keeps its own books. */
  private static final String INTERNAL = "CLASS|NAME|_NCProperties|_Netcdf4.*|_nc3_strict";

  private final HdfFile file;

  /** By address, which follows the order in which they were made. */
  private final Map<Long, Dataset> datasets = new TreeMap<>();

  private final List<Variable> variables = new ArrayList<>();
  private Attributes attributes = new Attributes(Map.of(), Map.of());
  private int nodes;

  private Hdf5Storage(HdfFile file) {
    this.file = file;
  }

  static Storage open(Path path) throws IOException {
    Hdf5Storage storage = new Hdf5Storage(guarded(() -> new HdfFile(path)));
    try {
      HdfFile file = storage.file;
      if (file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > file.size()) {
        throw new IOException("the file is truncated: it is shorter than its header declares");
      }
      return guarded(storage::described);
    } catch (IOException e) {
      storage.close();
      throw e;
    }
  }

  /** The library trusts the file's counts and addresses, and so fails in many ways. */
  static <T> T guarded(Supplier<T> reading) throws IOException {
    try {
      return reading.get();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      throw new IOException(
          "it is damaged, or uses a part of HDF5 that can't be read (%.60s); if ncdump reads it, convert it with: nccopy -k cdf5 IN.nc OUT.nc"
              .formatted(String.valueOf(e.getMessage()).replaceAll("\\p{Cc}", "?")),
          e);
    }
  }

  private Hdf5Storage described() {
    attributes = attributesOf(file);
    collect(file, 0);
    // Along an unlimited dimension, a dataset ends where its own last record does.
    Map<String, Integer> lengths = new HashMap<>();
    for (Dataset dataset : datasets.values()) {
      for (Dimension own : ownShape(dataset)) {
        lengths.merge(own.name(), own.length(), Math::max);
      }
    }
    for (Dataset dataset : datasets.values()) {
      DataType type = typeOf(dataset);
      if (type != null && !isBareDimension(dataset)) {
        List<Dimension> shape = new ArrayList<>();
        for (Dimension own : ownShape(dataset)) {
          int length = own.name().isEmpty() ? own.length() : lengths.getOrDefault(own.name(), 0);
          shape.add(new Dimension(own.name(), length, false));
        }
        Variable.slabSize(shape); // Fails if it overflows.
        Attributes about = withFill(dataset, type);
        variables.add(new Variable(name(dataset), type, shape, about, dataset.getAddress()));
      }
    }
    return this;
  }

  /** Links are not followed: they may lead to other files, which the checksum would not cover. */
  private void collect(Group group, int depth) {
    for (Node node : group.getChildren().values()) {
      if (++nodes > MAX_NODES) {
        throw new IllegalStateException("more than " + MAX_NODES + " variables");
      }
      if (node instanceof Dataset dataset) {
        datasets.put(dataset.getAddress(), dataset);
      } else if (node instanceof Group inner && depth < MAX_GROUP_DEPTH) {
        collect(inner, depth + 1);
      }
    }
  }

  private static String name(Dataset dataset) {
    return dataset.getPath().substring(1).replace("_nc4_non_coord_", "");
  }

  /** NetCDF stores a dimension that has no variable as a dataset too. */
  private static boolean isBareDimension(Dataset dataset) {
    return String.valueOf(attribute(dataset, "NAME")).startsWith("This is a netCDF dimension");
  }

  private static @Nullable DataType typeOf(Dataset dataset) {
    int bytes = dataset.getDataType().getSize();
    if (dataset.getDataType() instanceof FixedPoint integer) {
      return switch (bytes) {
        case 1 -> integer.isSigned() ? DataType.BYTE : DataType.UBYTE;
        case 2 -> integer.isSigned() ? DataType.SHORT : DataType.USHORT;
        case 4 -> integer.isSigned() ? DataType.INT : DataType.UINT;
        default -> integer.isSigned() ? DataType.INT64 : DataType.UINT64;
      };
    }
    if (dataset.getDataType() instanceof FloatingPoint) {
      return bytes < Double.BYTES ? DataType.FLOAT : DataType.DOUBLE;
    }
    if (dataset.getDataType().getJavaType() == String.class) {
      return bytes == 1 ? DataType.CHAR : DataType.STRING;
    }
    return null;
  }

  private List<Dimension> ownShape(Dataset dataset) {
    List<Dimension> shape = new ArrayList<>();
    for (int length : dataset.getDimensions()) {
      shape.add(new Dimension(dimensionName(dataset, shape.size()), length, false));
    }
    return shape;
  }

  /** Empty if the file gives none. */
  private String dimensionName(Dataset dataset, int axis) {
    if (axis == 0 && "DIMENSION_SCALE".equals(attribute(dataset, "CLASS"))) {
      return name(dataset);
    }
    Dataset scale =
        attribute(dataset, "DIMENSION_LIST") instanceof Object[] scales
                && axis < scales.length
                && scales[axis] instanceof long[] addresses
                && addresses.length > 0
            ? datasets.get(addresses[0])
            : null;
    return scale == null ? "" : name(scale);
  }

  /** Plain HDF5 states a fill value beside the attributes. Its default, 0, marks nothing. */
  private static Attributes withFill(Dataset dataset, DataType type) {
    Attributes attributes = attributesOf(dataset);
    if (!type.isText()
        && dataset.getFillValue() instanceof Number fill
        && fill.doubleValue() != 0
        && fill.doubleValue() != type.defaultFill) {
      attributes.numbers().putIfAbsent(Packing.FILL, new double[] {fill.doubleValue()});
    }
    return attributes;
  }

  private static Attributes attributesOf(Node node) {
    Attributes found = new Attributes(new TreeMap<>(), new TreeMap<>());
    for (Attribute attribute : node.getAttributes().values()) {
      String name = attribute.getName();
      if (name.matches(INTERNAL)) {
        continue;
      }
      if (attribute.getDataType().getJavaType() == String.class) {
        found.text().put(name, text(attribute));
      } else if (!attribute.isEmpty()
          && (attribute.getDataType() instanceof FixedPoint
              || attribute.getDataType() instanceof FloatingPoint)) {
        found.numbers().put(name, Hdf5Cursor.doubles(attribute.getData()));
      }
    }
    return found;
  }

  /** NetCDF calls its characters ASCII, whatever they are, so they are decoded here. */
  private static String text(Attribute attribute) {
    if (attribute.isEmpty()) {
      return "";
    }
    if (attribute.getDataType() instanceof StringData) {
      return Format.text(attribute.getBuffer().duplicate().rewind());
    }
    Object data = attribute.getData();
    return data instanceof String[] lines ? String.join("\n", lines) : String.valueOf(data);
  }

  private static @Nullable Object attribute(Dataset dataset, String name) {
    Attribute attribute = dataset.getAttribute(name);
    return attribute == null || attribute.isEmpty() ? null : attribute.getData();
  }

  @Override
  public Attributes attributes() {
    return attributes;
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public ValueCursor cursor(Variable variable, Slice slice) {
    if (variable.type().isText()) {
      return count -> {
        throw new IOException(variable.name() + " holds text, not numbers");
      };
    }
    return new Hdf5Cursor(dataset(variable), slice, file.getHdfBackingStorage());
  }

  @Override
  public List<String> texts(Variable variable) throws IOException {
    List<String> stored =
        guarded(
            () ->
                Arrays.stream((Object[]) dataset(variable).getDataFlat())
                    .map(String::valueOf)
                    .toList());
    List<Dimension> shape = variable.dimensions();
    if (variable.type() == DataType.STRING || shape.isEmpty()) {
      return stored;
    }
    int length = shape.get(shape.size() - 1).length();
    List<String> joined = new ArrayList<>();
    for (int end = length; length > 0 && end <= stored.size(); end += length) {
      joined.add(String.join("", stored.subList(end - length, end)));
    }
    return joined;
  }

  private Dataset dataset(Variable variable) {
    return Objects.requireNonNull(datasets.get(variable.offset()));
  }

  @Override
  public void close() {
    file.close();
  }
}
