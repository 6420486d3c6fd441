package org.pointlaw.internal.figure;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** SVG that needs no other file, and whose text can be searched and edited. */
final class Svg {
  private static final String FAMILY = "font-family";
  private static final String FAMILIES = "'Liberation Sans', Arial, Helvetica, sans-serif";

  private Svg() {}

  static byte[] encode(FigurePainter figure, int dpi) {
    try {
      SVGGraphics2D g = graphics(dpi);
      figure.paint(g, dpi);
      Element root = g.getRoot();
      g.dispose();
      root.setAttribute("width", figure.width() + "pt");
      root.setAttribute("height", figure.height() + "pt");
      root.setAttribute("viewBox", "0 0 " + figure.width() + " " + figure.height());
      nameFonts(root);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      // Batik's own writer would add a link to a DTD.
      TransformerFactory.newDefaultInstance()
          .newTransformer()
          .transform(new DOMSource(root), new StreamResult(bytes));
      return bytes.toByteArray();
    } catch (ParserConfigurationException | TransformerException e) {
      throw new IllegalStateException("can't encode a figure as SVG", e);
    }
  }

  private static SVGGraphics2D graphics(int dpi) throws ParserConfigurationException {
    SVGGeneratorContext context =
        SVGGeneratorContext.createDefault(
            DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().newDocument());
    context.setComment(null);
    context.setImageHandler(
        new ImageHandlerBase64Encoder() {
          @Override
          public void encodeImage(RenderedImage map, OutputStream out)
              throws SVGGraphics2DIOException {
            try {
              out.write(Png.encode(map, dpi));
            } catch (IOException e) {
              throw new SVGGraphics2DIOException(e);
            }
          }
        });
    return new SVGGraphics2D(context, /* textAsShapes= */ false) {
      @Override
      public FontMetrics getFontMetrics(Font font) {
        return Typeface.metrics(font);
      }
    };
  }

  /** Offers fonts of the same widths to a reader who lacks ours. */
  private static void nameFonts(Element root) {
    root.setAttribute(FAMILY, FAMILIES);
    NodeList all = root.getElementsByTagName("*");
    for (int i = 0, count = all.getLength(); i < count; i++) {
      Element element = (Element) all.item(i);
      if (element.getAttribute(FAMILY).contains("Liberation")) {
        element.setAttribute(FAMILY, FAMILIES);
      }
    }
  }
}
