package org.pointlaw.internal.netcdf;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Reads NetCDF classic files, with 32-bit or 64-bit offsets (CDF-1 and CDF-2). */
public final class NetcdfReader implements Closeable {
  private final FileChannel channel;
  private final Header header;
  private final long recordBytes;

  private NetcdfReader(FileChannel channel) throws IOException {
    this.channel = channel;
    this.header = HeaderParser.parse(Channels.newInputStream(channel), channel.size());
    this.recordBytes = header.recordBytes();
  }

  /**
   * Opens a file, and checks that it really holds all the data that its header declares.
   *
   * @throws IOException if it is foreign, truncated or damaged; the message says which, for users
   */
  public static NetcdfReader open(Path file) throws IOException {
    BasicFileAttributes kind = Files.readAttributes(file, BasicFileAttributes.class);
    if (!kind.isRegularFile()) {
      throw new IOException(
          kind.isDirectory() ? "it is a directory" : "NetCDF can't be read from a pipe or device");
    }
    FileChannel channel = FileChannel.open(file);
    try {
      return new NetcdfReader(channel);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** Returns the global attributes. */
  public Attributes attributes() {
    return header.attributes();
  }

  /** Returns the variables, in the header's order. */
  public List<Variable> variables() {
    return Collections.unmodifiableList(header.variables());
  }

  /** Finds a variable by name. */
  public Optional<Variable> variable(String name) {
    return header.variables().stream().filter(v -> v.name().equals(name)).findFirst();
  }

  /** Starts at the first value of one of this file's variables. Cursors are independent. */
  public ValueCursor cursor(Variable variable) {
    return new ValueCursor(channel, variable, recordBytes);
  }

  /** Reads all of a variable, in row-major order. */
  public double[] read(Variable variable) throws IOException {
    if (variable.size() >= Integer.MAX_VALUE) {
      throw new IOException(variable.name() + " has too many values: " + variable.size());
    }
    return cursor(variable).next((int) variable.size());
  }

  /** Reads one record of a record variable. Thread-safe. */
  public double[] readRecord(Variable variable, int record) throws IOException {
    List<Dimension> shape = variable.dimensions();
    Objects.checkIndex(record, shape.get(0).length());
    return read(
        new Variable(
            variable.name(),
            variable.type(),
            shape.subList(1, shape.size()),
            variable.attributes(),
            variable.offset() + record * recordBytes));
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
