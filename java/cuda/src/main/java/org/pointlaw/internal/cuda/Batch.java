package org.pointlaw.internal.cuda;

import java.util.OptionalLong;
import org.pointlaw.internal.cuda.driver.Arena;
import org.pointlaw.internal.cuda.driver.DeviceArray;
import org.pointlaw.internal.cuda.driver.Element;
import org.pointlaw.internal.cuda.driver.Program;

/** Room on a device for some samples' random variables, and what their kernels report. */
final class Batch {
  private static final int NO_FAILURE = Integer.MAX_VALUE;

  private final int capacity;
  private final DeviceDraws draws;
  private final DeviceArray variables;
  private final DeviceArray status;
  private final Program drawing;
  private final FieldSynthesis fields;
  private long first;

  Batch(Arena arena, DeviceDraws draws, int capacity) {
    this.capacity = capacity;
    this.draws = draws;
    drawing = arena.load(draws.source());
    fields = new FieldSynthesis(arena, draws.fields());
    variables = arena.doubles((long) capacity * draws.stride());
    status = arena.allocate(Element.INT, 2);
    status.write(new int[] {NO_FAILURE, 0});
  }

  int capacity() {
    return capacity;
  }

  /** By sample, at the stride of {@link DeviceDraws}. */
  DeviceArray variables() {
    return variables;
  }

  /** The {@code BatchStatus} of {@code batch.cuh}. */
  DeviceArray status() {
    return status;
  }

  /** Starts on new samples. */
  void draw(long firstSample, int samples) {
    first = firstSample;
    status.write(new int[] {NO_FAILURE, 0});
    drawing.launchForEach("drawVariables", (long) samples * draws.count(), first, variables);
    fields.synthesise(variables, samples, draws.stride());
  }

  /** Whether a launch, once the others have ended, leaves some sample unfinished. */
  boolean isUnfinishedAfter(Runnable launch) {
    status.from(1).write(new int[] {0});
    launch.run();
    return status.readInts(2)[1] != 0;
  }

  /** The index of the first sample that has failed. */
  OptionalLong failure() {
    int sample = status.readInts(1)[0];
    return sample == NO_FAILURE ? OptionalLong.empty() : OptionalLong.of(first + sample);
  }
}
