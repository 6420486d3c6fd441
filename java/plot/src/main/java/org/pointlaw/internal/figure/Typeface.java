package org.pointlaw.internal.figure;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The lettering of figures. */
final class Typeface {
  private Typeface() {}

  /**
   * Java's font system needs native libraries and one installed font, even to use a bundled one.
   */
  static void require() {
    try {
      if (!(width("x", label()) > 0)) {
        throw new IllegalStateException("text has no width");
      }
    } catch (RuntimeException | InternalError | LinkageError e) {
      throw new UncheckedIOException(
          "can't draw figures: Java finds no fonts, or lacks its font libraries.\n"
              + "On Debian or Ubuntu: apt install fontconfig fonts-dejavu-core libharfbuzz0b."
              + " On Fedora: dnf install fontconfig dejavu-sans-fonts harfbuzz. Or plot the result"
              + " file on another machine.",
          new IOException(e));
    }
  }

  static Font tick() {
    return new Font(Font.SANS_SERIF, Font.PLAIN, 8);
  }

  static Font label() {
    return new Font(Font.SANS_SERIF, Font.PLAIN, 9);
  }

  static Font title() {
    return new Font(Font.SANS_SERIF, Font.PLAIN, 11);
  }

  static double width(String text, Font font) {
    return font.getStringBounds(text, new FontRenderContext(null, true, true)).getWidth();
  }

  /** The text on one line, cut short if it is wider than there is room for. */
  static String fit(String text, Font font, double room) {
    String line = text.substring(0, Math.min(text.length(), 1000)).replaceAll("\\p{Cc}", " ");
    if (width(line, font) <= room) {
      return line;
    }
    while (!line.isEmpty() && width(line + "…", font) > room) {
      line = line.substring(0, line.offsetByCodePoints(line.length(), -1));
    }
    return line + "…";
  }
}
