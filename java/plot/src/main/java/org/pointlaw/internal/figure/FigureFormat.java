package org.pointlaw.internal.figure;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The kinds of file that a figure is written as. */
public enum FigureFormat {
  PNG,
  SVG,
  PDF;

  /** The one that a file's extension names, if any. */
  public static Optional<FigureFormat> of(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).filter(format -> name.endsWith("." + format)).findFirst();
  }

  /** The extension, without its dot. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
