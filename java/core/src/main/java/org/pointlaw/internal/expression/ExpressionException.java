package org.pointlaw.internal.expression;

import org.jspecify.annotations.Nullable;

/** A fault in the text of an expression. Whoever knows the file and the key reports it. */
public final class ExpressionException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final @Nullable String definition;

  /** A fault in the expression being read. */
  public ExpressionException(String message) {
    this(message, null);
  }

  ExpressionException(String message, @Nullable String definition) {
    super(message);
    this.definition = definition;
  }

  /** The key of the definition that holds the fault, if one does. */
  public @Nullable String definition() {
    return definition;
  }
}
