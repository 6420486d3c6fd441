package org.pointlaw.internal.cuda.source;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.Symbol.Kind;

/**
 * Defines the functions that a stencil calls at every step, with whatever depends on neither u nor
 * t computed beforehand and kept in registers: in {@code LineParts} if it is the same along the
 * line, and else in {@code CellParts}.
 */
public final class StencilFunctions {
  /** Registers are few, so further parts are computed at each step. */
  private static final int MOST_LINE_PARTS = 12;

  /** The most parts kept for each cell. */
  public static final int MOST_CELL_PARTS = 3;

  private final Map<String, Expr> functions = new LinkedHashMap<>();
  private final Set<Expr> lineParts = new LinkedHashSet<>();
  private final Set<Expr> cellParts = new LinkedHashSet<>();

  /** Adds {@code real name(real u, double t, const LineParts&, const CellParts&)}. */
  public StencilFunctions with(String name, Expr expression) {
    Expr fast = expression.fold(StencilFunctions::withoutDivision);
    functions.put(name, fast);
    hoist(fast);
    for (Expr node : fast.nodes()) {
      if (changes(node)) {
        node.operands().forEach(this::hoist);
      }
    }
    return this;
  }

  /** Dividing by what never changes becomes multiplying by its inverse, which is then hoisted. */
  private static Expr withoutDivision(Expr node, List<Expr> operands) {
    return node.op() == Op.DIVIDE && node.dependsOn(Kind.UNKNOWN) && !changes(operands.get(1))
        ? operands.get(0).times(Expr.ONE.over(operands.get(1)))
        : node.withOperands(operands);
  }

  private static boolean changes(Expr node) {
    return node.dependsOn(Kind.UNKNOWN) || node.dependsOn(Kind.TIME);
  }

  private void hoist(Expr node) {
    if (changes(node) || node.isConstant() || node.equals(Expr.X)) {
      return;
    }
    boolean perCell = node.dependsOn(Kind.SPACE);
    Set<Expr> parts = perCell ? cellParts : lineParts;
    if (parts.size() < (perCell ? MOST_CELL_PARTS : MOST_LINE_PARTS)) {
      parts.add(node);
    }
  }

  /** The number of values that each cell keeps, beside its own. */
  public int cellParts() {
    return cellParts.size();
  }

  /** Roughly the operations in one call of each function. */
  public long cost() {
    return functions.values().stream().mapToLong(f -> Cost.of(f, StencilFunctions::changes)).sum();
  }

  /** Also defines {@code linePartsOf(w)} and {@code cellPartsAt(x, w)}. */
  public void addTo(KernelSource source) {
    Map<Expr, String> given = new HashMap<>(Map.of(Expr.X, "cell.x"));
    String ofLine = fill(source, "line", lineParts, given);
    String ofCell = fill(source, "cell", cellParts, given);
    source.add(
        """
        struct LineParts { const double* w; real part[%s]; };
        struct CellParts { double x; real part[%s]; };
        __device__ __forceinline__ LineParts linePartsOf(const double* w) {
          LineParts line{w};
        %s  return line;
        }
        __device__ __forceinline__ CellParts cellPartsAt(double x, const double* w) {
          CellParts cell{x};
        %s  return cell;
        }"""
            .formatted(MOST_LINE_PARTS, MOST_CELL_PARTS, ofLine, ofCell));
    functions.forEach(
        (name, expression) ->
            source.add(
                """
                __device__ __forceinline__ real %s(
                    real u, double t, const LineParts& line, const CellParts& cell) {
                  const double* w = line.w;
                %s}"""
                    .formatted(
                        name,
                        new FunctionBody(source, given, StencilFunctions::isPerCellAndStep)
                            .returning(expression))));
  }

  /** The statements that compute some parts. Notes in {@code given} where each then is. */
  private static String fill(
      KernelSource source, String struct, Set<Expr> parts, Map<Expr, String> given) {
    FunctionBody body = new FunctionBody(source, Map.of(), node -> false);
    int index = 0;
    for (Expr part : parts) {
      String member = struct + ".part[" + index++ + "]";
      body.assign(member, part);
      given.put(part, member);
    }
    return body.statements();
  }

  /** Only this work is worth doing in single precision. */
  private static boolean isPerCellAndStep(Expr node) {
    return !node.op().looksUp()
        && (node.dependsOn(Kind.UNKNOWN)
            || (node.dependsOn(Kind.SPACE) && node.dependsOn(Kind.TIME)));
  }
}
