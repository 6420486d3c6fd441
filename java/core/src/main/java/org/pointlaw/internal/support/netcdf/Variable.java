package org.pointlaw.internal.support.netcdf;

import java.util.List;

/**
 * An array in a file, as its header describes it.
 *
 * @param name its name in the file
 * @param type the type of its values
 * @param dimensions its shape; the last varies fastest, and a scalar has none
 * @param attributes its own attributes
 * @param offset where in a classic file its first value is; in HDF5, its address
 */
public record Variable(
    String name, DataType type, List<Dimension> dimensions, Attributes attributes, long offset) {

  /** Returns the number of values, over all records. */
  public long size() {
    return slabSize(dimensions) * (isRecord(dimensions) ? dimensions.get(0).length() : 1);
  }

  long slabBytes() {
    return Math.multiplyExact(slabSize(dimensions), type.bytes);
  }

  boolean isRecord() {
    return isRecord(dimensions);
  }

  static boolean isRecord(List<Dimension> shape) {
    return !shape.isEmpty() && shape.get(0).isRecord();
  }

  /** Counts the values of a slab, which lie together: one record, or all of a fixed variable. */
  static long slabSize(List<Dimension> shape) {
    long size = 1;
    for (Dimension dimension : shape) {
      size = Math.multiplyExact(size, dimension.isRecord() ? 1 : dimension.length());
    }
    return size;
  }
}
