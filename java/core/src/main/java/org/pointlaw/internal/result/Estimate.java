package org.pointlaw.internal.result;

import org.pointlaw.internal.support.io.Text;

/**
 * A number and how far it may be from the truth.
 *
 * @param error NaN if it was not estimated
 */
public record Estimate(double value, double error) {
  /** What follows the number, such as " ± 0.012"; empty if there is no error to state. */
  public String margin() {
    return Double.isNaN(error) || !Double.isFinite(value) ? "" : " ± " + Text.number(error, 2);
  }
}
