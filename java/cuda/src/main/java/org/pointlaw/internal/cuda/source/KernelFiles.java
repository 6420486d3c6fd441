package org.pointlaw.internal.cuda.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files of {@code kernels/}, which ship in the jar. */
public final class KernelFiles {
  private static final String FOLDER = "/org/pointlaw/internal/cuda/kernels/";
  private static final Pattern INCLUDE = Pattern.compile("^#include \"(.+)\"", Pattern.MULTILINE);

  private KernelFiles() {}

  /** The text of every file that a program includes, directly or not, by name. */
  public static Map<String, String> includedBy(String program) {
    Map<String, String> files = new TreeMap<>();
    collect(program, files);
    return files;
  }

  private static void collect(String text, Map<String, String> files) {
    for (Matcher include = INCLUDE.matcher(text); include.find(); ) {
      String name = include.group(1);
      if (!files.containsKey(name)) {
        String included = read(name);
        files.put(name, included);
        collect(included, files);
      }
    }
  }

  private static String read(String name) {
    try (InputStream file = KernelFiles.class.getResourceAsStream(FOLDER + name)) {
      return new String(Objects.requireNonNull(file, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException("can't read the kernel file " + name, e);
    }
  }
}
