package org.pointlaw.internal.support.state;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pointlaw.internal.support.io.AtomicFile;
import org.pointlaw.internal.support.io.IoFailures;
import org.pointlaw.internal.support.netcdf.Dimension;
import org.pointlaw.internal.support.netcdf.NetcdfReader;
import org.pointlaw.internal.support.netcdf.NetcdfWriter;
import org.pointlaw.internal.support.netcdf.Variable;

/**
 * A snapshot as NetCDF classic, followed by a checksum. docs/long-runs.md describes the format,
 * every version of which must stay readable.
 */
public final class StateFile implements AutoCloseable {
  private static final int VERSION = 1;
  private static final String VERSION_ATTRIBUTE = "format_version";
  private static final String CONTENT_ATTRIBUTE = "content";

  /** What a file is for. */
  public enum Content {
    CHECKPOINT("checkpoint"),
    SHARD("shard");

    private final String word;

    Content(String word) {
      this.word = word;
    }
  }

  private final Path path;
  private final NetcdfReader netcdf;

  private StateFile(Path path, NetcdfReader netcdf) {
    this.path = path;
    this.netcdf = netcdf;
  }

  /**
   * Writes atomically.
   *
   * @throws UncheckedIOException if that fails; an earlier file is then as it was
   */
  public static void write(Snapshot snapshot, Content content, Path path) {
    NetcdfWriter netcdf = new NetcdfWriter();
    netcdf.attribute(CONTENT_ATTRIBUTE, content.word);
    netcdf.attribute(VERSION_ATTRIBUTE, Integer.toString(VERSION));
    snapshot.attributes().forEach(netcdf::attribute);
    // As records, the rows escape the format's limit on the size of a variable.
    Dimension rows = netcdf.recordDimension("row", snapshot.rows());
    snapshot
        .columns()
        .forEach(
            (name, column) ->
                netcdf.variable(
                    name,
                    List.of(rows, netcdf.dimension(name + "_index", column.width())),
                    Map.of(),
                    (row, sink) -> sink.put(column.row().apply(row))));
    AtomicFile.write(path, Checksum.appendedTo(netcdf::writeTo));
  }

  /**
   * Opens a file, and checks every byte of it.
   *
   * @throws org.pointlaw.InvalidInputException if it is damaged, too new, or something else
   */
  public static StateFile open(Path path, Content content) {
    return open(path, content, true);
  }

  /** The attributes alone, quickly: damage to the file may go unnoticed. */
  public static Snapshot peek(Path path, Content content) {
    try (StateFile file = open(path, content, false)) {
      return new Snapshot(file.attributes(), 0, Map.of());
    }
  }

  private static StateFile open(Path path, Content content, boolean verified) {
    try {
      NetcdfReader netcdf = NetcdfReader.open(path);
      try {
        check(path, netcdf.attributes().text(), content, verified);
        return new StateFile(path, netcdf);
      } catch (IOException e) {
        netcdf.close();
        throw e;
      }
    } catch (IOException e) {
      throw IoFailures.unreadable(path, e);
    }
  }

  private static void check(
      Path path, Map<String, String> attributes, Content wanted, boolean verified)
      throws IOException {
    String content = attributes.get(CONTENT_ATTRIBUTE);
    if (content == null) {
      boolean isResult =
          attributes.containsKey(VERSION_ATTRIBUTE) && !attributes.containsKey("unit");
      throw new IOException(
          (isResult ? "it is a finished result, not a " : "it is not a pointlaw ") + wanted.word);
    }
    String version = attributes.getOrDefault(VERSION_ATTRIBUTE, "unknown");
    boolean known = version.equals(Integer.toString(VERSION));
    if (verified || !known || !content.equals(wanted.word)) {
      Checksum.verify(path);
    }
    if (!content.equals(wanted.word)) {
      throw new IOException("it is a " + content + ", not a " + wanted.word);
    }
    if (!known) {
      throw new IOException(
          "it has format version %s, and this program reads version %s; use a newer pointlaw"
              .formatted(version, VERSION));
    }
  }

  /** A view of the file. */
  public Snapshot snapshot() {
    Map<String, Snapshot.Column> columns = new LinkedHashMap<>();
    int rows = 0;
    for (Variable variable : netcdf.variables()) {
      List<Dimension> shape = variable.dimensions();
      if (shape.size() == 2 && shape.get(0).isRecord()) {
        rows = shape.get(0).length();
        columns.put(
            variable.name(),
            new Snapshot.Column(shape.get(1).length(), row -> read(variable, row)));
      }
    }
    return new Snapshot(attributes(), rows, columns);
  }

  private Map<String, String> attributes() {
    Map<String, String> attributes = new LinkedHashMap<>(netcdf.attributes().text());
    attributes.remove(CONTENT_ATTRIBUTE);
    attributes.remove(VERSION_ATTRIBUTE);
    return attributes;
  }

  private double[] read(Variable variable, int row) {
    try {
      return netcdf.readRecord(variable, row);
    } catch (IOException e) {
      throw IoFailures.unreadable(path, e);
    }
  }

  @Override
  public void close() {
    try {
      netcdf.close();
    } catch (IOException e) {
      throw new UncheckedIOException("can't close " + path, e);
    }
  }
}
