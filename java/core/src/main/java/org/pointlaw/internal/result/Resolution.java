package org.pointlaw.internal.result;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.pointlaw.internal.support.io.Decimals;

/**
 * The least probability in a tail that a result resolves. A quantile beyond it is NaN, and a
 * probability under it says only that the event is about that rare or rarer.
 */
public final class Resolution {
  public static final String ATTRIBUTE = "probability_resolution";
  private static final String TABLE_ERROR = "table_error";

  /** An event that none of n samples shows has a probability under 3/n, with 95% confidence. */
  private static final int RULE_OF_THREE = 3;

  private Resolution() {}

  /** Some attributes and, unless it is 0, this one. */
  public static Map<String, String> with(Map<String, String> attributes, double resolution) {
    Map<String, String> all = new HashMap<>(attributes);
    if (resolution > 0) {
      all.put(ATTRIBUTE, Decimals.rounded(resolution, 12));
    }
    return all;
  }

  /** The same, with an estimate of the CDF's largest error from rules and tables. */
  public static Map<String, String> with(
      Map<String, String> attributes, double resolution, double tableError) {
    Map<String, String> all = with(attributes, resolution);
    if (tableError > 0) {
      all.put(TABLE_ERROR, Decimals.rounded(tableError, 2));
    }
    return all;
  }

  public static double tableError(Map<String, String> attributes) {
    return Double.parseDouble(attributes.getOrDefault(TABLE_ERROR, "0"));
  }

  /** 0 if only rounding limits it. A result of the first release states only its samples. */
  public static double of(Map<String, String> attributes) {
    boolean drawn = Set.of("sobol", "random").contains(attributes.getOrDefault("sampler", ""));
    try {
      String stated = attributes.get(ATTRIBUTE);
      if (stated != null) {
        return Double.parseDouble(stated);
      }
      return drawn ? 1 / Double.parseDouble(attributes.getOrDefault("samples", "Infinity")) : 0;
    } catch (NumberFormatException e) {
      return 0;
    }
  }

  /** Whether a quantile of this probability is resolved. */
  public static boolean covers(double resolution, double probability) {
    return Math.min(probability, 1 - probability) >= resolution * (1 - 1e-6);
  }

  /** What a probability that is given as 0 may really be. */
  public static double unseen(double resolution) {
    return Math.min(1, RULE_OF_THREE * resolution);
  }
}
