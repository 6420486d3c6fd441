package org.pointlaw.internal.expression;

import org.jspecify.annotations.Nullable;

/** A free variable of an expression. {@code index} tells apart variables of one kind. */
public record Symbol(Kind kind, int index) {
  /** What a variable stands for. */
  public enum Kind {
    /** The solution u, or a level U of it. */
    UNKNOWN,
    SPACE,
    TIME,
    RANDOM,
    /** A parameter of a defined function, replaced at each call. */
    PARAMETER
  }

  /** Written out, since a record's own is slow to link on first use. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Symbol that && kind == that.kind && index == that.index;
  }

  @Override
  public int hashCode() {
    return 31 * kind.name().hashCode() + index;
  }
}
