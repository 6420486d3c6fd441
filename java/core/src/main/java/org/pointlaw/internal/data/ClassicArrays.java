package org.pointlaw.internal.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.pointlaw.internal.data.NamedArray.Axis;
import org.pointlaw.internal.netcdf.DataType;
import org.pointlaw.internal.netcdf.NetcdfReader;
import org.pointlaw.internal.netcdf.ValueCursor;
import org.pointlaw.internal.netcdf.Variable;

/** The arrays of a NetCDF classic file. */
final class ClassicArrays {
  private ClassicArrays() {}

  static Curves curves(Path file, Request request) throws IOException {
    try (NetcdfReader reader = NetcdfReader.open(file)) {
      List<NamedArray> arrays =
          reader.variables().stream()
              .filter(variable -> variable.type() != DataType.CHAR)
              .map(variable -> array(reader, variable))
              .toList();
      return new ArrayCurves(arrays, request).find();
    }
  }

  private static NamedArray array(NetcdfReader reader, Variable variable) {
    int integerBytes =
        switch (variable.type()) {
          case BYTE, CHAR -> 1;
          case SHORT -> 2;
          case INT -> 4;
          case FLOAT, DOUBLE -> 0;
        };
    boolean unsigned = Boolean.parseBoolean(variable.attributes().text().get("_Unsigned"));
    Packing packing = new Packing(variable.attributes().numbers(), integerBytes, unsigned);
    return new NamedArray(
        variable.name(),
        variable.dimensions().stream().map(d -> new Axis(d.name(), d.length())).toList(),
        () -> {
          ValueCursor cursor = reader.cursor(variable);
          return count -> packing.unpack(cursor.next(count));
        });
  }
}
