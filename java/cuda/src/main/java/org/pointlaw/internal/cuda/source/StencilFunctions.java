package org.pointlaw.internal.cuda.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.Shifts;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.scheme.Stencil;

/**
 * Defines the procedures that a stencil calls at every step. Whatever in them stays as it is gets
 * computed beforehand, by {@code partsOf(cell, w)}, and is kept in registers as {@code Parts}.
 */
public final class StencilFunctions {
  /** The code for an unknown, so many cells to the right of the one that the parts are of. */
  public interface Unknowns {
    String at(int unknown, int offset);
  }

  private record Procedure(String head, Map<Expr, String> given, Map<String, Expr> outputs) {}

  private final boolean keepsVariables;
  private final List<Procedure> procedures = new ArrayList<>();
  private final Map<Expr, Integer> parts = new LinkedHashMap<>();
  private final Set<Expr> cellParts = new HashSet<>();

  /** Unless the variables stay the same from call to call, each procedure takes them as w. */
  public StencilFunctions(boolean keepsVariables) {
    this.keepsVariables = keepsVariables;
  }

  /**
   * Adds a procedure. What it needs of {@code t}, {@code dt}, {@code fastest} and {@code weight}
   * must be among its parameters, as must {@code parts}.
   *
   * @param outputs by the code that each is assigned to
   */
  public StencilFunctions with(String head, Unknowns unknowns, Map<String, Expr> outputs) {
    Map<Expr, String> given = new HashMap<>();
    Shifts.Leaves named =
        (leaf, offset) -> {
          Expr read = leaf.shifted(offset);
          if (leaf.dependsOn(Kind.UNKNOWN)) {
            given.put(read, unknowns.at(leaf.variable().index(), offset));
          } else if (leaf.equals(Expr.X)) {
            given.put(read, KernelSource.place("parts.cell", offset));
          } else if (isKept(leaf)) {
            given.put(read, "parts.kept[" + parts.computeIfAbsent(read, key -> parts.size()) + "]");
            cellParts.add(leaf);
          }
          return read;
        };
    Map<String, Expr> direct = new LinkedHashMap<>();
    outputs.forEach(
        (target, value) ->
            direct.put(target, Shifts.resolve(value.fold(this::forDevice), this::isKept, named)));
    procedures.add(new Procedure(head, given, direct));
    return this;
  }

  private boolean isKept(Expr node) {
    return Stencil.isSteady(node) && (keepsVariables || !node.dependsOn(Kind.RANDOM));
  }

  private Expr forDevice(Expr node, List<Expr> operands) {
    if (node.op() == Op.SHORTCUT && operands.get(0).is(1)) {
      return operands.get(1);
    }
    // A cell's two faces share one product with its slope.
    if (node.op() == Op.MULTIPLY_ADD
        && operands.get(0).op() == Op.MINMOD
        && operands.get(1).isConstant()) {
      double factor = operands.get(1).value();
      Expr change = operands.get(0).times(Math.abs(factor));
      return factor > 0 ? operands.get(2).plus(change) : operands.get(2).minus(change);
    }
    // Dividing by what never changes becomes multiplying by its inverse, which is then kept.
    return node.op() == Op.DIVIDE && node.dependsOn(Kind.UNKNOWN) && isKept(operands.get(1))
        ? operands.get(0).times(Expr.ONE.over(operands.get(1)))
        : node.withOperands(operands);
  }

  /** Only the work of each cell and step is worth doing in single precision. */
  private boolean isReal(Expr node) {
    return !node.op().looksUp()
        && (node.variesByCell() || (!keepsVariables && node.dependsOn(Kind.RANDOM)));
  }

  /** The number of values that each cell keeps, beside its own. */
  public int cellParts() {
    return (int) cellParts.stream().filter(Expr::variesByCell).count();
  }

  public void addTo(KernelSource source) {
    source
        .procedure("keepParts(int cell, const double* w, real* out)", List.copyOf(parts.keySet()))
        .add(
            """
            struct Parts { int cell; const double* w; real kept[%s]; };
            __device__ __forceinline__ Parts partsOf(int cell, const double* w) {
              Parts parts{cell, w};
              keepParts(cell, w, parts.kept);
              return parts;
            }"""
                .formatted(Math.max(1, parts.size())));
    for (Procedure procedure : procedures) {
      FunctionBody body = new FunctionBody(source, procedure.given, this::isReal);

      procedure.outputs.forEach(body::assign);
      source.define(
          procedure.head,
          (keepsVariables ? "  const double* w = parts.w;\n" : "") + body.statements());
    }
  }
}
