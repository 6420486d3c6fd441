package org.pointlaw.internal.cuda.driver;

import java.io.File;
import java.net.URISyntaxException;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pointlaw.BackendUnavailableException;

/**
 * A copy of NVRTC on disk. It opens its builtins by name, so they must be loaded before it.
 *
 * @param version as the name of the builtins gives it
 */
record NvrtcFiles(File library, File builtins, CudaVersion version) {
  /** The environment variable that names a folder, and rules out all others. */
  static final String FOLDER_VARIABLE = "POINTLAW_NVRTC_DIR";

  private static final String LIBRARY = Platform.WINDOWS ? "nvrtc64_120_0.dll" : "libnvrtc.so.12";
  private static final Pattern BUILTINS =
      Pattern.compile(
          Platform.WINDOWS
              ? "nvrtc-builtins64_12(\\d{1,2})\\.dll"
              : "libnvrtc-builtins\\.so\\.12\\.(\\d{1,2})");

  /** The first copy whose PTX a driver can read or, failing that, the first. */
  static NvrtcFiles find(CudaVersion driver) {
    String named = Platform.variable(FOLDER_VARIABLE);
    List<NvrtcFiles> copies =
        (named.isEmpty() ? usualFolders() : Stream.of(new File(named)))
            .flatMap(folder -> in(folder.getAbsoluteFile()).stream())
            .toList();
    if (copies.isEmpty()) {
      throw new BackendUnavailableException(
          named.isEmpty()
              ? "NVRTC, the run-time compiler of CUDA 12, was not found."
              : "%s is %s, which does not hold %s and its builtins."
                  .formatted(FOLDER_VARIABLE, named, LIBRARY),
          "Install a CUDA 12 toolkit, set %s to the folder of %s, or use --backend cpu."
              .formatted(FOLDER_VARIABLE, LIBRARY));
    }
    return copies.stream()
        .filter(copy -> !copy.version.isNewerThan(driver))
        .findFirst()
        .orElse(copies.get(0));
  }

  private static Optional<NvrtcFiles> in(File folder) {
    File library = new File(folder, LIBRARY);
    return (library.isFile() ? children(folder) : Stream.<File>empty())
        .map(file -> BUILTINS.matcher(file.getName()))
        .filter(Matcher::matches)
        .findFirst()
        .map(
            name ->
                new NvrtcFiles(
                    library,
                    new File(folder, name.group()),
                    CudaVersion.of(12, Integer.parseInt(name.group(1)))));
  }

  /**
   * A bundled copy, then the toolkits that the environment names, the loader's path, and others.
   */
  private static Stream<File> usualFolders() {
    Stream<File> named =
        Stream.of("CUDA_HOME", "CUDA_PATH", "CONDA_PREFIX")
            .map(Platform::variable)
            .filter(folder -> !folder.isEmpty())
            .map(File::new);
    Stream<File> installed =
        Stream.of("/usr/local", "/opt")
            .flatMap(parent -> children(new File(parent)))
            .filter(folder -> folder.getName().startsWith("cuda"));
    return Stream.of(
            bundled().stream(),
            named.flatMap(NvrtcFiles::libraryFolders),
            Platform.libraryFolders().stream(),
            installed.flatMap(NvrtcFiles::libraryFolders))
        .flatMap(folders -> folders);
  }

  private static Stream<File> libraryFolders(File toolkit) {
    return Stream.of("lib64", "lib", "bin").map(name -> new File(toolkit, name));
  }

  /** The folder {@code nvrtc} beside this class's jar. */
  private static Optional<File> bundled() {
    CodeSource jar = NvrtcFiles.class.getProtectionDomain().getCodeSource();
    try {
      return jar == null || jar.getLocation() == null
          ? Optional.empty()
          : Optional.of(new File(new File(jar.getLocation().toURI()).getParentFile(), "nvrtc"));
    } catch (URISyntaxException | IllegalArgumentException notAFile) {
      return Optional.empty();
    }
  }

  /** Later names first, which puts newer versions before older ones. */
  private static Stream<File> children(File folder) {
    File[] files = folder.listFiles();
    return files == null ? Stream.empty() : Arrays.stream(files).sorted(Comparator.reverseOrder());
  }
}
