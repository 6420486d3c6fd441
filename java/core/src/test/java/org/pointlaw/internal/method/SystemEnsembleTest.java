package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pointlaw.internal.method.Systems.at;
import static org.pointlaw.internal.method.Systems.gap;
import static org.pointlaw.internal.method.Systems.joint;
import static org.pointlaw.internal.method.Systems.means;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;

/**
 * The members are {@code p = a x} and {@code v = b x}, with (a, b) one of (1, 0), (2, 0) and (3,
 * 3). Away from the ends they become {@code p = a x − 4 b t} and {@code v = b x − a t}.
 */
class SystemEnsembleTest {
  private static final double T = 0.1;

  private static final Toml SYSTEM =
      Toml.empty()
          .raw("equation", "{ components = ['p', 'v'], " + Systems.ACOUSTICS + " }")
          .raw("domain", "{ x = [-1, 1], cells = 4 }")
          .raw("output.levels", "21")
          .times("" + T);

  @TempDir Path folder;
  private Path p;
  private Path v;
  private Path both;

  @BeforeEach
  void writeMembers() throws IOException {
    p = Files.writeString(folder.resolve("p.csv"), "x,m1,m2,m3\n-1,-1,-2,-3\n1,1,2,3\n");
    v = Files.writeString(folder.resolve("v.csv"), "x,m1,m2,m3\n-1,0,0,-3\n1,0,0,3\n");
    both = folder.resolve("both.npz");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(both))) {
      add(zip, "x", "(2,)", -1, 1);
      add(zip, "v", "(3, 2)", 0, 0, 0, 0, -3, 3);
      add(zip, "p", "(3, 2)", -1, 1, -2, 2, -3, 3);
    }
  }

  private static void add(ZipOutputStream zip, String name, String shape, double... values)
      throws IOException {
    String header = "{'descr': '<f8', 'fortran_order': False, 'shape': " + shape + "}\n";
    ByteBuffer bytes =
        ByteBuffer.allocate(10 + header.length() + 8 * values.length)
            .order(ByteOrder.LITTLE_ENDIAN);
    bytes.put("\223NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1));
    bytes.putShort((short) header.length()).put(header.getBytes(StandardCharsets.ISO_8859_1));
    bytes.asDoubleBuffer().put(values);
    zip.putNextEntry(new ZipEntry(name + ".npy"));
    zip.write(bytes.array());
  }

  private static Toml with(String ensemble) {
    return SYSTEM.raw("initial.ensemble", ensemble);
  }

  @Test
  void eachComponentMayHaveItsOwnFile() {
    assertSolves(Run.of(with("{ p = '%s', v = '%s' }".formatted(p, v)), ""));
    assertSolves(
        Run.of(with("{ p = '%s', v = { file = '%s', values = 'v' } }".formatted(p, both)), ""));
  }

  @Test
  void membersWithTheSameNamesArePairedByName() throws IOException {
    Files.writeString(v, "x,m3,m1,m2\n-1,-3,0,0\n1,3,0,0\n");
    assertSolves(Run.of(with("{ p = '%s', v = '%s' }".formatted(p, v)), ""));
  }

  @Test
  void oneFileMayHoldThemByName() {
    assertSolves(Run.of(with("'%s'".formatted(both)), ""));
    assertSolves(Run.of(SYSTEM.raw("initial", "{ p = 0, v = 0 }"), "--ensemble " + both));
  }

  /** The covariance shows that the members stay paired. */
  private static void assertSolves(Run run) {
    assertThat(run.attribute("method")).isEqualTo("monte-carlo");
    assertThat(run.attribute("samples")).isEqualTo("3");
    assertThat(gap(means(run, 0), at(run, x -> 2 * x - 4 * T))).isLessThan(1e-9);
    assertThat(gap(means(run, 1), at(run, x -> x - 2 * T))).isLessThan(1e-9);
    double[] covariances = at(run, x -> x * x - (2.0 / 3 + 8) * x * T + 4 * T * T);
    assertThat(gap(joint(run, "p_v_covariance"), covariances)).isLessThan(1e-9);
  }

  @Test
  void theOtherComponentsMayBeExpressions() {
    Run run = Run.of(with("{ p = '%s' }".formatted(p)).text("initial.v", "5*x"), "");
    assertThat(gap(means(run, 0), at(run, x -> 2 * x - 20 * T))).isLessThan(1e-9);
    assertThat(gap(means(run, 1), at(run, x -> 5 * x - 2 * T))).isLessThan(1e-9);
  }

  @Test
  void whatIsAmbiguousOrDoesNotApplyIsRefused() throws IOException {
    Path two = Files.writeString(folder.resolve("two.csv"), "x,m1,m2\n-1,0,1\n1,0,1\n");
    assertRefused(
        with("{ p = '%s', v = '%s' }".formatted(p, two)), "", "2 members of v, but there are 3");
    assertRefused(with("'%s'".formatted(p)), "", "p and v would be the same values");
    assertRefused(with("{ p = '%s' }".formatted(p)), "", "[initial] needs v");
    Toml whole = with("{ p = '%s', v = '%s' }".formatted(p, v));
    assertRefused(whole.text("initial.v", "x"), "", "keep one of the two");
    assertRefused(whole, "--method characteristics", "use monte-carlo");
  }

  private static void assertRefused(Toml problem, String flags, String message) {
    assertThatThrownBy(() -> Run.of(problem, flags))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
