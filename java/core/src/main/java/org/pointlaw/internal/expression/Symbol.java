package org.pointlaw.internal.expression;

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
}
