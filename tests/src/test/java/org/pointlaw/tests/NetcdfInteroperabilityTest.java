package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.internal.result.ResultFile;
import org.pointlaw.internal.support.netcdf.NetcdfReader;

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

  /** Its components are not in alphabetical order, and its joint laws have axes of their own. */
  private static final String SYSTEM =
      """
      equation = { components = ["q", "h"], matrix = [[0, 1], [1, 0]] }
      domain = { x = [0, 1], cells = 4 }
      random = { w = "uniform(0, 1)" }
      initial = { q = "w*x", h = "w^2" }
      output = { times = [0, 0.1], levels = 5, bins = 4, points = ["q(0.3)", "h(0.6)"] }
      units = { t = "hours", h = "m" }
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

  private static void assertSameResult(String copy, String original) {
    assertThat(ResultFile.read(Path.of(copy)))
        .as(copy)
        .usingRecursiveComparison()
        .ignoringCollectionOrderInFields("joint")
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(ResultFile.read(Path.of(original)));
  }

  @Test
  void xarrayReadsAResultAndWeReadItsCopies() throws IOException {
    String script =
        """
        import sys, xarray
        result = xarray.open_dataset(sys.argv[1])
        print(float(result.u_quantile.sel(time=2, x=0.75, probability=0.5)))
        for path in sys.argv[1], sys.argv[1] + ".system":
            result = xarray.open_dataset(path)
            result.to_netcdf(path + ".classic", format="NETCDF3_64BIT")
            result.to_netcdf(path + ".4", format="NETCDF4")
            squeezed = {name: {"zlib": True, "_FillValue": -9999} for name in result.data_vars}
            result.to_netcdf(path + ".deflated", format="NETCDF4_CLASSIC", encoding=squeezed)
        result.transpose().to_netcdf(path + ".turned")
        result = xarray.open_dataset(sys.argv[1])
        result.transpose().to_netcdf(sys.argv[1] + ".turned")
        result.sel(time=2).to_netcdf(sys.argv[1] + ".single")
        result.sel(time=[2]).to_netcdf(sys.argv[1] + ".listed")
        """;
    Path result = result();
    Path problem = Files.writeString(folder.resolve("system.toml"), SYSTEM);
    Outcome.ofPointlaw("run", problem, "--samples", 16, "-o", result + ".system").output();
    assertThat(Tools.python("netCDF4, xarray", script, result).lines()).containsExactly("2.5");
    for (String original : List.of(result.toString(), result + ".system")) {
      for (String copy : List.of(".classic", ".4", ".deflated")) {
        assertSameResult(original + copy, original);
      }
    }
    assertSameResult(result + ".turned", result.toString());
    assertSameResult(result + ".single", result + ".listed");
    assertThatThrownBy(() -> ResultFile.read(Path.of(result + ".system.turned")))
        .hasMessageContaining("transpose(\"time\", \"x\", ...)");
    assertThat(Outcome.ofPointlaw("export", result + ".deflated").output())
        .isEqualTo(Outcome.ofPointlaw("export", result).output());
  }

  @ParameterizedTest
  @ValueSource(strings = {"classic", "64-bit-offset", "64-bit-data", "netCDF-4"})
  void weReadEveryClassicType(String kind) throws IOException {
    try (NetcdfReader file = NetcdfReader.open(generate(kind, EVERY_TYPE))) {
      assertThat(values(file, "b")).containsExactly(-1, 2, 3, 4, 5, 6);
      assertThat(file.texts(file.variable("c").orElseThrow())).containsExactly("abc");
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
  @ValueSource(strings = {"64-bit-data", "netCDF-4"})
  void weReadTheNewerTypes(String kind) throws IOException {
    String description =
        """
        netcdf newer { dimensions: n = 2;
        variables: ubyte b(n); ushort s(n); uint i(n); int64 l(n); uint64 w(n);
        data: b = 1, 200; s = 1, 60000; i = 1, 4000000000; l = -1, 5000000000;
          w = 1, 10000000000000000000ULL; }
        """;
    Path copy = folder.resolve("copy.nc");
    Tools.netcdf("nccopy", "-k", kind, generate("netCDF-4", description), copy);
    try (NetcdfReader file = NetcdfReader.open(copy)) {
      assertThat(values(file, "b")).containsExactly(1, 200);
      assertThat(values(file, "s")).containsExactly(1, 6e4);
      assertThat(values(file, "i")).containsExactly(1, 4e9);
      assertThat(values(file, "l")).containsExactly(-1, 5e9);
      assertThat(values(file, "w")).containsExactly(1, 1e19);
    }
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
