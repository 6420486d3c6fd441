package org.pointlaw.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.pointlaw.internal.enclosure.BreakPoints;
import org.pointlaw.internal.enclosure.BreakPoints.Cuts;
import org.pointlaw.internal.enclosure.Clearance;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Text;

/** Finds data and coefficients with features that the centres of a stencil's cells misrepresent. */
public final class Aliasing {
  private static final int MOST_CUTS = 1 << 16;
  private static final int MOST_CELLS = 1 << 16;
  private static final int PARTS_OF_A_CELL = 8;

  /** The share of a feature's integral that may be lost or gained. */
  private static final double NOTABLE_LOSS = 0.05;

  /** The same, summed over the cells without regard to sign. */
  private static final double NOTABLE_DISTORTION = 0.4;

  private record Misreading(double share, double place) {}

  private Aliasing() {}

  /** A warning for each key, of these terms, that some samples all need more cells for. */
  public static List<String> warnings(
      Domain domain, Map<String, List<Expr>> terms, List<double[]> samples) {
    List<String> warnings = new ArrayList<>();
    if (domain.cells() > MOST_CELLS) {
      return warnings;
    }
    new TreeMap<>(terms)
        .forEach(
            (key, expressions) ->
                expressions.stream()
                    .flatMap(term -> profiles(term).stream())
                    .flatMap(profile -> misreading(profile, domain, samples).stream())
                    .max(Comparator.comparingDouble(Misreading::share))
                    .map(worst -> words(key, worst, domain))
                    .ifPresent(warnings::add));
    return warnings;
  }

  private static String words(String key, Misreading worst, Domain domain) {
    return ("%s has a feature near x = %s that %s cells don't resolve: the stencil misreads %s%% of"
            + " it. Use more --cells")
        .formatted(key, Text.number(worst.place), domain.cells(), Math.round(100 * worst.share));
  }

  /** The largest subexpressions that vary with x, but not with t or u. */
  private static Set<Expr> profiles(Expr term) {
    Predicate<Expr> isSteady = Clearance.without(Kind.TIME, Kind.UNKNOWN);
    Set<Expr> found = new LinkedHashSet<>(List.of(term));
    term.nodes().stream().filter(isSteady.negate()).forEach(node -> found.addAll(node.operands()));
    found.removeIf(part -> !isSteady.test(part) || !part.dependsOn(Kind.SPACE));
    return found;
  }

  /** The mildest over the samples, since a jump at a random place errs both ways. */
  private static Optional<Misreading> misreading(
      Expr profile, Domain domain, List<double[]> samples) {
    BreakPoints points = new BreakPoints(List.of(profile), Expr.X);
    if (points.clearance().isUnlimited()) {
      return Optional.empty();
    }
    Formula formula = Formula.of(profile);
    return samples.stream()
        .limit(points.isRandom() ? samples.size() : 1)
        .map(
            w ->
                misreading(
                    x -> formula.at(0, x, 0, w),
                    points.in(domain.interior(), w, MOST_CUTS),
                    domain))
        .min(Comparator.comparingDouble(Misreading::share))
        .filter(mildest -> mildest.share > 0);
  }

  private static Misreading misreading(DoubleUnaryOperator profile, Cuts cuts, Domain domain) {
    double[] centres = Arrays.stream(domain.centres()).map(profile).toArray();
    double base = Arrays.stream(centres).sorted().toArray()[centres.length / 2];
    double[] missed = new double[centres.length];
    double whole = 1e-9 * Math.abs(base) * domain.length();
    double[] nodes = cuts.among(domain.extent().points(PARTS_OF_A_CELL * domain.cells() + 1));
    for (int i = 1; i < nodes.length; i++) {
      double middle = (nodes[i - 1] + nodes[i]) / 2;
      double value = profile.applyAsDouble(domain.interior().clamp(middle));
      int cell =
          Math.min(centres.length - 1, (int) ((middle - domain.extent().low()) / domain.dx()));
      missed[cell] += (nodes[i] - nodes[i - 1]) * (value - centres[cell]);
      whole += (nodes[i] - nodes[i - 1]) * Math.abs(value - base);
    }
    int worst = 0;
    for (int cell = 0; cell < missed.length; cell++) {
      worst = Math.abs(missed[cell]) > Math.abs(missed[worst]) ? cell : worst;
    }
    double loss = Math.abs(Arrays.stream(missed).sum()) / whole;
    double distortion = Arrays.stream(missed).map(Math::abs).sum() / whole;
    boolean notable = loss > NOTABLE_LOSS || distortion > NOTABLE_DISTORTION;
    return new Misreading(notable ? distortion : 0, domain.centre(worst));
  }
}
