package org.pointlaw.internal.problem.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pointlaw.internal.expression.Expr;

/** A member of a family. Its parameters are constants, or for an initial law expressions in x. */
public record Distribution(Family family, List<Expr> parameters) {
  /** The law of a probability, which {@link #quantile} maps to any other. */
  public static final Distribution UNIT =
      new Distribution(BoundedFamily.UNIFORM, List.of(Expr.ZERO, Expr.ONE));

  public static Distribution normal(Expr mean, Expr sd) {
    return new Distribution(UnboundedFamily.NORMAL, List.of(mean, sd));
  }

  /** The law that takes each value with its probability. */
  public static Distribution discrete(List<Expr> values, List<Expr> probabilities) {
    return new Distribution(
        new DiscreteFamily(), Stream.concat(values.stream(), probabilities.stream()).toList());
  }

  /** The law of the number, from 1, of one of so many members of an ensemble. */
  public static Distribution member(int count) {
    return new Distribution(new MemberFamily(), List.of(Expr.of(count)));
  }

  /** P(value ≤ v): a step where the law is a single value. */
  public Expr cdf(Expr v) {
    return family.hasSpread(parameters).choose(family.cdf(parameters, v), onlyValue().isAtMost(v));
  }

  /** The quantile for p in (0, 1). */
  public Expr quantile(Expr p) {
    return family.hasSpread(parameters).choose(family.quantile(parameters, p), onlyValue());
  }

  /** The moments, if the parameters are constants. */
  public Moments moments() {
    return family.moments(constants());
  }

  /** The values of parameters that are constants. */
  public double[] constants() {
    return parameters.stream().mapToDouble(Expr::value).toArray();
  }

  public boolean isNormal() {
    return family == UnboundedFamily.NORMAL;
  }

  /** Whether the parameters are values and then their probabilities. */
  public boolean isDiscrete() {
    return family instanceof DiscreteFamily
        || (family instanceof EmpiricalFamily && !parameters.isEmpty());
  }

  /** Of a discrete law with constant parameters: the least probability that is not 0. */
  public double rarest() {
    double[] all = constants();
    double[] probabilities = Arrays.copyOfRange(all, all.length / 2, all.length);
    return Arrays.stream(probabilities).filter(p -> p > 0).min().orElseThrow()
        / Arrays.stream(probabilities).sum();
  }

  /** The number of members, or of values in a column of data, that this law picks from; or 0. */
  public int measurements() {
    return family instanceof EmpiricalFamily column ? column.size() : members();
  }

  /** The size of the ensemble whose members this law picks, or 0. */
  public int members() {
    return family instanceof MemberFamily ? (int) parameters.get(0).value() : 0;
  }

  private Expr onlyValue() {
    return family instanceof BoundedFamily
        ? parameters.get(0)
        : family.quantile(parameters, Expr.of(0.5));
  }
}
