package org.pointlaw.internal.expression;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** How to write here what users know from NumPy, R and MATLAB. */
final class ForeignSpelling {
  private static final String CHOICE = "if(condition, a, b)";
  private static final Map<String, String> OURS =
      Map.ofEntries(
          Map.entry("where", CHOICE),
          Map.entry("ifelse", CHOICE),
          Map.entry("piecewise", CHOICE),
          Map.entry("heaviside", "if(x < 0, 0, 1)"),
          Map.entry("maximum", "max"),
          Map.entry("pmax", "max"),
          Map.entry("minimum", "min"),
          Map.entry("pmin", "min"),
          Map.entry("clip", "clamp"),
          Map.entry("power", "a^b"),
          Map.entry("square", "a^2"),
          Map.entry("log2", "log(a)/log(2)"),
          Map.entry("fabs", "abs"),
          Map.entry("absolute", "abs"),
          Map.entry("arcsin", "asin"),
          Map.entry("arccos", "acos"),
          Map.entry("arctan", "atan"),
          Map.entry("arctan2", "atan2"),
          Map.entry("e", "exp(1)"));

  private static final Pattern FILE_NAME =
      Pattern.compile("(?is)\\s*([a-z]:[\\\\/].*|.*\\.(csv|tsv|txt|npy|npz|nc|xlsx|gz)\\s*)");

  private ForeignSpelling() {}

  /** A clause that says what we call the name, if it is another language's. */
  static Optional<String> hint(String name) {
    return Optional.ofNullable(OURS.get(name)).map(ours -> "; write " + ours);
  }

  /** For a name such as {@code np.exp}. */
  static ExpressionException qualified(String name) {
    String last = name.substring(name.lastIndexOf('.') + 1);
    return new ExpressionException(
        "unknown name '%s'; names have no prefix here%s"
            .formatted(name, hint(last).orElse("; write " + last)));
  }

  /** No expression looks like a file's name, whose first word would be taken for a slip. */
  static void refuseFileName(String text) {
    if (FILE_NAME.matcher(text).matches()) {
      throw new ExpressionException(
          "expected an expression but found a file's name; a table is { file = '...' } in [define], and members are ensemble = '...' in [initial]");
    }
  }
}
