package org.pointlaw.internal.data;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.data.NamedArray.Axis;
import org.pointlaw.internal.data.Request.Function;
import org.pointlaw.internal.data.Request.Layout;
import org.pointlaw.internal.data.Request.Members;
import org.pointlaw.internal.data.Request.Spacing;

/** Finds which of a file's arrays are the positions and the curves, or says why it can't. */
record ArrayCurves(List<NamedArray> arrays, Request request) {
  Curves find() throws IOException {
    Spacing spacing = request.spacing();
    if (spacing != null) {
      NamedArray values = values(null);
      double[][] rows = read(values, null);
      String layout = variable(values) + ", " + spacing.describe();
      return Curves.sorted(spacing.positions(rows.length), rows, layout, ArrayCurves::entry);
    }
    NamedArray x = positions();
    NamedArray values = values(x);
    double[] positions = x.matrix(1, x.longAxes().get(0).length(), false)[0];
    for (int i = 0; i < positions.length; i++) {
      if (!Double.isFinite(positions[i])) {
        throw gap(x, entry(i));
      }
    }
    String layout = variable(values) + " against " + Names.quoted(x.name());
    return Curves.sorted(positions, read(values, x), layout, ArrayCurves::entry);
  }

  private NamedArray positions() throws IOException {
    List<NamedArray> found = named(request.xName());
    if (found.isEmpty() && request.x() == null && request.target() instanceof Function) {
      found = where(ArrayCurves::isCoordinate);
    }
    if (found.size() != 1) {
      throw new IOException(
          "it has no variable %s; say which holds the positions with x = its name. It has %s"
              .formatted(Names.quoted(request.xName()), names(arrays)));
    }
    if (found.get(0).longAxes().size() != 1) {
      throw new IOException(variable(found.get(0)) + " must be a list of at least 2 positions");
    }
    return found.get(0);
  }

  private static boolean isCoordinate(NamedArray array) {
    return array.longAxes().size() == 1 && array.longAxes().get(0).name().equals(array.name());
  }

  private NamedArray values(@Nullable NamedArray x) throws IOException {
    String name = request.values();
    int rank = request.target() instanceof Members ? 2 : 1;
    List<NamedArray> found = name != null ? named(name) : along(x, rank);
    if (name == null && found.isEmpty()) {
      found = along(x, 1);
    }
    if (name == null && found.size() > 1) {
      List<NamedArray> usual = named(request.target() instanceof Function f ? f.name() : "u");
      found = usual.size() == 1 && found.contains(usual.get(0)) ? usual : found;
    }
    if (found.size() != 1) {
      throw new IOException(
          (name != null
                  ? "it has no variable " + Names.quoted(name)
                  : found.size() + " of its variables have the shape for the values")
              + "; say which with values = its name. It has "
              + names(arrays));
    }
    NamedArray values = found.get(0);
    if (values.longAxes().isEmpty() || values.longAxes().size() > rank) {
      throw new IOException(
          "%s has %s dimensions longer than 1, not %s"
              .formatted(variable(values), values.longAxes().size(), rank));
    }
    return values;
  }

  /** The other arrays of a rank that have the axis of the positions. Cell bounds are not data. */
  private List<NamedArray> along(@Nullable NamedArray x, int rank) {
    return where(
        array ->
            !array.equals(x)
                && array.longAxes().size() == rank
                && !array.name().matches("(?s).*_(bnds|bounds)")
                && array.longAxes().stream().anyMatch(axis -> isAlong(axis, x)));
  }

  private static boolean isAlong(Axis axis, @Nullable NamedArray x) {
    if (x == null) {
      return true;
    }
    Axis own = x.longAxes().get(0);
    return axis.length() == own.length()
        && (axis.name().isEmpty() || own.name().isEmpty() || axis.name().equals(own.name()));
  }

  /** By position and curve. */
  private double[][] read(NamedArray values, @Nullable NamedArray x) throws IOException {
    List<Axis> axes = values.longAxes();
    boolean down = isAlong(axes.get(0), x);
    boolean across = axes.size() == 2 && isAlong(axes.get(1), x);
    if (!down && !across) {
      throw new IOException(variable(values) + " has no dimension that matches the positions");
    }
    if (down && across && request.layout() == null) {
      throw new IOException(
          "either dimension of %s could be the members; say members = \"rows\" for the first or members = \"columns\" for the second"
              .formatted(variable(values)));
    }
    boolean transposed = across && (!down || request.layout() == Layout.ROWS);
    int columns = axes.size() == 2 ? axes.get(1).length() : 1;
    if (columns == 0 || axes.get(0).length() == 0) {
      throw new IOException(variable(values) + " is empty");
    }
    double[][] rows = values.matrix(axes.get(0).length(), columns, transposed);
    for (int point = 0; point < rows.length; point++) {
      for (int curve = 0; curve < rows[point].length; curve++) {
        if (!Double.isFinite(rows[point][curve])) {
          int row = transposed ? curve : point;
          int column = transposed ? point : curve;
          throw gap(
              values,
              axes.size() == 1 ? entry(row) : "row " + (row + 1) + ", column " + (column + 1));
        }
      }
    }
    return rows;
  }

  /** An exact match hides those that differ in case. */
  private List<NamedArray> named(String name) {
    List<NamedArray> exact = where(array -> array.name().equals(name));
    return exact.isEmpty() ? where(array -> array.name().equalsIgnoreCase(name)) : exact;
  }

  private List<NamedArray> where(Predicate<NamedArray> condition) {
    return arrays.stream().filter(condition).toList();
  }

  private static IOException gap(NamedArray array, String place) {
    return new IOException(
        variable(array) + " is missing or not finite in " + place + "; gaps are not filled in");
  }

  private static String entry(int index) {
    return "entry " + (index + 1);
  }

  private static String variable(NamedArray array) {
    return "variable " + Names.quoted(array.name());
  }

  private static String names(List<NamedArray> arrays) {
    return Names.listed(arrays.stream().map(NamedArray::name).toList());
  }
}
