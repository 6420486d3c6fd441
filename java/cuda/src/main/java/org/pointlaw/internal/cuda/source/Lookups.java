package org.pointlaw.internal.cuda.source;

import java.util.List;
import org.pointlaw.BackendUnavailableException;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.QuantileTable;

/** The device's form of each operation that reads a table. */
final class Lookups {
  private Lookups() {}

  /**
   * Attaches the node's table to the source, includes its header, and returns the call.
   *
   * @param operands the code for the node's operands; the sample's variables are {@code w}
   */
  static String call(KernelSource source, Expr node, List<String> operands) {
    String table =
        switch (node.op()) {
          case TABLE_QUANTILE, TABLE_CDF -> quantileTable(source, node.table());
          default ->
              throw new BackendUnavailableException(
                  "The CUDA back end can't read this problem's data.", "Use --backend cpu.");
        };
    return table + "." + node.op().method() + "(" + String.join(", ", operands) + ")";
  }

  private static String quantileTable(KernelSource source, QuantileTable table) {
    source.include("quantile_table.cuh");
    return "QuantileTable{%s, %s, %s, %s, %s}"
        .formatted(
            source.attach(table.positions()),
            table.positions().length,
            source.attach(table.probabilities()),
            table.probabilities().length,
            source.attach(table.quantiles()));
  }
}
