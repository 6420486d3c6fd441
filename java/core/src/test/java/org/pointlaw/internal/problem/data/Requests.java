package org.pointlaw.internal.problem.data;

import java.util.Map;
import org.pointlaw.internal.problem.data.Request.Dialect;
import org.pointlaw.internal.problem.data.Request.Layout;
import org.pointlaw.internal.problem.data.Request.Spacing;
import org.pointlaw.internal.problem.data.Request.Target;

/** Requests with few keys. Null leaves one out. */
final class Requests {
  private Requests() {}

  static Target members(Cells domain, Spacing spacing, Layout layout) {
    return new Request.Members("u", domain, spacing, layout, null, null);
  }

  static Target function(String name, String argument) {
    return new Request.Function(name, argument, new Clock("h since 2024-05-01", null, null));
  }

  static Request of(Target target, String x, String values, Character decimal) {
    return new Request(target, x, values, Map.of(), new Dialect(decimal, null, null, null));
  }

  static Request of(Target target) {
    return of(target, null, null, null);
  }
}
