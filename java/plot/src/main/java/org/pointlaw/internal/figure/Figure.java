package org.pointlaw.internal.figure;

import java.nio.file.Path;
import java.util.List;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.io.AtomicFile;

/**
 * Panels in a grid, filled row by row. Two columns are about as wide as a page's text.
 *
 * @param title stands above them all; may be empty
 */
public record Figure(String title, int columns, List<Panel> panels) {
  public static final int PRINT_DPI = 300;
  public static final int SCREEN_DPI = 170;

  public Figure {
    if (columns < 1 || panels.isEmpty()) {
      throw new IllegalArgumentException("a figure needs a column and a panel");
    }
    panels = List.copyOf(panels);
    columns = Math.min(columns, panels.size());
  }

  /**
   * Tries what drawing needs, so that a machine without fonts is found before the long work.
   *
   * @throws java.io.UncheckedIOException naming what to install
   */
  public static void checkDrawable() {
    Typeface.require();
  }

  /**
   * Draws the figure, without a display.
   *
   * @throws InvalidInputException if it has too many pixels
   */
  public byte[] png(int dpi) {
    checkDrawable();
    return Png.encode(new FigurePainter(this).paint(dpi), dpi);
  }

  /** Writes a PNG file atomically. */
  public void write(Path file, int dpi) {
    AtomicFile.write(file, png(dpi));
  }
}
