package org.pointlaw.internal.support.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes doubles and text attributes as NetCDF classic with 64-bit offsets (CDF-2). Declare the
 * contents, then call {@link #writeTo}, which asks each variable for its values as their turn comes
 * and never seeks.
 */
public final class NetcdfWriter {
  /** The most values in a fixed variable, or in one record of a record variable. */
  public static final long MAX_SLAB_VALUES = ((1L << 32) - 4) / Double.BYTES;

  /** Supplies the values of a variable. */
  @FunctionalInterface
  public interface Values {
    /** Puts the values of one record; for a fixed variable, puts them all as record 0. */
    void write(int record, ValueSink sink) throws IOException;
  }

  private record Declared(
      String name, List<Dimension> shape, Map<String, String> attributes, Values values) {}

  private final List<Dimension> dimensions = new ArrayList<>();
  private final Map<String, String> globalAttributes = new LinkedHashMap<>();
  private final List<Declared> fixedVariables = new ArrayList<>();
  private final List<Declared> recordVariables = new ArrayList<>();

  /** Declares a fixed dimension, which can't be empty: a length of 0 marks the record dimension. */
  public Dimension dimension(String name, int length) {
    require(length > 0, "is empty", name);
    return declare(new Dimension(name, length, false));
  }

  /** Declares the file's one record dimension. */
  public Dimension recordDimension(String name, int records) {
    require(dimensions.stream().noneMatch(Dimension::isRecord), "is a second record axis", name);
    return declare(new Dimension(name, records, true));
  }

  /** Sets a global attribute. */
  public void attribute(String name, String text) {
    globalAttributes.put(name, text);
  }

  /** Declares a variable. The record dimension may only be first in its shape. */
  public void variable(
      String name, List<Dimension> shape, Map<String, String> attributes, Values values) {
    require(variables().stream().noneMatch(v -> v.name.equals(name)), "is declared twice", name);
    require(shape.stream().allMatch(d -> indexOf(d) >= 0), "has an undeclared dimension", name);
    require(shape.stream().skip(1).noneMatch(Dimension::isRecord), "has a late record axis", name);
    require(Variable.slabSize(shape) <= MAX_SLAB_VALUES, "is too large for the format", name);
    (Variable.isRecord(shape) ? recordVariables : fixedVariables)
        .add(new Declared(name, shape, attributes, values));
  }

  /** Writes the whole file. */
  public void writeTo(WritableByteChannel channel) throws IOException {
    // The header holds the offsets of the data after it, but its length doesn't depend on them.
    int headerBytes = header(0).length;
    ValueSink.writeFully(channel, ByteBuffer.wrap(header(headerBytes)));
    ValueSink sink = new ValueSink(channel);
    writeSlabs(fixedVariables, 0, sink);
    for (int record = 0, records = records(); record < records; record++) {
      writeSlabs(recordVariables, record, sink);
    }
    sink.flush();
  }

  private static void writeSlabs(List<Declared> variables, int record, ValueSink sink)
      throws IOException {
    for (Declared variable : variables) {
      long end = sink.count() + Variable.slabSize(variable.shape);
      variable.values.write(record, sink);
      require(sink.count() == end, "was given values that don't match its shape", variable.name);
    }
  }

  private byte[] header(long dataOffset) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(Format.MAGIC | Format.VERSION_64_BIT_OFFSETS);
    out.writeInt(records());
    startList(out, Format.DIMENSION_LIST, dimensions.size());
    for (Dimension dimension : dimensions) {
      writeName(out, dimension.name());
      out.writeInt(dimension.isRecord() ? 0 : dimension.length());
    }
    writeAttributes(out, globalAttributes);
    startList(out, Format.VARIABLE_LIST, variables().size());
    long offset = dataOffset;
    for (Declared variable : variables()) {
      writeName(out, variable.name);
      out.writeInt(variable.shape.size());
      for (Dimension dimension : variable.shape) {
        out.writeInt(indexOf(dimension));
      }
      writeAttributes(out, variable.attributes);
      out.writeInt(DataType.DOUBLE.code);
      long slabBytes = Variable.slabSize(variable.shape) * Double.BYTES;
      out.writeInt((int) slabBytes); // The field is unsigned.
      out.writeLong(offset);
      offset += slabBytes;
    }
    return bytes.toByteArray();
  }

  private static void writeAttributes(DataOutputStream out, Map<String, String> attributes)
      throws IOException {
    startList(out, Format.ATTRIBUTE_LIST, attributes.size());
    for (Map.Entry<String, String> attribute : attributes.entrySet()) {
      writeName(out, attribute.getKey());
      out.writeInt(DataType.CHAR.code);
      writeText(out, attribute.getValue());
    }
  }

  private static void startList(DataOutputStream out, int tag, int count) throws IOException {
    out.writeInt(count == 0 ? Format.ABSENT_LIST : tag);
    out.writeInt(count);
  }

  private static void writeName(DataOutputStream out, String name) throws IOException {
    // The format wants NFC. ASCII is so already, which saves loading the Unicode tables.
    boolean ascii = name.getBytes(UTF_8).length == name.length();
    writeText(out, ascii ? name : Normalizer.normalize(name, Normalizer.Form.NFC));
  }

  private static void writeText(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
    out.write(new byte[(int) Format.padded(bytes.length) - bytes.length]);
  }

  private Dimension declare(Dimension dimension) {
    require(indexOf(dimension) < 0, "is declared twice", dimension.name());
    dimensions.add(dimension);
    return dimension;
  }

  /** Searches by name: the first call of a record's equals costs more than writing a large file. */
  private int indexOf(Dimension dimension) {
    return dimensions.stream().map(Dimension::name).toList().indexOf(dimension.name());
  }

  /** Lists the variables in the order of their data. */
  private List<Declared> variables() {
    List<Declared> variables = new ArrayList<>(fixedVariables);
    variables.addAll(recordVariables);
    return variables;
  }

  private int records() {
    return dimensions.stream().filter(Dimension::isRecord).mapToInt(Dimension::length).sum();
  }

  private static void require(boolean condition, String fault, String name) {
    if (!condition) {
      throw new IllegalArgumentException(name + " " + fault);
    }
  }
}
