package org.pointlaw.internal.figure;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.FontMetrics;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.jspecify.annotations.Nullable;

/** PDF of one page, the figure's size, with its font embedded as journals ask. */
final class Pdf {
  private Pdf() {}

  static byte[] encode(FigurePainter figure, int dpi) {
    try (PDDocument document = new PDDocument();
        InputStream font = Typeface.open();
        Lettering lettering = new Lettering(PDType0Font.load(document, font))) {
      PDPage page = new PDPage(new PDRectangle(figure.width(), figure.height()));
      document.addPage(page);
      PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, page.getMediaBox());
      g.setFontTextDrawer(lettering);
      figure.paint(g, dpi);
      g.dispose();
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.drawForm(g.getXFormObject());
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      // Object streams would need PDF 1.6, of which pdfLaTeX warns. Contents are still compressed.
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException("can't encode a figure as PDF", e);
    }
  }

  /** Writes the bundled font as text. Any other has no file to embed, and is drawn as outlines. */
  private static final class Lettering extends PdfBoxGraphics2DFontTextDrawer {
    private final PDFont embedded;

    Lettering(PDFont embedded) {
      this.embedded = embedded;
    }

    @Override
    protected @Nullable PDFont mapFont(Font font, IFontTextDrawerEnv unused) {
      return Typeface.isBundled(font) ? embedded : null;
    }

    @Override
    public FontMetrics getFontMetrics(Font font, IFontTextDrawerEnv unused) {
      return Typeface.metrics(font);
    }
  }
}
