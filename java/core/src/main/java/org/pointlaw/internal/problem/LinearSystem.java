package org.pointlaw.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.stream.IntStream;
import org.pointlaw.internal.expression.Calculus;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.Symbol.Kind;

/**
 * The system {@code z_t + D z_x = source}.
 *
 * @param key the problem file's key for D
 * @param matrix D, by row and column, in x, t and random variables
 * @param sources in the {@link #unknown}s, x, t and random variables
 * @param inflows the state beyond each end that has one, in t and random variables. Only its
 *     incoming waves count.
 */
public record LinearSystem(
    List<String> components,
    String key,
    Expr[][] matrix,
    List<Expr> sources,
    Map<Side, List<Expr>> inflows,
    SystemData initial)
    implements Evolution {

  /** The symbol of a component. */
  public static Expr unknown(int component) {
    return Expr.symbol(Kind.UNKNOWN, component);
  }

  public int size() {
    return components.size();
  }

  /** The entries of D, row after row. */
  public List<Expr> entries() {
    return Arrays.stream(matrix).flatMap(Arrays::stream).toList();
  }

  /** Whether D is written with zeros off its diagonal. */
  public boolean isDiagonal() {
    return IntStream.range(0, size() * size())
        .allMatch(n -> n / size() == n % size() || matrix[n / size()][n % size()].is(0));
  }

  /** The derivatives of the sources, by source and unknown. */
  public Expr[][] sourceJacobian() {
    Expr[][] jacobian = new Expr[size()][size()];
    for (int row = 0; row < size(); row++) {
      Expr source = sources.get(row);
      Arrays.setAll(jacobian[row], column -> Calculus.derivative(source, unknown(column)));
    }
    return jacobian;
  }

  /**
   * A scalar equation that names whatever this system's does. It answers questions such as "is it
   * random?", and is not to be solved.
   */
  public Equation outline() {
    return Equation.withVelocity(sum(entries()), sum(sources));
  }

  /** The random variables that the solution depends on. */
  public SortedSet<Integer> usedVariables() {
    SortedSet<Integer> used = outline().randomVariables();
    inflows.values().forEach(state -> used.addAll(sum(state).randomVariables()));
    if (initial instanceof SystemData.Samples samples) {
      used.addAll(sum(samples.values()).randomVariables());
    }
    return used;
  }

  private static Expr sum(List<Expr> terms) {
    return terms.stream().map(term -> term.map(Op.ABS)).reduce(Expr.ZERO, Expr::plus);
  }
}
