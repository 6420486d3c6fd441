package org.pointlaw.internal.figure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.pointlaw.internal.support.io.AtomicFile;

/** Builds one HTML file that needs no other file, script or network. All text is escaped. */
public final class HtmlPage {
  private static final int PNG_WIDTH_OFFSET = 16;

  /** CSS pixels to the inch of a figure, at which its labels are a little smaller than the text. */
  private static final int SHOWN_DPI = 115;

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <style>
      body { font: 16px/1.5 system-ui, sans-serif; color: #1c1c1c; background: #fff;
        max-width: 68rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
      h1 { font-size: 1.7rem; line-height: 1.25; }
      h2 { font-size: 1.2rem; margin-top: 2.2rem; border-bottom: 1px solid #ddd; }
      .warning { background: #fff4e0; border-left: 4px solid #d55e00; padding: .6rem 1rem; }
      dl { display: grid; grid-template-columns: max-content 1fr; gap: .2rem 1.5rem; }
      dt, figcaption { color: #555; }
      dd { margin: 0; white-space: pre-line; }
      .table { overflow-x: auto; margin: 1rem 0; }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
      th, td { padding: .25rem .9rem; text-align: left; border-bottom: 1px solid #e4e4e4; }
      th { border-bottom-color: #888; }
      .number { text-align: right; }
      td.number { white-space: nowrap; }
      figure { margin: 1.5rem 0; break-inside: avoid; }
      figcaption { font-size: .9rem; }
      img { max-width: 100%; height: auto; }
      pre { background: #f5f5f5; padding: 1rem; font-size: .85rem; white-space: pre-wrap; }
      </style>
      """;

  private final StringBuilder html = new StringBuilder(HEAD);

  public HtmlPage(String title) {
    element("title", "", title);
    html.append("</head>\n<body>\n");
    element("h1", "", title);
  }

  public HtmlPage heading(String text) {
    return element("h2", "", text);
  }

  public HtmlPage paragraph(String text) {
    return element("p", "", text);
  }

  /** A paragraph that stands out. */
  public HtmlPage warning(String text) {
    return element("p", " class=\"warning\"", "Warning: " + text);
  }

  public HtmlPage code(String text) {
    return element("pre", "", text);
  }

  /** Names with their values, in the map's order. */
  public HtmlPage facts(Map<String, String> facts) {
    html.append("<dl>\n");
    facts.forEach((name, value) -> element("dt", "", name).element("dd", "", value));
    html.append("</dl>\n");
    return this;
  }

  /** A table. Columns that hold a number are aligned to the right. */
  public HtmlPage table(List<String> headings, List<List<String>> rows) {
    String[] classes = new String[headings.size()];
    Arrays.setAll(
        classes,
        column ->
            rows.stream().anyMatch(row -> row.get(column).matches("[-−]?[0-9][-+.,e0-9 ±]*"))
                ? " class=\"number\""
                : "");
    html.append("<div class=\"table\"><table>\n");
    row("th", classes, headings);
    rows.forEach(cells -> row("td", classes, cells));
    html.append("</table></div>\n");
    return this;
  }

  public HtmlPage figure(Figure figure, String caption) {
    return image(figure.encode(FigureFormat.PNG, Figure.SCREEN_DPI), Figure.SCREEN_DPI, caption);
  }

  /** A figure that has been drawn already, at the given resolution. */
  public HtmlPage image(byte[] png, int dpi, String caption) {
    html.append("<figure><img width=\"")
        .append(ByteBuffer.wrap(png).getInt(PNG_WIDTH_OFFSET) * SHOWN_DPI / dpi)
        .append("\" alt=\"")
        .append(escape(caption))
        .append("\" src=\"data:image/png;base64,")
        .append(Base64.getEncoder().encodeToString(png))
        .append("\">\n");
    element("figcaption", "", caption);
    html.append("</figure>\n");
    return this;
  }

  /** Writes the page atomically. */
  public void write(Path file) {
    AtomicFile.write(file, toString().getBytes(UTF_8));
  }

  @Override
  public String toString() {
    return html + "</body>\n</html>\n";
  }

  private void row(String tag, String[] classes, List<String> cells) {
    html.append("<tr>");
    for (int column = 0; column < classes.length; column++) {
      element(tag, classes[column], cells.get(column));
    }
    html.append("</tr>\n");
  }

  private HtmlPage element(String tag, String attributes, String text) {
    html.append('<')
        .append(tag)
        .append(attributes)
        .append('>')
        .append(escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
    return this;
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
