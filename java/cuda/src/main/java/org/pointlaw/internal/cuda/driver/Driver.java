package org.pointlaw.internal.cuda.driver;

import java.util.List;
import java.util.stream.IntStream;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import org.pointlaw.BackendUnavailableException;

/** The NVIDIA driver, loaded and initialised. */
public final class Driver {
  private static final CudaVersion OLDEST = CudaVersion.of(12, 0);

  private final CudaVersion version;

  private Driver(CudaVersion version) {
    this.version = version;
  }

  public static Driver load() {
    Platform.requireDriver();
    int[] number = new int[1];
    try {
      check("cuDriverGetVersion", JCudaDriver.cuDriverGetVersion(number));
    } catch (LinkageError e) {
      throw unloadable("The NVIDIA driver", e, "Update or reinstall the driver");
    }
    CudaVersion version = new CudaVersion(number[0]);
    if (OLDEST.isNewerThan(version)) {
      throw new BackendUnavailableException(
          "The NVIDIA driver is for CUDA " + version + ", and " + OLDEST + " or newer is needed.",
          "Update the driver, or use --backend cpu.");
    }
    return new Driver(version);
  }

  /** The newest CUDA whose PTX the driver reads. */
  public CudaVersion version() {
    return version;
  }

  /** The visible devices, of which there is at least one. */
  public List<Device> devices() {
    int status = JCudaDriver.cuInit(0);
    int[] count = new int[1];
    if (status != CUresult.CUDA_ERROR_NO_DEVICE) {
      check("cuInit", status);
      check("cuDeviceGetCount", JCudaDriver.cuDeviceGetCount(count));
    }
    if (count[0] == 0) {
      throw new BackendUnavailableException(
          "The NVIDIA driver sees no GPU.",
          "Check nvidia-smi and CUDA_VISIBLE_DEVICES, or use --backend cpu.");
    }
    return IntStream.range(0, count[0]).mapToObj(Device::query).toList();
  }

  /** Throws unless a call succeeded. */
  static void check(String function, int status) {
    if (status != CUresult.CUDA_SUCCESS) {
      throw failure(function, status, "");
    }
  }

  static BackendUnavailableException failure(String function, int status, String detail) {
    return new BackendUnavailableException(
        "The NVIDIA driver failed in " + function + " with " + CUresult.stringFor(status) + ".",
        switch (status) {
              case CUresult.CUDA_ERROR_OUT_OF_MEMORY ->
                  "Free memory on the GPU, use fewer cells, levels or times, or use --backend cpu.";
              case CUresult.CUDA_ERROR_UNSUPPORTED_PTX_VERSION,
                  CUresult.CUDA_ERROR_SYSTEM_DRIVER_MISMATCH ->
                  "Update the driver and restart the machine, or use --backend cpu.";
              default -> "Check the GPU with nvidia-smi, or use --backend cpu.";
            }
            + (detail.isBlank() ? "" : "\n" + detail.strip()));
  }

  /**
   * JCuda's own message runs to dozens of lines, of which the loader's reason is the useful one.
   */
  static BackendUnavailableException unloadable(String what, LinkageError error, String remedy) {
    String message = String.valueOf(error.getMessage());
    String reason =
        message
            .lines()
            .filter(line -> line.startsWith(UnsatisfiedLinkError.class.getName()))
            .findFirst()
            .orElse(message.lines().findFirst().orElse(""))
            .replace(UnsatisfiedLinkError.class.getName() + ": ", "");
    BackendUnavailableException failure =
        new BackendUnavailableException(
            what + " can't be loaded: " + reason + ".", remedy + ", or use --backend cpu.");
    failure.initCause(error);
    return failure;
  }
}
