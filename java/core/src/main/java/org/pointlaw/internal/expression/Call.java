package org.pointlaw.internal.expression;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call whose arguments may have names and may be lists, as in a distribution. */
public record Call(String name, List<Argument> arguments) {
  /** One argument: a single expression, or a bracketed list of them. */
  public record Argument(@Nullable String label, List<Expr> values, boolean isList) {}
}
