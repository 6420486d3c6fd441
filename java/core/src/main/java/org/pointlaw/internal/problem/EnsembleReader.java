package org.pointlaw.internal.problem;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.data.Curves;
import org.pointlaw.internal.data.Request;
import org.pointlaw.internal.data.Request.Layout;
import org.pointlaw.internal.data.Request.Spacing;
import org.pointlaw.internal.expression.Knots;
import org.pointlaw.internal.expression.MemberTable;

/** Reads the members that {@code initial.ensemble} or the option {@code ensemble} names. */
final class EnsembleReader {
  private static final String KEY = "ensemble";
  private static final List<String> KEYS = List.of("file", "x", "members", "values", "decimal");
  private static final int MOST_SHOWN = 8;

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
    Spacing spacing = spacing();
    Request.Members target =
        new Request.Members(extent.low(), extent.high(), domain.cells(), spacing);
    Request request =
        new Request(
            target,
            spacing == null ? keys.optional("x") : null,
            keys.optional("values"),
            keys.has("members") ? keys.keyword("members", Layout.class) : null,
            DataReader.decimal(keys));
    Curves curves = data.read(origin, file, request);
    double[] x = curves.positions();
    Interval known = new Interval(x[0], x[x.length - 1]);
    if (!target.isCoveredBy(x)) {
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
    if (!curves.leftOut().isEmpty()) {
      data.inputs().warnings.add(leftOutWarning(file, curves.leftOut()));
    }
    return domain.periodic() && known.width() < (1 - 1e-6) * domain.length()
        ? acrossTheSeam(curves)
        : new MemberTable(new Knots(x), curves.values());
  }

  private static String leftOutWarning(String file, List<String> series) {
    String shown = String.join(", ", series.subList(0, Math.min(series.size(), MOST_SHOWN)));
    return "left out of the ensemble in %s, as summaries or remarks: %s%s. Rename any that is a member"
        .formatted(file, shown, series.size() > MOST_SHOWN ? ", ..." : "");
  }

  private @Nullable Spacing spacing() {
    if (keys.isList("x")) {
      Interval ends = expressions.interval(keys, "x");
      return new Spacing(ends.low(), ends.high(), false);
    }
    boolean centred =
        keys.has("x") && keys.text("x").toLowerCase(Locale.ROOT).matches("cent(re|er)s");
    return centred ? new Spacing(domain.extent().low(), domain.extent().high(), true) : null;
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
