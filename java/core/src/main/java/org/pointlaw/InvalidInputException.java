package org.pointlaw;

/** The input is wrong, or passes a stated limit. The message names the cause, for the user. */
public final class InvalidInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports a fault in the input. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Reports a fault in the input that first showed as {@code cause}. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
