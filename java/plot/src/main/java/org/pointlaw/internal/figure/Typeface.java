package org.pointlaw.internal.figure;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/**
 * The lettering of figures, by size. It is Liberation Sans, which comes with PDFBox: a PDF can
 * embed it, and an SVG keeps its layout in Arial or Helvetica, whose letters are as wide.
 */
enum Typeface {
  SMALL(6.5f),
  TICK(8),
  LABEL(9),
  TITLE(11);

  private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final int LONGEST_TEXT = 1000;

  private final float size;

  Typeface(float size) {
    this.size = size;
  }

  /** Loaded on first use, since that fails on a machine without fonts. */
  private static final class Fonts {
    static final Font SYSTEM = new Font(Font.SANS_SERIF, Font.PLAIN, 1);
    static final Font BUNDLED = load();

    private static Font load() {
      try (InputStream file = open()) {
        return Font.createFont(Font.TRUETYPE_FONT, file);
      } catch (IOException | FontFormatException noTemporaryFile) {
        return SYSTEM;
      }
    }
  }

  /**
   * Java's font system needs native libraries and one installed font, even to use a bundled one.
   */
  static void require() {
    try {
      if (!(LABEL.width("x") > 0)) {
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

  /** The bundled font's TrueType file. */
  static InputStream open() {
    return Objects.requireNonNull(Typeface.class.getResourceAsStream(FILE), FILE);
  }

  static boolean isBundled(Font font) {
    return !font.getName().equals(Font.SANS_SERIF);
  }

  /** The same in every format, so that all have one layout. */
  static FontMetrics metrics(Font font) {
    Graphics2D ruler = FigurePainter.ruler();
    FontMetrics metrics = ruler.getFontMetrics(font);
    ruler.dispose();
    return metrics;
  }

  /** The system's font stands in for a text with letters that the bundled one lacks. */
  Font font(String text) {
    return (Fonts.BUNDLED.canDisplayUpTo(text) < 0 ? Fonts.BUNDLED : Fonts.SYSTEM).deriveFont(size);
  }

  double width(String text) {
    return font(text).getStringBounds(text, new FontRenderContext(null, true, true)).getWidth();
  }

  /** This size, or a smaller one if the text needs that to fit. */
  Typeface shrunk(String text, double room) {
    boolean settled = this == SMALL || width(oneLine(text)) <= room;
    return settled ? this : (this == TICK ? SMALL : TICK).shrunk(text, room);
  }

  /** The text on one line, cut short if it is wider than there is room for. */
  String fit(String text, double room) {
    String line = oneLine(text);
    if (width(line) <= room) {
      return line;
    }
    while (!line.isEmpty() && width(line + "…") > room) {
      line = line.substring(0, line.offsetByCodePoints(line.length(), -1));
    }
    return line + "…";
  }

  /** Without what XML can't hold. */
  private static String oneLine(String text) {
    return text.substring(0, Math.min(text.length(), LONGEST_TEXT))
        .replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
  }
}
