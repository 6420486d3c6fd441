package org.pointlaw.internal.cuda.source;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pointlaw.internal.backend.SystemJob;
import org.pointlaw.internal.backend.Upwinding;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.LinearSystem;
import org.pointlaw.internal.problem.Side;

/** Defines the procedures in which {@code system_samples.cu} finds a system's expressions. */
public final class SystemFunctions {
  private static final List<String> NEAR = List.of("behind", "own", "ahead");
  private static final List<String> DIFFERENCES = List.of("across", "jumpAhead", "jumpBehind");

  private final SystemJob job;
  private final int size;
  private final Upwinding rule;
  private final List<Expr> coefficients;

  public SystemFunctions(SystemJob job) {
    this.job = job;
    size = job.system().size();
    rule = job.upwinding();
    coefficients = rule.coefficients();
  }

  /** Roughly the operations in a stage of one cell. */
  public long cost() {
    long sources = job.system().sources().stream().mapToLong(Cost::of).sum();
    long matrix =
        Stream.concat(rule.entries().stream(), coefficients.stream()).mapToLong(Cost::of).sum();
    return size * (40 + 6L * size) + sources + (job.isUnsteady() ? 3 * matrix : 0);
  }

  public void addTo(KernelSource source) {
    List<Expr> none = Collections.nCopies(size, Expr.ZERO);
    Map<Side, List<Expr>> inflows = job.system().inflows();
    Map<Expr, String> state = new HashMap<>();
    for (int k = 0; k < size; k++) {
      state.put(LinearSystem.unknown(k), "z[" + k + "]");
    }
    Predicate<Expr> ofState = node -> node.dependsOn(Kind.UNKNOWN) && !node.op().looksUp();
    String inCell = "const real* z, double x, double t, const double* w, ";
    plain(source, "initialState(double x, const double* w, real* out)", job.initial());
    plain(
        source,
        "leftState(double t, const double* w, real* out)",
        inflows.getOrDefault(Side.LEFT, none));
    plain(
        source,
        "rightState(double t, const double* w, real* out)",
        inflows.getOrDefault(Side.RIGHT, none));
    plain(source, "entriesAt(double x, double t, const double* w, double* out)", rule.entries());
    define(
        source,
        "sources(" + inCell + "real* out)",
        listed(new FunctionBody(source, state, ofState), job.system().sources()));
    FunctionBody stiffness = new FunctionBody(source, state, ofState);
    stiffness.assign("out", job.stiffness());
    define(source, "stiffnessAt(" + inCell + "double& out)", stiffness);
    addUpwinding(source);
    addOutflows(source);
  }

  private void addUpwinding(KernelSource source) {
    Map<Expr, String> near = new HashMap<>();
    for (int entry = 0; entry < rule.entries().size(); entry++) {
      for (int offset = -1; offset <= 1; offset++) {
        near.put(Upwinding.entry(entry, offset), NEAR.get(offset + 1) + "[" + entry + "]");
      }
    }
    FunctionBody body = new FunctionBody(source, near, node -> false);
    for (int n = 0; n < coefficients.size(); n++) {
      body.assign(coefficient(n), coefficients.get(n));
    }
    body.assign("speed", rule.speed());
    define(
        source,
        "upwinding(const double* behind, const double* own, const double* ahead, real* c, double& speed)",
        body);
  }

  private void addOutflows(KernelSource source) {
    Map<Expr, String> given = new HashMap<>();
    for (int n = 0; n < coefficients.size(); n++) {
      given.put(stored(n), coefficient(n));
    }
    for (int n = 0; n < DIFFERENCES.size() * size; n++) {
      given.put(difference(n / size, n % size), DIFFERENCES.get(n / size) + "[" + n % size + "]");
    }
    List<Expr> rows = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Expr sum = Expr.ZERO;
      for (int k = 0; k < size; k++) {
        sum =
            sum.plus(read(rule.matrix()[i][k]).times(difference(0, k)))
                .plus(read(rule.ahead()[i][k]).times(difference(1, k)))
                .minus(read(rule.behind()[i][k]).times(difference(2, k)));
      }
      rows.add(sum);
    }
    define(
        source,
        "outflows(const real* c, const real* across, const real* jumpAhead, const real* jumpBehind, real* out)",
        listed(new FunctionBody(source, given, node -> true), rows));
  }

  private Expr read(Expr coefficient) {
    return coefficient.isConstant() ? coefficient : stored(coefficients.indexOf(coefficient));
  }

  private static Expr stored(int coefficient) {
    return Expr.symbol(Kind.PARAMETER, coefficient);
  }

  private Expr difference(int kind, int component) {
    return Expr.symbol(Kind.UNKNOWN, kind * size + component);
  }

  private static String coefficient(int index) {
    return "c[" + index + "LL * kCells]";
  }

  private static void plain(KernelSource source, String head, List<Expr> values) {
    define(source, head, listed(new FunctionBody(source, Map.of(), node -> false), values));
  }

  private static FunctionBody listed(FunctionBody body, List<Expr> values) {
    for (int n = 0; n < values.size(); n++) {
      body.assign("out[" + n + "]", values.get(n));
    }
    return body;
  }

  private static void define(KernelSource source, String head, FunctionBody body) {
    source.add("__device__ __forceinline__ void " + head + " {\n" + body.statements() + "}");
  }
}
