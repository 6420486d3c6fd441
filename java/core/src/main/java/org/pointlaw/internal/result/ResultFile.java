package org.pointlaw.internal.result;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.support.io.AtomicFile;
import org.pointlaw.internal.support.io.IoFailures;
import org.pointlaw.internal.support.netcdf.NetcdfReader;
import org.pointlaw.internal.support.netcdf.NetcdfWriter;

/** Stores results as NetCDF classic, in the layout that docs/results.md describes. */
public final class ResultFile {
  private ResultFile() {}

  /**
   * Checks that a grid is within the format's limits, which don't depend on the number of times.
   *
   * @throws InvalidInputException if it is not
   */
  public static void checkFits(int cells, int levels) {
    if ((long) cells * levels > NetcdfWriter.MAX_SLAB_VALUES) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%,d cells by %,d levels is too large for a result file, which holds at most %,d"
                  + " values (4 GiB) of a variable at each time; use fewer cells or levels",
              cells,
              levels,
              NetcdfWriter.MAX_SLAB_VALUES));
    }
  }

  /**
   * Writes a result atomically.
   *
   * @throws java.io.UncheckedIOException if that fails; an earlier file is then as it was
   */
  public static void write(Result result, Path file) {
    AtomicFile.write(file, ResultEncoder.encode(result)::writeTo);
  }

  /**
   * Reads a result, in any format of NetCDF. The standard errors of a component that was not
   * sampled are NaN.
   *
   * @throws InvalidInputException if the file is unreadable, damaged, or not a result
   */
  public static Result read(Path file) {
    try (NetcdfReader netcdf = NetcdfReader.open(file)) {
      return ResultDecoder.decode(netcdf);
    } catch (IOException e) {
      throw IoFailures.unreadable(file, e);
    }
  }
}
