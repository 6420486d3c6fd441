package org.pointlaw.internal.support.netcdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What a file says that it holds, and where. */
record Header(int records, Attributes attributes, List<Variable> variables) {

  /** Returns the distance in bytes from one record to the next. */
  long recordBytes() {
    List<Variable> interleaved = inFileOrder(true);
    if (interleaved.size() == 1) {
      return interleaved.get(0).slabBytes(); // The format leaves a lone record variable unpadded.
    }
    return interleaved.stream()
        .mapToLong(variable -> Format.padded(variable.slabBytes()))
        .reduce(0, Math::addExact);
  }

  /** Returns the same header with as many records as fit in the file. */
  Header withRecordsFilling(long fileBytes) {
    List<Variable> interleaved = inFileOrder(true);
    long bytes = interleaved.isEmpty() ? 0 : fileBytes - interleaved.get(0).offset();
    int count = bytes > 0 ? Math.toIntExact(bytes / recordBytes()) : 0;
    List<Variable> resized = new ArrayList<>();
    for (Variable v : variables) {
      List<Dimension> shape =
          v.dimensions().stream()
              .map(d -> d.isRecord() ? new Dimension(d.name(), count, true) : d)
              .toList();
      resized.add(new Variable(v.name(), v.type(), shape, v.attributes(), v.offset()));
    }
    return new Header(count, attributes, resized);
  }

  /**
   * Checks that each variable has a part of the file to itself, which bounds the memory for reading
   * them all by the file's size.
   */
  void checkLayout(long headerBytes, long fileBytes) throws IOException {
    long end = endOf(inFileOrder(false), headerBytes);
    List<Variable> interleaved = inFileOrder(true);
    long recordBytes = recordBytes();
    if (records > 0 && !interleaved.isEmpty()) {
      end = endOf(interleaved, end);
      if (end - interleaved.get(0).offset() > recordBytes) {
        throw damaged("its records overlap");
      }
      end = Math.addExact(end, Math.multiplyExact(records - 1L, recordBytes));
    }
    if (end > fileBytes) {
      throw new IOException(
          "the file is truncated: it has " + fileBytes + " bytes of the " + end + " it declares");
    }
  }

  static IOException damaged(String fault) {
    return new IOException("the NetCDF header is damaged: " + fault);
  }

  private static long endOf(List<Variable> variables, long start) throws IOException {
    long end = start;
    for (Variable variable : variables) {
      if (variable.offset() < end) {
        throw damaged("the data of " + variable.name() + " overlaps what comes before it");
      }
      end = Math.addExact(variable.offset(), variable.slabBytes());
    }
    return end;
  }

  private List<Variable> inFileOrder(boolean isRecord) {
    return variables.stream()
        .filter(variable -> variable.isRecord() == isRecord)
        .sorted(Comparator.comparingLong(Variable::offset))
        .toList();
  }
}
