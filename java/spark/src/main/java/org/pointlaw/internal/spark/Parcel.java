package org.pointlaw.internal.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pointlaw.internal.support.state.Snapshot;
import org.pointlaw.internal.support.state.Snapshot.Column;

/** A snapshot that Spark can send, with Java's serialisation or with Kryo. */
final class Parcel implements Serializable {
  private static final long serialVersionUID = 1;

  private final LinkedHashMap<String, String> attributes;
  private final int rows;
  private final LinkedHashMap<String, double[][]> columns = new LinkedHashMap<>();

  Parcel(Snapshot snapshot) {
    attributes = new LinkedHashMap<>(snapshot.attributes());
    rows = snapshot.rows();
    snapshot
        .columns()
        .forEach(
            (name, column) -> {
              double[][] values = new double[rows][];
              Arrays.setAll(values, column.row());
              columns.put(name, values);
            });
  }

  Snapshot snapshot() {
    Map<String, Column> views = new LinkedHashMap<>();
    columns.forEach(
        (name, values) -> views.put(name, new Column(values[0].length, row -> values[row])));
    return new Snapshot(attributes, rows, views);
  }
}
