package org.pointlaw.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.pointlaw.internal.distribution.Distribution;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Scope.Head;

/**
 * Reads {@code [random]} as independent variables: first those that it names, and then the standard
 * normals behind its correlated variables and its fields.
 */
record RandomReader(Section random, ExpressionReader expressions, Inputs.Builder inputs) {
  /** Also lets expressions name the correlated variables and the fields. */
  List<RandomVariable> read(Supplier<Interval> extent, boolean periodic) {
    List<RandomVariable> variables = new ArrayList<>();
    List<String> groups = new ArrayList<>();
    List<String> fields = new ArrayList<>();
    for (String key : random.keys()) {
      if (!random.isTable(key)) {
        variables.add(variable(key));
      } else {
        (key.contains(",") && !key.contains("(") ? groups : fields).add(key);
      }
    }
    for (String key : groups) {
      correlated(key, variables);
    }
    for (String key : fields) {
      Head head = fieldHead(key);
      FieldReader field = new FieldReader(random.section(key), expressions);
      expressions.define(
          random, key, head.name(), field.read(head, extent.get(), periodic, variables, inputs));
    }
    return variables;
  }

  private RandomVariable variable(String name) {
    Distribution law = expressions.distribution(random, name);
    String fault = law.family().fault(law.constants());
    if (fault == null && law.family().hasSpread(law.parameters()).is(0)) {
      fault = "the law has no spread: sd or scale must be positive, and low below high";
    }
    if (fault != null) {
      throw random.fault(name, "impossible parameters in " + random.text(name) + ": " + fault);
    }
    return new RandomVariable(name, law);
  }

  private void correlated(String key, List<RandomVariable> variables) {
    List<String> names = Arrays.stream(key.split(",", -1)).map(String::strip).toList();
    if (names.size() > NormalsReader.MAX_NAMES
        || variables.size() + names.size() > ExpressionReader.MAX_VARIABLES) {
      throw random.fault(
          key,
          "the limits are %s variables correlated together, and %s in all"
              .formatted(NormalsReader.MAX_NAMES, ExpressionReader.MAX_VARIABLES));
    }
    List<Expr> values = new NormalsReader(random.section(key), names, expressions).read(variables);
    for (int i = 0; i < names.size(); i++) {
      expressions.declare(random, key, names.get(i), values.get(i));
    }
    inputs.notes.put(String.join(", ", names), "correlated normal variables");
  }

  private Head fieldHead(String key) {
    Head head = expressions.head(random, key);
    if (head.parameters().size() > 1) {
      throw random.fault(key, "a random field has one argument, as in \"g(x)\"");
    }
    return head.parameters().isEmpty() ? new Head(head.name(), List.of("x")) : head;
  }
}
