package org.pointlaw.internal.problem.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.ExpressionException;
import org.pointlaw.internal.expression.Scope;
import org.pointlaw.internal.expression.Spelling;
import org.pointlaw.internal.problem.Assignments;
import org.pointlaw.internal.problem.Option;
import org.pointlaw.internal.support.io.Text;

/** A file's {@code [define]} and {@code [random]}. */
record NameTables(Section define, Section random) {
  /**
   * The tables with the values of {@code --set}. A random variable that is set to a number becomes
   * a constant.
   */
  NameTables with(Assignments assignments) {
    Section define = this.define;
    Section random = this.random;
    for (Map.Entry<String, String> entry : assignments.values().entrySet()) {
      String name = entry.getKey();
      String value = entry.getValue();
      String origin = "--set " + name;
      if (!isPlain(name) || !(define.has(name) || random.has(name))) {
        throw new InvalidInputException(origin + ": " + whyNot(name));
      }
      if (define.has(name) && ExpressionReader.isDistribution(value, new Scope())) {
        throw new InvalidInputException(
            "%s: %s is a constant; to give it a law, move it to [random]".formatted(origin, name));
      }
      if (define.has(name)) {
        define = define.with(name, value, origin);
      } else if (isNumber(value, origin)) {
        define = define.with(name, value, origin);
        random = random.without(name);
      } else {
        random = random.with(name, value, origin);
      }
    }
    return new NameTables(define, random);
  }

  private static boolean isPlain(String key) {
    return !key.contains("(") && !key.contains(",");
  }

  private static boolean isNumber(String value, String origin) {
    double number;
    try {
      number = new Scope().parse(value).value();
    } catch (ExpressionException notANumber) {
      return false;
    }
    if (!Double.isFinite(number)) {
      throw new InvalidInputException(origin + ": must be finite, not " + Text.number(number));
    }
    return true;
  }

  private String whyNot(String name) {
    List<String> keys = new ArrayList<>(define.keys());
    keys.addAll(random.keys());
    for (String key : keys) {
      if (!isPlain(key) && (key.equals(name) || namesIn(key).contains(name))) {
        return "functions, tables, fields and correlated variables can't be set; name a constant in [define], use it in \"%s\", and set that"
            .formatted(key);
      }
    }
    keys.removeIf(key -> !isPlain(key));
    boolean isOption = Option.ALL.stream().anyMatch(option -> option.name().equals(name));
    return "the problem has no such constant in [define] or variable in [random]"
        + (isOption ? "; did you mean the option --" + name + "?" : Spelling.hint(name, keys));
  }

  private static List<String> namesIn(String key) {
    return List.of(key.replaceAll("\\(.*|\\s", "").split(",", -1));
  }
}
