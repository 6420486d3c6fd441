package org.pointlaw.internal.result;

/**
 * A number read from a result.
 *
 * @param low the least of the stored values around it; the value itself if it is stored
 * @param high the greatest of them
 */
public record Reading(double value, double low, double high) {
  static Reading stored(double value) {
    return new Reading(value, value, value);
  }

  /** The reading that lies a fraction of the way from this to the other. */
  Reading toward(Reading other, double fraction) {
    return new Reading(
        value + fraction * (other.value - value),
        Math.min(low, other.low),
        Math.max(high, other.high));
  }
}
