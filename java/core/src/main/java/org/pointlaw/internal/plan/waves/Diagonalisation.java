package org.pointlaw.internal.plan.waves;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Calculus;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.plan.waves.MatrixField.Reading;
import org.pointlaw.internal.problem.Equations;
import org.pointlaw.internal.problem.Problem;

/** Looks for the constant change of unknowns that turns a system into independent waves. */
public final class Diagonalisation {
  private final Problem problem;
  private final Equations system;
  private final List<double[]> samples;
  private final MatrixField matrix;
  private final @Nullable Basis basis;
  private final String obstacle;
  private final Optional<String> doubt;
  private double fastest;

  /**
   * Refuses a matrix that is not hyperbolic.
   *
   * @param ordinary values of the random variables to try
   * @param extreme further ones, which are too rare to refuse the problem
   */
  public Diagonalisation(
      Problem problem, Equations system, List<double[]> ordinary, List<double[]> extreme) {
    this.problem = problem;
    this.system = system;
    samples = ordinary;
    matrix = new MatrixField(problem, system.matrix());
    double[][] mixture = mixture();
    Optional<Basis> candidate =
        system.isDiagonal()
            ? Optional.of(Basis.identity(system.size()))
            : new Eigensystem(mixture).basis();
    boolean constant = candidate.isPresent() && holds(candidate.get(), ordinary, extreme);
    if (!constant) {
      Optional<String> fault = whyNotHyperbolic(samples);
      if (fault.isPresent()) {
        throw new InvalidInputException(fault.get());
      }
    }
    doubt = constant ? Optional.empty() : doubtAbout(extreme);
    obstacle =
        problem.domain().hasWall() || problem.domain().imposes()
            ? (problem.domain().hasWall() ? "a wall" : "an end that imposes some components")
                + " turns each wave into another"
            : constant
                ? coupling(candidate.get())
                : "the eigenvectors of " + system.key() + " are not constant";
    basis = obstacle.isEmpty() ? candidate.get() : null;
  }

  /**
   * A sum of all the readings, with arbitrary weights. If any one basis diagonalises them all, its
   * eigenvectors do, even where speeds meet.
   */
  private double[][] mixture() {
    int size = system.size();
    double[][] sum = new double[size][size];
    SplittableRandom weights = new SplittableRandom(1);
    matrix.find(
        samples,
        reading -> {
          if (!reading.isFinite()) {
            throw new InvalidInputException(fault(reading));
          }
          // Weights of either sign keep apart speeds that have the same mean.
          double weight = weights.nextDouble(-0.5, 1);
          double squares = 0;
          for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
              sum[i][j] += weight * reading.matrix()[i][j];
              squares += reading.matrix()[i][j] * reading.matrix()[j][i];
            }
          }
          fastest = Math.max(fastest, Math.sqrt(Math.abs(squares)));
          return false;
        });
    return sum;
  }

  private boolean holds(Basis candidate, List<double[]> ordinary, List<double[]> extreme) {
    Predicate<Reading> fails = at -> at.isFinite() && !candidate.diagonalises(at.matrix());
    return matrix.find(ordinary, fails).isEmpty() && matrix.find(extreme, fails).isEmpty();
  }

  private Optional<String> doubtAbout(List<double[]> extreme) {
    return whyNotHyperbolic(extreme)
        .map(fault -> fault + ". Such samples are rare, but have no solution");
  }

  /** What is wrong with the matrix in a rare sample, if anything is. */
  public Optional<String> doubt() {
    return doubt;
  }

  /** What couples the waves through the sources; empty if nothing does. */
  private String coupling(Basis candidate) {
    if (system.isDiagonal()) {
      for (int i = 0; i < system.size(); i++) {
        for (Expr node : system.sources().get(i).nodes()) {
          if (node.op() == Op.SYMBOL
              && node.dependsOn(Kind.UNKNOWN)
              && node.variable().index() != i) {
            return "the source of %s depends on %s"
                .formatted(
                    system.components().get(i), system.components().get(node.variable().index()));
          }
        }
      }
      return "";
    }
    Set<Expr> unknowns =
        IntStream.range(0, system.size()).mapToObj(Expr::unknown).collect(Collectors.toSet());
    if (system.sources().stream().anyMatch(source -> Calculus.degree(source, unknowns) > 1)) {
      return "a source that is not linear may couple the waves";
    }
    return new MatrixField(problem, system.sourceJacobian())
        .find(samples, at -> !candidate.diagonalises(at.matrix()))
        .map(at -> "equation.source couples the waves")
        .orElse("");
  }

  /** Says where the matrix is not hyperbolic in one of these samples, if it is not. */
  public Optional<String> whyNotHyperbolic(List<double[]> tried) {
    return matrix
        .find(tried, at -> !at.isFinite() || new Eigensystem(at.matrix()).basis().isEmpty())
        .map(this::fault);
  }

  /**
   * Whether a sample may be unlike all that were tried. A coupled pair needs no check, as the
   * stencil's own speeds show when its eigenvalues are not real.
   */
  public boolean needsSpotChecks() {
    return matrix.isRandom()
        && (basis != null ? !system.isDiagonal() : system.size() > 2 && !matrix.isSymmetric());
  }

  /**
   * Refuses a sample whose eigenvalues are not real, or whose waves are others, at a few places.
   */
  public void spotCheck(long sample, double[] w) {
    matrix.spotChecks(sample, w).filter(Reading::isFinite).forEach(this::requireSolvable);
  }

  private void requireSolvable(Reading at) {
    if (basis != null && basis.diagonalises(at.matrix())) {
      return;
    }
    if (!new Eigensystem(at.matrix()).isReal()) {
      throw new InvalidInputException(fault(at));
    }
    if (basis != null) {
      throw new InvalidInputException(
          "%s has other eigenvectors %s than in nearly all samples; solve that rare case as a problem of its own"
              .formatted(system.key(), matrix.where(at)));
    }
  }

  private String fault(Reading reading) {
    if (!reading.isFinite()) {
      return system.key() + " is not finite " + matrix.where(reading);
    }
    Eigensystem eigensystem = new Eigensystem(reading.matrix());
    return "%s is not hyperbolic %s: its eigenvalues %s %s"
        .formatted(
            system.key(),
            matrix.where(reading),
            eigensystem.describe(),
            eigensystem.isReal() ? "have too few eigenvectors" : "are not real");
  }

  /** The independent waves, if there are such. */
  public Optional<Waves> waves() {
    return Optional.ofNullable(basis).map(found -> Waves.of(problem.domain(), system, found));
  }

  /** Why there are no independent waves; empty if there are. */
  public String obstacle() {
    return obstacle;
  }

  /** A bound on the speeds in the samples tried. */
  public double fastest() {
    return fastest;
  }
}
