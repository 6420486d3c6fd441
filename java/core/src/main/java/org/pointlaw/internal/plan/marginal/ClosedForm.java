package org.pointlaw.internal.plan.marginal;

import java.util.Arrays;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.problem.distribution.Distribution;
import org.pointlaw.internal.problem.distribution.Moments;

/** The law of {@code offset(x) + factor(x) * value}, for a value with parameters in x. */
final class ClosedForm implements LawField {
  private final Distribution law;
  private final Expr offset;
  private final Expr factor;
  private final Formula[] parameters;
  private final Formula offsetAt;
  private final Formula factorAt;
  private final Formula quantileAt;

  ClosedForm(Distribution law, Expr offset, Expr factor) {
    this.law = law;
    this.offset = offset;
    this.factor = factor;
    parameters = law.parameters().stream().map(Formula::of).toArray(Formula[]::new);
    offsetAt = Formula.of(offset);
    factorAt = Formula.of(factor);
    quantileAt = Formula.of(quantile(Expr.U));
  }

  ClosedForm(Distribution law) {
    this(law, Expr.ZERO, Expr.ONE);
  }

  @Override
  public Expr cdf() {
    Expr below = law.cdf(Expr.U.minus(offset).over(factor));
    Expr spread = Expr.ZERO.isBelow(factor).choose(below, Expr.ONE.minus(below));
    return factor.choose(spread, offset.isAtMost(Expr.U));
  }

  @Override
  public Expr quantile(Expr probability) {
    Expr own = factor.isBelow(Expr.ZERO).choose(Expr.ONE.minus(probability), probability);
    return offset.plus(factor.times(law.quantile(own)));
  }

  @Override
  public Summary summary(double x, double[] probabilities) {
    double[] quantiles = Arrays.stream(probabilities).map(p -> at(quantileAt, p, x)).toArray();
    Moments moments = law.family().moments(parametersAt(x));
    return new Summary(moments.transformed(at(offsetAt, 0, x), at(factorAt, 0, x)), quantiles);
  }

  double[] parametersAt(double x) {
    return Arrays.stream(parameters).mapToDouble(parameter -> at(parameter, 0, x)).toArray();
  }

  @Override
  public String origin() {
    return "in closed form";
  }

  private static double at(Formula formula, double u, double x) {
    return formula.at(u, x, 0, Formula.NO_VARIABLES);
  }
}
