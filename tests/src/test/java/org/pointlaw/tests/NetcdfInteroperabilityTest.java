package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.internal.netcdf.NetcdfReader;

/** Our NetCDF against the reference library's, SciPy's and xarray's, in both directions. */
class NetcdfInteroperabilityTest {
  private static final String EVERY_TYPE =
      """
      netcdf every_type {
      dimensions: t = UNLIMITED; n = 3;
      variables:
        byte b(t, n); char c(n); short s(t); int i; float f(n); double d(t, n);
        :title = "Débit"; :range = -1s, 2s, 3s;
      data:
        b = -1, 2, 3, 4, 5, 6; c = "abc"; s = -300, 300; i = -70000; f = 0.5, 1.5, -2;
        d = 1e-300, 2, 3, 4, 5, 1e300;
      }
      """;

  @TempDir Path folder;

  @Test
  void ncdumpReadsAResult() {
    assertThat(Tools.netcdf("ncdump", "-k", result())).startsWith("64-bit offset");
    assertThat(Tools.netcdf("ncdump", result()))
        .containsIgnoringWhitespaces(
            "time = UNLIMITED ; // (2 currently)",
            "double u_cdf(time, x, u_level) ;",
            "u_mean:long_name = \"mean of u\" ;",
            ":format_version = \"1\" ;",
            "u_mean = 1, 1, 1.5, 2.5 ;");
  }

  @Test
  void scipyReadsAResult() {
    String script =
        """
        import sys
        from scipy.io import netcdf_file
        with netcdf_file(sys.argv[1], mmap=False) as file:
            print(file.problem.decode())
            print(file.variables["u_cdf"][1, 1].tolist())
            print(file.variables["u_exceedance"][1].tolist())
        """;
    assertThat(Tools.python("scipy", script, result()).lines())
        .containsExactly("title = \"Débit\"", "[0.0, 0.0, 0.25, 0.75, 1.0]", "[[0.25], [0.75]]");
  }

  @Test
  void xarrayReadsAResultAndWeReadItsCopy() {
    String script =
        """
        import sys, xarray
        result = xarray.open_dataset(sys.argv[1])
        print(float(result.u_quantile.sel(time=2, x=0.75, probability=0.5)))
        result.to_netcdf(sys.argv[1] + ".copy", format="NETCDF3_64BIT")
        """;
    Path result = result();
    assertThat(Tools.python("xarray", script, result).lines()).containsExactly("2.5");
    assertThat(Outcome.ofPointlaw("compare", result, result + ".copy", "--json").output())
        .contains("\"time\": 2, \"cdf_l1\": 0,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"classic", "64-bit-offset"})
  void weReadEveryClassicType(String kind) throws IOException {
    try (NetcdfReader file = NetcdfReader.open(generate(kind, EVERY_TYPE))) {
      assertThat(values(file, "b")).containsExactly(-1, 2, 3, 4, 5, 6);
      assertThat(values(file, "c")).containsExactly('a', 'b', 'c');
      assertThat(values(file, "s")).containsExactly(-300, 300);
      assertThat(values(file, "i")).containsExactly(-70000);
      assertThat(values(file, "f")).containsExactly(0.5, 1.5, -2);
      assertThat(values(file, "d")).containsExactly(1e-300, 2, 3, 4, 5, 1e300);
      assertThat(file.attributes().text()).containsEntry("title", "Débit");
      assertThat(file.attributes().numbers().get("range")).containsExactly(-1, 2, 3);
    }
  }

  @Test
  void weReadALoneRecordVariableWhichHasNoPadding() throws IOException {
    String lone =
        "netcdf lone { dimensions: t = UNLIMITED; variables: short s(t); data: s = 1, 2, 3; }";
    try (NetcdfReader file = NetcdfReader.open(generate("classic", lone))) {
      assertThat(values(file, "s")).containsExactly(1, 2, 3);
    }
  }

  @ParameterizedTest
  @CsvSource({"netCDF-4, NetCDF-4 (HDF5)", "64-bit-data, CDF-5"})
  void newerFormatsAreNamed(String kind, String name) throws IOException {
    Path file = generate(kind, EVERY_TYPE);
    assertThatIOException().isThrownBy(() -> NetcdfReader.open(file)).withMessageContaining(name);
  }

  private Path result() {
    return SampleResult.write(folder.resolve("result.nc"), 1, 0, 2);
  }

  private Path generate(String kind, String description) throws IOException {
    Path file = folder.resolve("generated.nc");
    Tools.netcdf(
        "ncgen", "-k", kind, "-o", file, Files.writeString(folder.resolve("in.cdl"), description));
    return file;
  }

  private static double[] values(NetcdfReader file, String name) throws IOException {
    return file.read(file.variable(name).orElseThrow());
  }
}
