package org.pointlaw.internal.support.netcdf;

import static org.pointlaw.internal.support.netcdf.Header.damaged;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Parses the header of a CDF-1, CDF-2 or CDF-5 file, trusting none of its counts. */
final class HeaderParser {
  private static final int MAX_HEADER_BYTES = 64 << 20;
  // The limits of the reference library.
  private static final int MAX_NAME_BYTES = 256;
  private static final int MAX_RANK = 1024;

  private final DataInputStream in;
  private final long fileBytes;
  private long position;

  /** Whether the file is CDF-5, which has counts of 64 bits and more types. */
  private boolean wideData;

  private HeaderParser(InputStream in, long fileBytes) {
    this.in = new DataInputStream(new BufferedInputStream(in));
    this.fileBytes = fileBytes;
  }

  /** Returns a header whose variables all lie within the file, or throws the reason why not. */
  static Header parse(InputStream in, long fileBytes) throws IOException {
    try {
      return new HeaderParser(in, fileBytes).header();
    } catch (ArithmeticException e) {
      throw damaged("it declares more data than any file can hold");
    }
  }

  private Header header() throws IOException {
    int version = version();
    boolean wideOffsets = version != Format.VERSION_32_BIT_OFFSETS;
    wideData = version == Format.VERSION_64_BIT_DATA;
    int records = Math.toIntExact(integer());
    if (records < 0 && records != Format.STREAMING) {
      throw damaged("the number of records is negative");
    }
    List<Dimension> dimensions = dimensions(records);
    Attributes attributes = attributes();
    Header header = new Header(records, attributes, variables(dimensions, wideOffsets));
    if (records == Format.STREAMING) {
      header = header.withRecordsFilling(fileBytes);
    }
    header.checkLayout(position, fileBytes);
    return header;
  }

  private int version() throws IOException {
    if (fileBytes == 0) {
      throw new IOException("the file is empty");
    }
    int magic = fileBytes < Integer.BYTES ? 0 : take(Integer.BYTES).getInt();
    int version = magic ^ Format.MAGIC;
    if (version != Format.VERSION_32_BIT_OFFSETS
        && version != Format.VERSION_64_BIT_OFFSETS
        && version != Format.VERSION_64_BIT_DATA) {
      throw new IOException("it is not a NetCDF file");
    }
    return version;
  }

  private List<Dimension> dimensions(int records) throws IOException {
    List<Dimension> dimensions = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (int left = listLength(Format.DIMENSION_LIST, "dimensions"); left > 0; left--) {
      String name = newName(names);
      int length = count("the length of " + name);
      dimensions.add(new Dimension(name, length == 0 ? records : length, length == 0));
    }
    if (dimensions.stream().filter(Dimension::isRecord).count() > 1) {
      throw damaged("it has more than one record dimension");
    }
    return dimensions;
  }

  private Attributes attributes() throws IOException {
    Map<String, String> text = new LinkedHashMap<>();
    Map<String, double[]> numbers = new LinkedHashMap<>();
    Set<String> names = new HashSet<>();
    for (int left = listLength(Format.ATTRIBUTE_LIST, "attributes"); left > 0; left--) {
      String name = newName(names);
      DataType type = type(name);
      int length = count("the length of " + name);
      ByteBuffer bytes = take((long) length * type.bytes);
      if (type == DataType.CHAR) {
        text.put(name, Format.text(bytes));
      } else {
        double[] values = new double[length];
        for (int i = 0; i < length; i++) {
          values[i] = type.next(bytes);
        }
        numbers.put(name, values);
      }
    }
    return new Attributes(Collections.unmodifiableMap(text), Collections.unmodifiableMap(numbers));
  }

  private List<Variable> variables(List<Dimension> dimensions, boolean wideOffsets)
      throws IOException {
    List<Variable> variables = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (int left = listLength(Format.VARIABLE_LIST, "variables"); left > 0; left--) {
      String name = newName(names);
      List<Dimension> shape = shape(name, dimensions);
      Attributes attributes = attributes();
      DataType type = type(name);
      integer(); // The stated size follows from the shape, and may have overflowed.
      long offset = wideOffsets ? take(Long.BYTES).getLong() : take(Integer.BYTES).getInt();
      variables.add(new Variable(name, type, shape, attributes, offset));
    }
    return variables;
  }

  private List<Dimension> shape(String variable, List<Dimension> dimensions) throws IOException {
    int rank = count("the rank of " + variable);
    if (rank > MAX_RANK) {
      throw damaged(variable + " has " + rank + " dimensions");
    }
    List<Dimension> shape = new ArrayList<>();
    for (int axis = 0; axis < rank; axis++) {
      long index = integer();
      if (index < 0 || index >= dimensions.size()) {
        throw damaged(variable + " uses a dimension that does not exist");
      }
      if (axis > 0 && dimensions.get((int) index).isRecord()) {
        throw damaged("the record dimension is not the first of " + variable);
      }
      shape.add(dimensions.get((int) index));
    }
    return List.copyOf(shape);
  }

  private int listLength(int expectedTag, String items) throws IOException {
    int tag = take(Integer.BYTES).getInt();
    int length = count("the number of " + items);
    if (tag != expectedTag && !(tag == Format.ABSENT_LIST && length == 0)) {
      throw damaged("the list of " + items + " is missing");
    }
    return length;
  }

  private DataType type(String owner) throws IOException {
    int code = take(Integer.BYTES).getInt();
    DataType last = wideData ? DataType.UINT64 : DataType.DOUBLE;
    for (DataType type : DataType.values()) {
      if (type.code == code && code <= last.code) {
        return type;
      }
    }
    throw damaged(owner + " has the unknown type " + code);
  }

  private String newName(Set<String> taken) throws IOException {
    int length = count("the length of a name");
    String name = length > MAX_NAME_BYTES ? "" : Format.text(take(length));
    if (name.isEmpty() || name.chars().anyMatch(Character::isISOControl)) {
      throw damaged("no valid name before byte " + position);
    }
    if (!taken.add(name)) {
      throw damaged(name + " is declared twice");
    }
    return name;
  }

  private int count(String what) throws IOException {
    long count = integer();
    if (count < 0) {
      throw damaged(what + " is negative");
    }
    if (count > Integer.MAX_VALUE) {
      throw new IOException(what + " is over the limit of " + Integer.MAX_VALUE);
    }
    return (int) count;
  }

  private long integer() throws IOException {
    return wideData ? take(Long.BYTES).getLong() : take(Integer.BYTES).getInt();
  }

  /** Reads the next item and its padding, once it is known to be there. */
  private ByteBuffer take(long length) throws IOException {
    long padded = Format.padded(length);
    position += padded;
    if (position > fileBytes) {
      throw new IOException("the file is truncated or damaged: it ends inside its header");
    }
    if (position > MAX_HEADER_BYTES) {
      throw damaged("it is longer than " + (MAX_HEADER_BYTES >> 20) + " MiB");
    }
    byte[] bytes = new byte[(int) padded];
    in.readFully(bytes);
    return ByteBuffer.wrap(bytes, 0, (int) length);
  }
}
