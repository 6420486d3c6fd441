package org.pointlaw.internal.problem;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.data.Cells;
import org.pointlaw.internal.data.Curves;
import org.pointlaw.internal.data.Request;
import org.pointlaw.internal.data.Request.Layout;
import org.pointlaw.internal.data.Request.Spacing;
import org.pointlaw.internal.expression.Knots;
import org.pointlaw.internal.expression.MemberTable;

/** Reads the members that {@code initial.ensemble} or the option {@code ensemble} names. */
final class EnsembleReader {
  private static final String KEY = "ensemble";
  private static final List<String> KEYS = DataReader.keysWith("x", "members", "skip");

  private final Section initial;
  private final Domain domain;
  private final ExpressionReader expressions;
  private final DataReader data;

  /** How to read the file, whichever it is; empty unless the problem gives a table of them. */
  private final Section keys;

  EnsembleReader(Section initial, Domain domain, ExpressionReader expressions, DataReader data) {
    this.initial = initial;
    this.domain = domain;
    this.expressions = expressions;
    this.data = data;
    keys = initial.isTable(KEY) ? initial.section(KEY).allowing(KEYS) : Section.parse("", "");
  }

  /**
   * Reads the ensemble, if there is one.
   *
   * @param overrides those of the options that the problem's text does not hold
   */
  @Nullable MemberTable read(Section solver, Options overrides) {
    String option = overrides.get(Option.ENSEMBLE);
    if (option != null) {
      String file = Path.of(option).toAbsolutePath().toString();
      data.inputs().ensembleOption = file;
      return read("--" + KEY, file);
    }
    if (solver.has(KEY)) {
      return read(solver.origin(KEY), solver.text(KEY));
    }
    return initial.has(KEY) && initial.oneOf("u", "law", "cdf", KEY).equals(KEY)
        ? read(initial.origin(KEY), initial.isTable(KEY) ? keys.text("file") : initial.text(KEY))
        : null;
  }

  /** The options with as many samples as there are members. */
  Options withSamples(Options options, int members) {
    if (options.has(Option.TOLERANCE)) {
      throw new InvalidInputException(
          "tolerance does not apply to an ensemble, whose samples are its members");
    }
    if (options.get(Option.SAMPLES, (long) members) != members) {
      data.inputs()
          .warnings
          .add("samples is ignored: the ensemble's " + members + " members are each used once");
    }
    return options.with(Option.SAMPLES, Integer.toString(members), KEY);
  }

  private MemberTable read(String origin, String file) {
    Interval extent = domain.extent();
    Cells cells = new Cells(extent.low(), extent.high(), domain.cells());
    Request.Members target = target(cells);
    Request request =
        DataReader.request(keys, target, target.spacing() == null ? keys.optional("x") : null);
    Curves curves = data.read(origin, file, request);
    double[] x = curves.positions();
    Interval known = new Interval(x[0], x[x.length - 1]);
    if (!cells.isCoveredBy(x)) {
      throw new InvalidInputException(
          "%s: the members of %s cover only %s (%s), and the domain is %s"
              .formatted(origin, file, known, curves.layout(), extent));
    }
    data.inputs()
        .notes
        .put(
            "ensemble",
            "%s members of %s points in %s from %s, %s"
                .formatted(curves.count(), x.length, known, file, curves.layout()));
    return domain.periodic() && known.width() < (1 - 1e-6) * domain.length()
        ? acrossTheSeam(curves)
        : new MemberTable(new Knots(x), curves.values());
  }

  /** The key members gives a layout, or else the name of what tells the members apart. */
  private Request.Members target(Cells cells) {
    String members = keys.optional("members");
    boolean isLayout = members != null && members.strip().matches("(?i)rows|columns");
    return new Request.Members(
        cells,
        spacing(cells),
        isLayout ? keys.keyword("members", Layout.class) : null,
        isLayout ? null : members,
        keys.has("skip") ? keys.texts("skip") : null);
  }

  private @Nullable Spacing spacing(Cells cells) {
    if (keys.isList("x")) {
      Interval ends = expressions.interval(keys, "x");
      return new Spacing(ends.low(), ends.high(), false);
    }
    boolean centred =
        keys.has("x") && keys.text("x").toLowerCase(Locale.ROOT).matches("cent(re|er)s");
    return centred ? cells.centres() : null;
  }

  /** Adds the last point one period earlier, and the first one period later. */
  private MemberTable acrossTheSeam(Curves curves) {
    int count = curves.positions().length;
    double[] x = new double[count + 2];
    double[][] values = new double[count + 2][];
    for (int i = -1; i <= count; i++) {
      int point = Math.floorMod(i, count);
      x[i + 1] = curves.positions()[point] + Math.floorDiv(i, count) * domain.length();
      values[i + 1] = curves.values()[point];
    }
    return new MemberTable(new Knots(x), values);
  }
}
