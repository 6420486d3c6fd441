package org.pointlaw.internal.support.netcdf;

import java.util.Map;

/**
 * A box within a variable.
 *
 * @param start its first entry along each dimension
 * @param shape its length along each
 */
record Slice(int[] start, int[] shape) {
  /** All of a variable, but for one entry of each dimension whose place is a key. */
  static Slice of(Variable variable, Map<Integer, Integer> entries) {
    int[] start = new int[variable.dimensions().size()];
    int[] shape = new int[start.length];
    for (int axis = 0; axis < start.length; axis++) {
      start[axis] = entries.getOrDefault(axis, 0);
      shape[axis] = entries.containsKey(axis) ? 1 : variable.dimensions().get(axis).length();
    }
    return new Slice(start, shape);
  }

  long size() {
    long size = 1;
    for (int length : shape) {
      size *= length;
    }
    return size;
  }

  /** The entries, in the whole variable, of this slice's nth value. */
  int[] entriesOf(long n) {
    int[] entries = new int[shape.length];
    for (int axis = shape.length - 1; axis >= 0; n /= shape[axis--]) {
      entries[axis] = start[axis] + (int) (n % shape[axis]);
    }
    return entries;
  }

  /** The inverse of {@link #entriesOf}. */
  long indexOf(int[] entries) {
    long n = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      n = n * shape[axis] + entries[axis] - start[axis];
    }
    return n;
  }

  /** The same with other entries along one dimension. */
  Slice with(int axis, int first, int length) {
    Slice changed = new Slice(start.clone(), shape.clone());
    changed.start[axis] = first;
    changed.shape[axis] = length;
    return changed;
  }

  /** The part that lies within another box. */
  Slice within(Slice other) {
    int[] first = new int[shape.length];
    int[] lengths = new int[shape.length];
    for (int axis = 0; axis < shape.length; axis++) {
      first[axis] = Math.max(start[axis], other.start[axis]);
      lengths[axis] = (int) Math.max(0, Math.min(end(axis), other.end(axis)) - first[axis]);
    }
    return new Slice(first, lengths);
  }

  private long end(int axis) {
    return (long) start[axis] + shape[axis];
  }
}
