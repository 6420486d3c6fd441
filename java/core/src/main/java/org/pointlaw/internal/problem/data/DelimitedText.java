package org.pointlaw.internal.problem.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.support.io.TextFiles;

/** Reads CSV, TSV and the like into a sheet, a row at a time. */
final class DelimitedText {
  /** In order of precedence. A space stands for any run of spaces and tabs. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',', ' ');

  private static final int MAX_COLUMNS =
      (int) Math.min(10_000_000, Runtime.getRuntime().maxMemory() / 256);
  private static final int MAX_CELL_CHARACTERS = 1 << 20;

  /** A row is held whole, as a text for each cell, and a small gzipped file may have a vast one. */
  private static final int MAX_ROW_CHARACTERS =
      (int) Math.min(1 << 28, Math.max(MAX_CELL_CHARACTERS, Runtime.getRuntime().maxMemory() / 32));

  private static final int SNIFFED_ROWS = 200;
  private static final int SNIFFED_CHARACTERS = 1 << 12;

  private DelimitedText() {}

  static Sheet read(Path file, @Nullable Character decimal) throws IOException {
    List<String> starts = TextFiles.stream(file, DelimitedText::startsOfRows);
    char likeliest = separator(starts);
    // Only quotes let a comma be the decimal mark and separate cells too.
    boolean isOneColumn =
        likeliest == ','
            && Character.valueOf(',').equals(decimal)
            && starts.stream().allMatch(row -> row.matches("[^,\"]*+,?+[^,\"]*+"));
    char separator = isOneColumn ? ';' : likeliest;
    return TextFiles.stream(file, text -> sheet(text, separator, decimal));
  }

  private static Sheet sheet(Reader text, char separator, @Nullable Character decimal)
      throws IOException {
    Sheet.Builder sheet = new Sheet.Builder(Sheet.Source.TEXT);
    Numerals numerals = new Numerals(decimal);
    long row = 0;
    try {
      for (CsvRecord record : records(text, separator)) {
        row = record.getStartingLineNumber();
        List<String> cells = cells(record, separator);
        if (!cells.isEmpty()) {
          // A remark's numbers say nothing of the file's decimal mark.
          sheet.add(row, cells, Sheet.isRemark(cells.get(0)) ? new Numerals(decimal) : numerals);
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      throw new IOException(
          "a row after row %s has a stray or unclosed quote, or is too long for the heap"
              .formatted(row),
          e);
    }
    numerals.check(separator == ';');
    return sheet.build();
  }

  private static CsvReader<CsvRecord> records(Reader text, char separator) {
    CsvRecordHandler limits =
        CsvRecordHandler.builder()
            .maxRecordSize(MAX_ROW_CHARACTERS)
            .maxFieldSize(MAX_CELL_CHARACTERS)
            .maxFields(MAX_COLUMNS)
            .build();
    return CsvReader.builder()
        .fieldSeparator(separator)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .allowUnclosedQuote(false)
        .build(limits, text);
  }

  /** Stripped, and without the empty ones at the end. */
  private static List<String> cells(CsvRecord record, char separator) {
    List<String> cells = new ArrayList<>(record.getFieldCount());
    for (int i = 0; i < record.getFieldCount(); i++) {
      String field = record.getField(i);
      if (separator != ' ') {
        cells.add(stripped(field));
        continue;
      }
      for (String part : field.split("\t", -1)) {
        if (!part.isEmpty() && !(cells.isEmpty() && (part.equals("#") || part.equals("%")))) {
          cells.add(stripped(i > 0 && cells.isEmpty() ? record.getField(0) + part : part));
        }
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** Without spaces of any kind around it, nor the quotes that such spaces hid from the parser. */
  static String stripped(String field) {
    int from = 0;
    int to = field.length();
    while (from < to && isPadding(field.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(field.charAt(to - 1))) {
      to--;
    }
    boolean quoted =
        to - from >= 2
            && (field.charAt(from) == '"' || field.charAt(from) == '\'')
            && field.charAt(to - 1) == field.charAt(from);
    return quoted ? field.substring(from + 1, to - 1).strip() : field.substring(from, to);
  }

  /** The last two are a zero-width space and a byte-order mark; 26 ends a DOS file. */
  private static boolean isPadding(char c) {
    return c < 127
        ? c == ' ' || c == '\t' || c == '\f' || c == 26
        : Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff';
  }

  /** The first rows that are neither blank nor remarks, cut short. */
  private static List<String> startsOfRows(Reader text) throws IOException {
    List<String> rows = new ArrayList<>();
    StringBuilder row = new StringBuilder();
    char[] block = new char[1 << 13];
    long line = 1;
    for (int count; rows.size() < SNIFFED_ROWS && (count = text.read(block)) >= 0; ) {
      for (int i = 0; i < count; i++) {
        char c = block[i];
        if (c == '\n' || c == '\r') {
          if (!row.isEmpty() && !Sheet.isRemark(row.toString())) {
            rows.add(row.toString());
          }
          row.setLength(0);
          line += c == '\n' ? 1 : 0;
        } else if (c < ' ' && !isPadding(c)) {
          throw new IOException(
              "it is not a workbook, a NumPy or NetCDF file, nor text: line %s has a control character"
                  .formatted(line));
        } else if (row.length() < SNIFFED_CHARACTERS) {
          row.append(c);
        }
      }
    }
    rows.add(row.toString());
    return rows;
  }

  /** The one that leaves most of the digits in numbers and dates. */
  private static char separator(List<String> rows) {
    List<String> last = rows.subList(Math.max(0, rows.size() - 12), rows.size());
    char best = ',';
    long mostDigits = 0;
    for (char separator : SEPARATORS) {
      long digits = last.stream().mapToLong(row -> digitsInNumbers(row, separator)).sum();
      if (digits > mostDigits) {
        best = separator;
        mostDigits = digits;
      }
    }
    return best;
  }

  private static long digitsInNumbers(String row, char separator) {
    boolean cutInQuotes = row.chars().filter(c -> c == '"').count() % 2 == 1;
    String whole = cutInQuotes ? row.substring(0, row.lastIndexOf('"')) : row;
    Numerals numerals = new Numerals(null);
    try {
      return records(new StringReader(whole), separator).stream()
          .map(record -> cells(record, separator))
          .filter(cells -> cells.size() > 1)
          .flatMap(List::stream)
          .filter(cell -> !Double.isNaN(numerals.parse(cell, 0, 0)) || Dates.isDateOrDuration(cell))
          .mapToLong(cell -> cell.chars().filter(Character::isDigit).count())
          .sum();
    } catch (CsvParseException e) {
      return 0; // its quotes make no sense with this separator
    }
  }
}
