package org.pointlaw.internal.backend.cpu.sweep;

import java.util.OptionalInt;
import org.pointlaw.internal.problem.Settings.Precision;

/**
 * The element type and the width of vectors, and how loops over them are compiled.
 *
 * @param bits 0 for a single lane
 * @param isScalar whether loops take one lane after another, without vector instructions. They then
 *     need no warm-up, and compute in double precision.
 */
public record VectorShape(Precision precision, int bits, boolean isScalar) {
  private static final int NARROWEST = 128;
  private static final int WIDEST = 512;

  public VectorShape(Precision precision, int bits) {
    this(precision, bits, bits == 0);
  }

  /** The same lanes, for a loop that runs too seldom to repay a warm-up. */
  public VectorShape scalar() {
    return new VectorShape(precision, bits, true);
  }

  /** The hardware's vector width; empty without the vector module or a usable vector unit. */
  public static OptionalInt preferredBits() {
    try {
      Class<?> shape = Class.forName("jdk.incubator.vector.VectorShape");
      Object preferred = shape.getMethod("preferredShape").invoke(null);
      int bits = (Integer) shape.getMethod("vectorBitSize").invoke(preferred);
      return bits >= NARROWEST
          ? OptionalInt.of(Math.min(Integer.highestOneBit(bits), WIDEST))
          : OptionalInt.empty();
    } catch (ReflectiveOperationException | LinkageError e) {
      return OptionalInt.empty();
    }
  }

  public int lanes() {
    return Math.max(1, bits / (isSingle() ? Float.SIZE : Double.SIZE));
  }

  /** Whether there are 32 vector registers rather than 16. */
  boolean hasManyRegisters() {
    return !isScalar && (bits == WIDEST || isArm());
  }

  /** Before AVX-512, the least of two 64-bit integers takes a comparison and a blend. */
  boolean hasIntegerMinimum() {
    return isSingle() || bits == WIDEST;
  }

  boolean isSingle() {
    return precision == Precision.SINGLE;
  }

  /**
   * An x86 with only 128-bit vectors may lack the instruction, and Java's stand-in is very slow.
   */
  public boolean fusesMultiplyAdd() {
    return bits > NARROWEST || isArm();
  }

  private static boolean isArm() {
    return "aarch64".equals(System.getProperty("os.arch"));
  }
}
