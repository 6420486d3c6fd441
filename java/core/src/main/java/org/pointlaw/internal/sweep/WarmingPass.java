package org.pointlaw.internal.sweep;

import java.util.Arrays;

/**
 * Gets a loop compiled sooner. Until then it is hundreds of times slower, and the JIT counts calls:
 * so once a loop proves to have real work, it is called many times on a few dummy elements.
 */
final class WarmingPass implements Pass {
  private static final int ITERATIONS_BEFORE_WARMING = 1500;

  /** A first call is taken to promise so many more of its length. */
  private static final long CALLS_TO_COME = 15;

  /**
   * HotSpot optimises a method after 600 calls and 15,000 iterations, plus 200 calls to profile.
   */
  private static final int CALLS = 1400;

  private static final int ITERATIONS_PER_CALL = 14;
  private static final int DUMMY_LENGTH = 1024;

  private final Pass loop;
  private final VectorShape shape;
  private volatile boolean warm;
  private long iterations;

  WarmingPass(Pass loop, VectorShape shape) {
    this.loop = loop;
    this.shape = shape;
  }

  @Override
  public void run(Object[] arrays, int[] offsets, int length) {
    if (!warm) {
      warmIfWorthIt(arrays.length, length / shape.lanes());
    }
    loop.run(arrays, offsets, length);
  }

  private synchronized void warmIfWorthIt(int ports, int moreIterations) {
    iterations += moreIterations;
    if (warm || iterations + CALLS_TO_COME * moreIterations < ITERATIONS_BEFORE_WARMING) {
      return;
    }
    Object[] arrays = new Object[ports];
    Arrays.setAll(arrays, port -> new LaneArray(shape.precision(), DUMMY_LENGTH).storage());
    int[] offsets = new int[ports];
    Arrays.fill(offsets, DUMMY_LENGTH / 4);
    for (int call = 0; call < CALLS; call++) {
      loop.run(arrays, offsets, ITERATIONS_PER_CALL * shape.lanes());
    }
    warm = true;
  }
}
