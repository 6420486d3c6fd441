package org.pointlaw.internal.cuda.driver;

import java.io.File;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import jcuda.nvrtc.JNvrtc;
import jcuda.nvrtc.nvrtcProgram;
import jcuda.nvrtc.nvrtcResult;
import org.jspecify.annotations.Nullable;
import org.pointlaw.BackendUnavailableException;
import org.pointlaw.internal.cuda.source.KernelFiles;
import org.pointlaw.internal.cuda.source.KernelSource;

/** NVIDIA's run-time compiler, from CUDA C++ to PTX. It needs no GPU. Thread-safe. */
public final class Nvrtc {
  /** A process can hold only one copy. */
  private static @Nullable Nvrtc loaded;

  private final File folder;
  private final CudaVersion version;
  private final int[] architectures;
  private final PtxCache cache = PtxCache.ofUser();

  private Nvrtc(NvrtcFiles files) {
    folder = Objects.requireNonNull(files.library().getParentFile());
    int[] major = new int[1];
    int[] minor = new int[1];
    try {
      System.load(files.builtins().getPath());
      System.load(files.library().getPath());
      check("nvrtcVersion", JNvrtc.nvrtcVersion(major, minor));
    } catch (LinkageError e) {
      throw Driver.unloadable("NVRTC", e, "Set " + NvrtcFiles.FOLDER_VARIABLE + " to another copy");
    }
    version = CudaVersion.of(major[0], minor[0]);
    int[] count = new int[1];
    check("nvrtcGetNumSupportedArchs", JNvrtc.nvrtcGetNumSupportedArchs(count));
    architectures = new int[count[0]];
    check("nvrtcGetSupportedArchs", JNvrtc.nvrtcGetSupportedArchs(architectures));
  }

  /** Loads a copy, if possible one that suits a driver for the given version. */
  public static synchronized Nvrtc load(CudaVersion driver) {
    if (loaded == null) {
      Platform.requireSupported();
      loaded = new Nvrtc(NvrtcFiles.find(driver));
    }
    return loaded;
  }

  /** Loads the first copy found. */
  public static Nvrtc load() {
    return load(new CudaVersion(Integer.MAX_VALUE));
  }

  /** Refuses a driver that can't read this compiler's PTX. */
  public void requireReadableBy(CudaVersion driver) {
    if (version.isNewerThan(driver)) {
      throw new BackendUnavailableException(
          "The NVIDIA driver, for CUDA %s, is too old for the PTX of NVRTC %s."
              .formatted(driver, version),
          "Update the driver, set %s to an NVRTC no newer than %s, or use --backend cpu."
              .formatted(NvrtcFiles.FOLDER_VARIABLE, driver));
    }
  }

  public String description() {
    return version + ", in " + folder;
  }

  File folder() {
    return folder;
  }

  /** PTX for the newest architecture that both this compiler and a device know. */
  public synchronized String compile(KernelSource source, int capability) {
    int architecture =
        Arrays.stream(architectures).filter(known -> known <= capability).max().orElse(capability);
    String[] options = {
      "--gpu-architecture=compute_" + architecture,
      "--std=c++17",
      "--fmad=false",
      "--device-as-default-execution-space",
      "--disable-warnings"
    };
    String text = source.text();
    Map<String, String> headers = KernelFiles.includedBy(text);
    String key = version + Arrays.toString(options) + text + headers;
    return cache.get(key, () -> compile(source.name(), text, headers, options));
  }

  private static String compile(
      String name, String text, Map<String, String> headers, String[] options) {
    nvrtcProgram program = new nvrtcProgram();
    check(
        "nvrtcCreateProgram",
        JNvrtc.nvrtcCreateProgram(
            program,
            text,
            "program",
            headers.size(),
            headers.values().toArray(String[]::new),
            headers.keySet().toArray(String[]::new)));
    try {
      String[] output = new String[1];
      if (JNvrtc.nvrtcCompileProgram(program, options.length, options)
          != nvrtcResult.NVRTC_SUCCESS) {
        check("nvrtcGetProgramLog", JNvrtc.nvrtcGetProgramLog(program, output));
        throw new BackendUnavailableException(
            "NVRTC could not compile " + name + " for this problem.",
            "Use --backend cpu, and please report this:\n" + output[0]);
      }
      check("nvrtcGetPTX", JNvrtc.nvrtcGetPTX(program, output));
      return output[0];
    } finally {
      check("nvrtcDestroyProgram", JNvrtc.nvrtcDestroyProgram(program));
    }
  }

  private static void check(String function, int status) {
    if (status != nvrtcResult.NVRTC_SUCCESS) {
      throw new BackendUnavailableException(
          "NVRTC failed in " + function + " with " + nvrtcResult.stringFor(status) + ".",
          "Use --backend cpu.");
    }
  }
}
