package org.pointlaw.internal.cuda.driver;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.pointlaw.BackendUnavailableException;

/** What can be told of this machine from its files alone, which is quick and loads no library. */
public final class Platform {
  static final boolean WINDOWS = System.getProperty("os.name", "").startsWith("Windows");

  /** The last two are where WSL and container runtimes put the driver. */
  private static final String[] LINUX_FOLDERS = {
    "/usr/lib/x86_64-linux-gnu",
    "/usr/lib64",
    "/usr/lib",
    "/usr/lib/wsl/lib",
    "/usr/local/nvidia/lib64"
  };

  private Platform() {}

  /** Refuses a platform for which JCuda has no native libraries. */
  public static void requireSupported() {
    String system = System.getProperty("os.name", "");
    String processor = System.getProperty("os.arch", "");
    if (!(WINDOWS || system.equals("Linux"))
        || !(processor.equals("amd64") || processor.equals("x86_64"))) {
      throw new BackendUnavailableException(
          "JCuda, which reaches the NVIDIA driver, has no native libraries for "
              + (system + " on " + processor + "."),
          "Use Linux or Windows on x86-64 for a GPU, or use --backend cpu.");
    }
  }

  /** Refuses a machine that shows no sign of a driver. */
  public static void requireDriver() {
    requireSupported();
    boolean found = !WINDOWS && new File("/proc/driver/nvidia").exists();
    for (File folder : libraryFolders()) {
      found = found || new File(folder, WINDOWS ? "nvcuda.dll" : "libcuda.so.1").exists();
    }
    if (!found) {
      throw new BackendUnavailableException(
          "No NVIDIA driver was found.",
          "Install one for CUDA 12 or newer (in a container, pass --gpus all), or use --backend cpu.");
    }
  }

  /** Where the system's loader is likely to look, in its order. */
  static List<File> libraryFolders() {
    List<File> folders = new ArrayList<>();
    for (String folder :
        variable(WINDOWS ? "PATH" : "LD_LIBRARY_PATH").split(File.pathSeparator, -1)) {
      if (!folder.isEmpty()) {
        folders.add(new File(folder));
      }
    }
    if (WINDOWS) {
      folders.add(new File(variable("SystemRoot"), "System32"));
    } else {
      for (String folder : LINUX_FOLDERS) {
        folders.add(new File(folder));
      }
    }
    return folders;
  }

  /** An environment variable; empty if it is not set. */
  static String variable(String name) {
    return Objects.requireNonNullElse(System.getenv(name), "");
  }
}
