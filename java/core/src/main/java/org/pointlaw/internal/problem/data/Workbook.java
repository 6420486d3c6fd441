package org.pointlaw.internal.problem.data;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.problem.data.Request.Dialect;

/** One sheet of an Excel workbook, with its dates as text. */
record Workbook(Sheet sheet, String name, List<String> warnings) {
  /** The share of the heap that the texts and styles may take, which the library holds whole. */
  private static final double SHARE_OF_HEAP = 1.0 / 8;

  /** The parts of a number format that show no date: literals, colours, and all other signs. */
  private static final Pattern NOT_OF_TIME =
      Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++\\])[^\\]]*+\\]|[^ymdhs\\[]");

  /** The sheet that is asked for, or the only one with numbers. */
  static Workbook read(Path file, ZipFile zip, Dialect dialect) throws IOException {
    requireRoom(zip);
    try (ReadableWorkbook book =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
      List<String> names = book.getSheets().map(tab -> tab.getName()).toList();
      String wanted = dialect.sheet();
      if (wanted != null) {
        return read(book.getSheet(place(wanted, names)).orElseThrow(), dialect);
      }
      Workbook found = null;
      for (var tab : book.getSheets().toList()) {
        Workbook next = tab.getVisibility() == SheetVisibility.VISIBLE ? read(tab, dialect) : null;
        if (next != null && next.hasNumbers()) {
          if (found != null) {
            throw new IOException(
                "several of its sheets hold numbers; say which with sheet = its name. It has "
                    + Names.listed(names));
          }
          found = next;
        }
      }
      if (found == null) {
        throw new IOException("none of its sheets holds numbers");
      }
      return found;
    } catch (RuntimeException | OutOfMemoryError e) {
      // The library trusts the file, and so fails in many ways.
      throw new IOException(
          "the workbook is damaged or too large (%s); save the sheet as CSV"
              .formatted(Names.quoted(String.valueOf(e.getMessage()))),
          e);
    }
  }

  /** Counts what the parts inflate to, since the sizes that an archive declares may be false. */
  private static void requireRoom(ZipFile zip) throws IOException {
    double room = SHARE_OF_HEAP * Runtime.getRuntime().maxMemory();
    byte[] block = new byte[1 << 16];
    for (ZipEntry entry : Collections.list(zip.entries())) {
      if (entry.getName().matches("(?i).*(sharedStrings|styles|workbook)\\.xml")) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int count = 0; count >= 0 && room >= 0; count = in.read(block)) {
            room -= count;
          }
        }
      }
    }
    if (room < 0) {
      throw new IOException(
          "its texts don't fit in memory once decompressed; save the sheet as CSV, or raise the"
              + " heap with POINTLAW_JAVA_OPTS=-Xmx...");
    }
  }

  private static int place(String wanted, List<String> names) throws IOException {
    for (int place = 0; place < names.size(); place++) {
      if (names.get(place).equalsIgnoreCase(wanted)) {
        return place;
      }
    }
    if (wanted.matches("[1-9][0-9]{0,8}") && Integer.parseInt(wanted) <= names.size()) {
      return Integer.parseInt(wanted) - 1;
    }
    throw new IOException(
        "it has no sheet %s; it has %s".formatted(Names.quoted(wanted), Names.listed(names)));
  }

  private boolean hasNumbers() {
    return IntStream.range(0, sheet.height()).anyMatch(row -> sheet.numbersIn(row) > 0);
  }

  private static Workbook read(org.dhatim.fastexcel.reader.Sheet tab, Dialect dialect)
      throws IOException {
    Sheet.Builder sheet = new Sheet.Builder(Sheet.Source.WORKBOOK);
    Numerals numerals = new Numerals(dialect.decimal());
    boolean hasFormulas = false;
    boolean hasResults = false;
    try (Stream<Row> stream = tab.openStream()) {
      for (Iterator<Row> rows = stream.iterator(); rows.hasNext(); ) {
        Row row = rows.next();
        List<String> texts = new ArrayList<>();
        for (Cell cell : row) {
          texts.add(text(cell));
          if (cell != null && cell.getFormula() != null && cell.getValue() != null) {
            hasFormulas = true;
            hasResults |= !"0".equals(cell.getRawValue());
          }
        }
        while (!texts.isEmpty() && texts.get(texts.size() - 1).isEmpty()) {
          texts.remove(texts.size() - 1);
        }
        if (!texts.isEmpty()) {
          sheet.add(
              row.getRowNum(),
              texts,
              (text, number, column) ->
                  isNumber(row.getCell(column))
                      ? Double.parseDouble(text)
                      : numerals.parse(text, number, column));
        }
      }
    }
    numerals.check(false);
    String uncalculated =
        "every formula in it has the value 0, as if none was ever calculated; if so, open the"
            + " workbook and save it again";
    return new Workbook(
        sheet.build(),
        tab.getName(),
        hasFormulas && !hasResults ? List.of(uncalculated) : List.of());
  }

  private static boolean isNumber(@Nullable Cell cell) {
    return cell != null
        && cell.getValue() instanceof BigDecimal number
        && Double.isFinite(number.doubleValue())
        && timeLetters(cell).isEmpty();
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null || cell.getValue() == null) {
      return cell == null || cell.getFormula() == null ? "" : "=" + cell.getFormula();
    }
    String letters = cell.getValue() instanceof BigDecimal ? timeLetters(cell) : "";
    if (letters.isEmpty()) {
      return DelimitedText.stripped(cell.getText());
    }
    double days = Double.parseDouble(cell.getRawValue());
    // A cell that shows only the time of day may still hold a date.
    if (letters.matches(".*[yd].*|m+") || (days >= 366 && !letters.contains("["))) {
      LocalDateTime date = cell.asDate();
      return date.toLocalTime().equals(LocalTime.MIDNIGHT)
          ? date.toLocalDate().toString()
          : date.toString().replace('T', ' ');
    }
    long millis = Math.round(days * CalendarKind.DAY * 1000);
    return String.format(
        Locale.ROOT,
        "%d:%02d:%06.3f",
        millis / 3_600_000,
        millis / 60_000 % 60,
        millis % 60_000 / 1e3);
  }

  /** The letters of a cell's format that show a date or a time, with [ for elapsed time. */
  private static String timeLetters(Cell cell) {
    String format = cell.getDataFormatString();
    if (format == null) {
      // These built-in formats are East Asian dates, which the library has no text for.
      Integer id = cell.getDataFormatId();
      return id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58)) ? "ymd" : "";
    }
    return NOT_OF_TIME.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
