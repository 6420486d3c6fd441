package org.pointlaw;

/** The requested back end can't run here. The message says what is missing and what to do. */
public final class BackendUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports what is missing and its remedy, on a line each. */
  public BackendUnavailableException(String missing, String remedy) {
    super(missing + "\n" + remedy);
  }
}
