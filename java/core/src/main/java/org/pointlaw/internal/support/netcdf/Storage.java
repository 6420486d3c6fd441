package org.pointlaw.internal.support.netcdf;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** An open file, in one of the formats that hold NetCDF's variables. */
interface Storage extends Closeable {
  Attributes attributes();

  List<Variable> variables();

  /** Starts at the first value of a slice. The values are as stored. */
  ValueCursor cursor(Variable variable, Slice slice);

  /** Reads a variable of text. In one of characters, the last dimension runs along each text. */
  List<String> texts(Variable variable) throws IOException;
}
