package org.pointlaw.internal.support.netcdf;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Reads NetCDF files: CDF-1, CDF-2, CDF-5 and NetCDF-4, and plain HDF5 like the last. */
public final class NetcdfReader implements Closeable {
  private final Storage storage;

  private NetcdfReader(Storage storage) {
    this.storage = storage;
  }

  /**
   * Opens a file, and checks that it is as long as its header declares.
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
      ByteBuffer magic = ByteBuffer.allocate(Integer.BYTES);
      channel.read(magic, 0);
      if (magic.getInt(0) != Format.HDF5_MAGIC) {
        return new NetcdfReader(new ClassicStorage(channel));
      }
      channel.close();
      return new NetcdfReader(Hdf5Storage.open(file));
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** Returns the global attributes. */
  public Attributes attributes() {
    return storage.attributes();
  }

  /** Returns the variables, in the file's order. */
  public List<Variable> variables() {
    return Collections.unmodifiableList(storage.variables());
  }

  /** Finds a variable by name. */
  public Optional<Variable> variable(String name) {
    return storage.variables().stream().filter(v -> v.name().equals(name)).findFirst();
  }

  /**
   * Starts at the first value of one of this file's variables. If its attributes hold numbers, its
   * {@link Packing} is undone. Cursors are independent.
   */
  public ValueCursor cursor(Variable variable) {
    ValueCursor stored = stored(variable, Map.of());
    if (variable.attributes().numbers().isEmpty()) {
      return stored;
    }
    Packing packing = new Packing(variable);
    return count -> packing.unpack(stored.next(count));
  }

  /**
   * Starts at the first value of a slice, whose values are left as they are stored.
   *
   * @param entries the one entry to read of some dimensions, by their places; all count from 0
   */
  public ValueCursor stored(Variable variable, Map<Integer, Integer> entries) {
    return storage.cursor(variable, Slice.of(variable, entries));
  }

  /** Reads all of a variable, in row-major order. */
  public double[] read(Variable variable) throws IOException {
    return cursor(variable).next(count(variable, variable.size()));
  }

  /** Reads one record of a record variable, as it is stored. Thread-safe. */
  public double[] readRecord(Variable variable, int record) throws IOException {
    int records = variable.dimensions().get(0).length();
    Objects.checkIndex(record, records);
    return stored(variable, Map.of(0, record)).next(count(variable, variable.size() / records));
  }

  /** Reads a variable of text. In one of characters, the last dimension runs along each text. */
  public List<String> texts(Variable variable) throws IOException {
    count(variable, variable.size());
    return storage.texts(variable);
  }

  /** A compressed variable may be far larger than its file. */
  private static int count(Variable variable, long values) throws IOException {
    if (values >= Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / Double.BYTES)) {
      throw new IOException(variable.name() + " has too many values: " + values);
    }
    return (int) values;
  }

  @Override
  public void close() throws IOException {
    storage.close();
  }
}
