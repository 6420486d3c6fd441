package org.pointlaw.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.MemberTable;
import org.pointlaw.internal.expression.Spline;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.distribution.Distribution;
import org.pointlaw.internal.problem.read.ProblemReader;

/**
 * The same data, as pandas, xarray and netCDF4 save them with every option. The script prints each
 * file, its role, the keys to read it with, and the outcomes that will do:
 *
 * <ul>
 *   <li>{@code clean}: the right data, and no warning
 *   <li>{@code right}: the right data, with a warning or without
 *   <li>{@code warns: TEXT}: the right data, with that warning
 *   <li>{@code doubts: TEXT}: other data, with that warning
 *   <li>{@code refused: TEXT}
 * </ul>
 */
class UsersFilesTest {
  private static final double[] X = {0, 0.25, 0.5, 0.75, 1};
  private static final double[] SHAPE = {0.2, 0.5, 0.3, 0.9, 0.4};
  private static final double[] SHIFTS = {0.11, 0.23, 0.47};

  private enum Role {
    ENSEMBLE("initial.ensemble = %s"),
    TABLE("initial.u = 'f(x)'\ndefine.'f(t)' = %s"),
    COLUMN("initial.u = 'k'\nrandom.k = %s");

    private final String lines;

    Role(String lines) {
      this.lines = lines;
    }
  }

  @TempDir Path folder;

  @Test
  void noneIsMisread() throws IOException {
    String script;
    try (InputStream in = getClass().getResourceAsStream("users_files.py")) {
      script = new String(in.readAllBytes(), UTF_8);
    }
    List<String> cases = Tools.python("netCDF4, openpyxl, xarray", script, folder).lines().toList();
    List<String> failures = new ArrayList<>();
    for (String line : cases) {
      String[] fields = line.split("\t", -1);
      Role role = Role.valueOf(fields[1].toUpperCase(Locale.ROOT));
      String outcome = outcome(fields[0], role, fields[2]);
      if (!meets(outcome, fields[3])) {
        failures.add(line + "\n  " + outcome + "\n");
      }
    }
    assertThat(cases).hasSizeGreaterThan(500);
    assertThat(String.join("", failures)).isEmpty();
  }

  private static boolean meets(String outcome, String wanted) {
    String[] kindAndText = wanted.split(": ", 2);
    String kind = outcome.split(":", 2)[0];
    return kind.matches(kindAndText[0].replace(" or ", "|").replace("right", "clean|warns"))
        && (kindAndText.length == 1 || outcome.contains(kindAndText[1]));
  }

  private String outcome(String file, Role role, String keys) {
    String text =
        """
        equation.velocity = 1
        domain = { x = [0, 1], cells = 40 }
        output.times = [0]
        units.t = 'h'
        """
            + role.lines.formatted(
                "{ file = '%s'%s }".formatted(file, keys.isEmpty() ? "" : ", " + keys));
    try {
      Problem problem = ProblemReader.parse("test.toml", text, Options.NONE, folder::resolve);
      List<String> warnings = problem.inputs().warnings();
      String kind =
          isRight(problem, role)
              ? warnings.isEmpty() ? "clean" : "warns"
              : warnings.isEmpty() ? "MISREAD" : "doubts";
      return kind + ": " + warnings + " " + problem.inputs().notes();
    } catch (InvalidInputException e) {
      return "refused: " + e.getMessage().substring(e.getMessage().indexOf(file) + file.length());
    }
  }

  private static boolean isRight(Problem problem, Role role) {
    Expr data = problem.model().initial().get(0);
    double[] first = Arrays.stream(SHAPE).map(value -> value + SHIFTS[0]).toArray();
    return switch (role) {
      case ENSEMBLE -> isTheEnsemble((MemberTable) data.source());
      case TABLE -> {
        Spline table = (Spline) data.source();
        double[] x = table.knots().positions();
        yield areClose(x, X) && areClose(Arrays.stream(x).map(table::at).toArray(), first);
      }
      case COLUMN -> {
        Distribution law = problem.variables().get(0).distribution();
        Arrays.sort(first);
        double[] valuesAndShares = Arrays.copyOf(first, 2 * first.length);
        Arrays.fill(valuesAndShares, first.length, valuesAndShares.length, 1.0 / first.length);
        yield areClose(law.constants(), valuesAndShares);
      }
    };
  }

  /** In any order of the members. */
  private static boolean isTheEnsemble(MemberTable members) {
    return areClose(members.knots().positions(), X)
        && IntStream.range(0, X.length)
            .allMatch(
                point ->
                    areClose(
                        IntStream.rangeClosed(1, members.size())
                            .mapToDouble(member -> members.value(X[point], member) - SHAPE[point])
                            .sorted()
                            .toArray(),
                        SHIFTS));
  }

  private static boolean areClose(double[] read, double[] right) {
    return read.length == right.length
        && IntStream.range(0, right.length).allMatch(i -> Math.abs(read[i] - right[i]) < 1e-6);
  }
}
