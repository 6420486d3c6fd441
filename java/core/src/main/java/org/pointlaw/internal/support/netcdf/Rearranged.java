package org.pointlaw.internal.support.netcdf;

import java.io.IOException;
import java.util.List;

/** Reads a variable as if its dimensions were in another order. It holds all of it in memory. */
public final class Rearranged implements ValueCursor {
  private final double[] values;
  private final int[] lengths;
  private final int[] strides;
  private int taken;

  /**
   * Reads the variable.
   *
   * @param order names each of its dimensions once
   */
  public Rearranged(NetcdfReader reader, Variable variable, List<String> order) throws IOException {
    values = reader.read(variable);
    List<Dimension> own = variable.dimensions();
    lengths = new int[own.size()];
    strides = new int[own.size()];
    for (int axis = own.size() - 1, stride = 1; axis >= 0; stride *= own.get(axis--).length()) {
      int place = order.indexOf(own.get(axis).name());
      lengths[place] = own.get(axis).length();
      strides[place] = stride;
    }
  }

  @Override
  public double[] next(int count) {
    double[] next = new double[count];
    for (int i = 0; i < count; i++) {
      int index = 0;
      for (int axis = lengths.length - 1, n = taken++; axis >= 0; n /= lengths[axis--]) {
        index += n % lengths[axis] * strides[axis];
      }
      next[i] = values[index];
    }
    return next;
  }
}
