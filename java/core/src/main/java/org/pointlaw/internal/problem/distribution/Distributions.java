package org.pointlaw.internal.problem.distribution;

import static org.pointlaw.internal.expression.Expr.ONE;
import static org.pointlaw.internal.expression.Expr.ZERO;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pointlaw.internal.expression.Call;
import org.pointlaw.internal.expression.Call.Argument;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.ExpressionException;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.Spelling;

/** The ways to write a distribution in a problem file. */
public final class Distributions {
  /** The limit on the values of a discrete law. */
  public static final int MAX_DISCRETE_VALUES = 200;

  /** One way to call a family. Unless {@code positional}, every argument needs its name. */
  private record Form(
      String name,
      List<String> labels,
      boolean positional,
      Function<List<Expr>, Distribution> build) {
    String usage() {
      return labels.stream()
          .map(label -> positional ? label : label + " = ...")
          .collect(Collectors.joining(", ", name + "(", ")"));
    }
  }

  private static final List<Form> FORMS =
      List.of(
          plain("uniform", "low high", a -> new Distribution(BoundedFamily.UNIFORM, a)),
          plain("normal", "mean sd", a -> new Distribution(UnboundedFamily.NORMAL, a)),
          named("lognormal", "mu sigma", a -> new Distribution(UnboundedFamily.LOGNORMAL, a)),
          named("lognormal", "mean sd", a -> lognormalWithMoments(a.get(0), a.get(1))),
          plain("beta", "alpha beta", a -> of(BoundedFamily.BETA, ZERO, ONE, a.get(0), a.get(1))),
          plain("beta", "alpha beta low high", a -> endsFirst(BoundedFamily.BETA, a)),
          plain("gamma", "shape scale", a -> new Distribution(UnboundedFamily.GAMMA, a)),
          named(
              "gamma", "shape rate", a -> of(UnboundedFamily.GAMMA, a.get(0), ONE.over(a.get(1)))),
          plain("exponential", "rate", a -> of(UnboundedFamily.WEIBULL, ONE, ONE.over(a.get(0)))),
          named("exponential", "mean", a -> of(UnboundedFamily.WEIBULL, ONE, a.get(0))),
          named("exponential", "scale", a -> of(UnboundedFamily.WEIBULL, ONE, a.get(0))),
          plain("weibull", "shape scale", a -> new Distribution(UnboundedFamily.WEIBULL, a)),
          plain(
              "triangular",
              "low mode high",
              a -> of(BoundedFamily.TRIANGULAR, a.get(0), a.get(2), a.get(1))),
          plain(
              "truncnormal",
              "mean sd low high",
              a -> endsFirst(BoundedFamily.TRUNCATED_NORMAL, a)));

  private static final Set<String> DISCRETE_LABELS = Set.of("values", "probabilities", "weights");

  private Distributions() {}

  /** Finds the distribution that a call means. Its parameters' values are not checked here. */
  public static Distribution resolve(Call call) {
    if (call.name().equals("discrete")) {
      return discrete(call.arguments());
    }
    List<Form> forms = FORMS.stream().filter(form -> form.name.equals(call.name())).toList();
    if (forms.isEmpty()) {
      List<String> known = new ArrayList<>(FORMS.stream().map(Form::name).toList());
      known.add("discrete");
      throw new ExpressionException(
          "unknown distribution '" + call.name() + "'" + Spelling.hint(call.name(), known));
    }
    for (Form form : forms) {
      Map<String, Argument> bound =
          bind(call.arguments(), form.positional ? form.labels : List.of());
      if (bound.keySet().equals(Set.copyOf(form.labels))
          && bound.values().stream().noneMatch(Argument::isList)) {
        return form.build.apply(
            form.labels.stream()
                .map(label -> Objects.requireNonNull(bound.get(label)).values().get(0))
                .toList());
      }
    }
    throw new ExpressionException(
        "write " + forms.stream().map(Form::usage).collect(Collectors.joining(" or ")));
  }

  /** The arguments by name; empty if one has no name or shares it. */
  private static Map<String, Argument> bind(List<Argument> arguments, List<String> positions) {
    Map<String, Argument> bound = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      String label = arguments.get(i).label();
      if (label == null && i < positions.size()) {
        label = positions.get(i);
      }
      if (label == null || bound.put(label, arguments.get(i)) != null) {
        return Map.of();
      }
    }
    return bound;
  }

  private static Distribution discrete(List<Argument> arguments) {
    if (!arguments.isEmpty()
        && arguments.stream().allMatch(a -> a.label() == null && !a.isList())) {
      List<Expr> values = arguments.stream().map(a -> a.values().get(0)).toList();
      return discrete(List.of(new Argument(null, values, true)));
    }
    Map<String, Argument> bound = bind(arguments, List.of("values", "probabilities"));
    Argument values = bound.get("values");
    Argument shares = bound.getOrDefault("probabilities", bound.get("weights"));
    if (values == null
        || values.values().isEmpty()
        || bound.size() > 2
        || !DISCRETE_LABELS.containsAll(bound.keySet())
        || (shares != null && shares.values().size() != values.values().size())) {
      throw new ExpressionException(
          "write discrete([values]), or discrete([values], [probabilities]) with a probability for"
              + " each value");
    }
    int count = values.values().size();
    if (count > MAX_DISCRETE_VALUES) {
      throw new ExpressionException(
          "a discrete law has at most " + MAX_DISCRETE_VALUES + " values");
    }
    List<Expr> weights = shares == null ? Collections.nCopies(count, ONE) : shares.values();
    Expr total =
        bound.containsKey("probabilities") ? ONE : weights.stream().reduce(ZERO, Expr::plus);
    return Distribution.discrete(
        values.values(), weights.stream().map(w -> w.over(total)).toList());
  }

  private static Distribution lognormalWithMoments(Expr mean, Expr sd) {
    Expr logVariance = sd.over(mean).squared().map(Op.LOG1P);
    Expr sigma = sd.map(Op.SIGN).times(logVariance.map(Op.SQRT));
    return of(UnboundedFamily.LOGNORMAL, mean.map(Op.LOG).minus(logVariance.times(0.5)), sigma);
  }

  private static Distribution endsFirst(Family family, List<Expr> a) {
    return of(family, a.get(2), a.get(3), a.get(0), a.get(1));
  }

  private static Distribution of(Family family, Expr... parameters) {
    return new Distribution(family, List.of(parameters));
  }

  private static Form plain(String name, String labels, Function<List<Expr>, Distribution> build) {
    return new Form(name, List.of(labels.split(" ", -1)), true, build);
  }

  private static Form named(String name, String labels, Function<List<Expr>, Distribution> build) {
    return new Form(name, List.of(labels.split(" ", -1)), false, build);
  }
}
