package org.pointlaw.internal.run;

import java.util.List;
import java.util.ServiceLoader;
import org.pointlaw.BackendUnavailableException;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.GpuProvider;
import org.pointlaw.internal.backend.cpu.CpuBackend;
import org.pointlaw.internal.problem.Settings.Device;
import org.pointlaw.internal.support.parallel.Workers;

/** Opens the back end that the user asked for. */
public final class Backends {
  /** An open back end and, if it is not the first choice, a line that says why. */
  public record Choice(Backend backend, String fallbackReason) {}

  private Backends() {}

  public static Choice open(Device device, Workers workers) {
    return open(device, List.of(), workers);
  }

  /** The same, with only the GPUs that have the given numbers, if any are given. */
  static Choice open(Device device, List<Integer> gpus, Workers workers) {
    if (device == Device.CPU) {
      return new Choice(new CpuBackend(workers), "");
    }
    try {
      return new Choice(gpu().open(gpus, workers), "");
    } catch (BackendUnavailableException e) {
      if (device == Device.CUDA) {
        throw e;
      }
      return cpuAfter(e, workers);
    }
  }

  /** The CPU, in place of a GPU that has refused. */
  static Choice cpuAfter(BackendUnavailableException refusal, Workers workers) {
    return new Choice(new CpuBackend(workers), reason(refusal));
  }

  /** What a back end lacks, without the advice that follows. */
  public static String reason(BackendUnavailableException refusal) {
    return String.valueOf(refusal.getMessage()).lines().findFirst().orElse("");
  }

  private static GpuProvider gpu() {
    return ServiceLoader.load(GpuProvider.class)
        .findFirst()
        .orElseThrow(
            () ->
                new BackendUnavailableException(
                    "The CUDA back end, which reaches the NVIDIA driver, is not on the class path.",
                    "Add pointlaw-cuda to it, or use --backend cpu."));
  }
}
