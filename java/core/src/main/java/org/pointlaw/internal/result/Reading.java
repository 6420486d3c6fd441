package org.pointlaw.internal.result;

/**
 * A number read from a result.
 *
 * @param interpolated whether the result does not hold it, and it was found between two that it
 *     does
 * @param low the least of the stored values around it; the value itself if it is stored
 * @param high the greatest of them
 */
public record Reading(double value, boolean interpolated, double low, double high) {
  static Reading stored(double value) {
    return new Reading(value, false, value, value);
  }

  /** The reading that lies a fraction of the way from this to the other. */
  Reading toward(Reading other, double fraction) {
    return new Reading(
        value + fraction * (other.value - value),
        true,
        Math.min(low, other.low),
        Math.max(high, other.high));
  }
}
