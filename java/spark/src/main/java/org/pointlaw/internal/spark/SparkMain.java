package org.pointlaw.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import org.pointlaw.internal.cli.ClusterCommand;

/** What {@code spark-submit} starts. */
public final class SparkMain {
  private SparkMain() {}

  /** Runs a problem file. */
  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, UTF_8);
    int status = execute(args, out, err);
    // YARN counts an application that exits by itself as failed.
    if (status != 0) {
      System.exit(status);
    }
  }

  static int execute(String[] args, PrintWriter out, PrintWriter err) {
    return ClusterCommand.execute(
        "spark-submit", "pointlaw-spark.jar", new Driver(), args, out, err);
  }
}
