package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.problem.data.Cells;
import org.pointlaw.internal.problem.data.CurveFiles;
import org.pointlaw.internal.problem.data.Curves;
import org.pointlaw.internal.problem.data.Request;

/** One ensemble, as the NetCDF library, NumPy, pandas and xarray write it. */
class DataInteroperabilityTest {
  /** Square, so that only the dimensions' names tell members from points. */
  private static final String PACKED =
      """
      netcdf packed {
      dimensions: member = UNLIMITED; time = 1; x = 3; nv = 2;
      variables:
        float x(x); double x_bnds(x, nv); int member(member);
        short depth(member, time, x);
          depth:scale_factor = 0.5; depth:add_offset = 10.; depth:_FillValue = -99s;
      data:
        x = 2, 1, 0; member = 1, 2, 3; depth = -6, -12, -18, -4, -10, -16, -2, %s, -14;
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"classic", "64-bit-data", "netCDF-4", "netCDF-4 classic model"})
  void packedNetcdf(String kind) throws IOException {
    assertIsTheEnsemble(generate(kind, "-8"));
    Path withGap = generate(kind, "_");
    assertThatThrownBy(() -> read(withGap))
        .hasMessageContaining("'depth' is missing or not finite in row 3, column 2");
  }

  @Test
  void aTruncatedNetcdf4FileIsRefused() throws IOException {
    Path file = generate("netCDF-4", "-8");
    byte[] whole = Files.readAllBytes(file);
    for (int length = 8; length < whole.length; length += whole.length / 20) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> read(file)).isInstanceOf(InvalidInputException.class);
    }
  }

  @Test
  void whatPythonWrites() throws IOException {
    String script =
        """
        import os, sys, numpy, pandas, xarray
        os.chdir(sys.argv[1])
        x, u = numpy.arange(3.0), numpy.arange(1.0, 10).reshape(3, 3)
        table = numpy.column_stack([x, u])
        numpy.savetxt("plain.txt", table, header="x a b c")
        numpy.save("columns.npy", table.astype(">f2"))
        numpy.save("rows.npy", table.T.astype("u1"))
        numpy.savez_compressed("named.npz", x=x, u=u, names=["a", "b", "c"])
        frame = pandas.DataFrame(table, columns=["x", "a", "b", "c"])
        frame.to_csv("indexed.csv")
        frame.to_csv("german.csv", sep=";", decimal=",", index=False, encoding="utf-16")
        frame.set_index("x").T.to_csv("transposed.tsv", sep="\\t", index_label="x")
        array = xarray.DataArray(u, {"x": x}, ("x", "run"), "u")
        array.to_netcdf("classic.nc", format="NETCDF3_64BIT")
        """;
    Tools.python("xarray", script, folder);
    Path classic = folder.resolve("classic.nc");
    Tools.netcdf("nccopy", "-d5", "-s", "-c", "x/2,run/2", classic, folder.resolve("deflated.nc"));
    for (String name :
        List.of(
            "plain.txt",
            "columns.npy",
            "indexed.csv",
            "german.csv",
            "transposed.tsv",
            "classic.nc",
            "deflated.nc",
            "rows.npy")) {
      assertIsTheEnsemble(folder.resolve(name));
    }
    assertThatThrownBy(() -> read(folder.resolve("named.npz")))
        .hasMessageContaining("either dimension of variable 'u' could be the members");
  }

  private static void assertIsTheEnsemble(Path file) {
    Curves curves = read(file);
    assertThat(curves.positions()).as("%s", file).containsExactly(0, 1, 2);
    assertThat(curves.values())
        .as("%s", file)
        .isDeepEqualTo(new double[][] {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}});
  }

  private static Curves read(Path file) {
    Request.Members members = new Request.Members("u", new Cells(0, 2, 40), null, null, null, null);
    Request.Dialect any = new Request.Dialect(null, null, null, null);
    return CurveFiles.read(file, new Request(members, null, null, Map.of(), any));
  }

  private Path generate(String kind, String value) throws IOException {
    Path file = folder.resolve("generated.nc");
    Path description = Files.writeString(folder.resolve("in.cdl"), PACKED.formatted(value));
    Tools.netcdf("ncgen", "-k", kind, "-o", file, description);
    return file;
  }
}
