package org.pointlaw.internal.method;

import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.problem.Output;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.problem.Text;
import org.pointlaw.internal.statistics.Tallies;

/** Estimates the heap that a run needs, and refuses a run that would not fit. */
public final class Memory {
  private static final double PROGRAM_BYTES = 32e6;

  /** The collector needs the rest. */
  private static final double USABLE_SHARE = 0.85;

  private Memory() {}

  /** The bytes that a method needs in all. */
  public static double needed(Problem problem, Method method) {
    return resultBytes(problem) + workingBytes(problem, method) + PROGRAM_BYTES;
  }

  static double workingBytes(Problem problem, Method method) {
    Output output = problem.output();
    double cells = problem.domain().cells();
    if (method.solvesSamples()) {
      double tallies = Tallies.bytesPerPoint(output.levels(), output.thresholds().length);
      double lanes = 16.0 * Double.BYTES * problem.settings().threads();
      return cells
          * (output.times().length * (tallies + lanes + Double.BYTES * output.levels())
              + 8 * lanes);
    }
    return method == Method.CDF || method == Method.PDF
        ? cells * (output.levels() + 128) * 4 * Double.BYTES
        : 0;
  }

  static void require(Problem problem, double workingBytes) {
    double needed = resultBytes(problem) + workingBytes + PROGRAM_BYTES;
    double available = USABLE_SHARE * Runtime.getRuntime().maxMemory();
    if (needed > available) {
      Output output = problem.output();
      throw new InvalidInputException(
          ("%s cells, %s levels and %s output times need about %s of memory, and %s is available. Use"
                  + " fewer, or raise the heap with POINTLAW_JAVA_OPTS=-Xmx...")
              .formatted(
                  problem.domain().cells(),
                  output.levels(),
                  output.times().length,
                  Text.bytes(needed),
                  Text.bytes(available)));
    }
  }

  private static double resultBytes(Problem problem) {
    Output output = problem.output();
    double values =
        2.0 * output.levels() + output.quantiles().length + output.thresholds().length + 48;
    return values * Double.BYTES * problem.domain().cells() * output.times().length;
  }
}
