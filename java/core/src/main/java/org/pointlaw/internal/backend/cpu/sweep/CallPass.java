package org.pointlaw.internal.backend.cpu.sweep;

import org.pointlaw.internal.expression.Formula;

/** Applies a function that has no vector form to each element. Its arguments stand for u and x. */
record CallPass(Formula function, int first, int second, int result, double[][] variables)
    implements Pass {
  @Override
  public void run(Object[] arrays, int[] offsets, int length) {
    int lanes = variables.length; // a power of two
    int whole = (length + lanes - 1) / lanes * lanes;
    for (int i = 0; i < whole; i++) {
      double a = read(arrays[first], offsets[first] + i);
      double b = read(arrays[second], offsets[second] + i);
      double value = function.at(a, b, 0, variables[i & (lanes - 1)]);
      if (arrays[result] instanceof float[] floats) {
        floats[offsets[result] + i] = (float) value;
      } else {
        ((double[]) arrays[result])[offsets[result] + i] = value;
      }
    }
  }

  private static double read(Object array, int index) {
    return array instanceof float[] floats ? floats[index] : ((double[]) array)[index];
  }
}
