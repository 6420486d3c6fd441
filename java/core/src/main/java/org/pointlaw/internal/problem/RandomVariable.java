package org.pointlaw.internal.problem;

import java.util.List;
import java.util.StringJoiner;
import org.pointlaw.internal.distribution.Distribution;

/** An independent random variable. Expressions know it by its place in the problem's list. */
public record RandomVariable(String name, Distribution distribution) {
  private static final int MOST_SHOWN = 6;

  /** One sample's values, for a message: {@code a = 0.3, b = 2}. */
  public static String describe(List<RandomVariable> variables, double[] values) {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("no random variables");
    for (int i = 0; i < Math.min(variables.size(), MOST_SHOWN); i++) {
      text.add(variables.get(i).name + " = " + Text.number(values[i]));
    }
    return variables.size() > MOST_SHOWN ? text + ", ..." : text.toString();
  }
}
