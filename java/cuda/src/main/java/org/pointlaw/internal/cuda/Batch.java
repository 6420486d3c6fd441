package org.pointlaw.internal.cuda;

import java.util.OptionalLong;
import org.pointlaw.internal.cuda.driver.Arena;
import org.pointlaw.internal.cuda.driver.DeviceArray;
import org.pointlaw.internal.cuda.driver.Program;

/** Room on a device for some samples' random variables, and what their kernels report. */
final class Batch {

  private final int capacity;
  private final DeviceDraws draws;
  private final DeviceArray variables;
  private final BatchStatus status;
  private final Program drawing;
  private final FieldSynthesis fields;
  private long first;

  /** As many samples as keep the kernels busy, if they fit beside any solver that is open. */
  Batch(Arena arena, DeviceDraws draws, SampleKernels kernels) {
    this.draws = draws;
    drawing = arena.load(draws.source());
    fields = new FieldSynthesis(arena, draws.fields());
    // Only now, since the points' tables and the fields' modes have taken their room.
    long bytes = kernels.bytesPerSample() + (long) Double.BYTES * draws.stride();
    capacity = arena.gpu().batchSize(kernels.fullBatch(arena.gpu()), bytes);
    variables = arena.doubles((long) capacity * draws.stride());
    status = new BatchStatus(arena);
  }

  int capacity() {
    return capacity;
  }

  /** By sample, at the stride of {@link DeviceDraws}. */
  DeviceArray variables() {
    return variables;
  }

  /** The {@link BatchStatus}, for a kernel to write. */
  DeviceArray status() {
    return status.array();
  }

  /** Starts on new samples. */
  void draw(long firstSample, int samples) {
    first = firstSample;
    status.reset();
    drawing.launchForEach("drawVariables", (long) samples * draws.count(), first, variables);
    fields.synthesise(variables, samples, draws.stride());
  }

  /** Whether a launch, once the others have ended, leaves some sample unfinished. */
  boolean isUnfinishedAfter(Runnable launch) {
    return status.isUnfinishedAfter(launch);
  }

  /** The index of the first sample that has failed. */
  OptionalLong failure() {
    int sample = status.firstFailure();
    return sample == BatchStatus.NO_FAILURE
        ? OptionalLong.empty()
        : OptionalLong.of(first + sample);
  }
}
