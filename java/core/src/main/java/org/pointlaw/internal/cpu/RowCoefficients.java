package org.pointlaw.internal.cpu;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.backend.GridJob;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.sweep.LaneArray;
import org.pointlaw.internal.sweep.Sweep;
import org.pointlaw.internal.sweep.SweepBuilder;
import org.pointlaw.internal.sweep.Value;

/**
 * The numbers that a sweep along a row of a plane reads beside the state: tables by row, and the
 * parts of expressions that depend on the level or on x but not on both.
 */
final class RowCoefficients {
  /** A number for each row, which may change with time. */
  interface OfRow {
    double at(int row, double time);
  }

  private record Table(OfRow function, boolean changes, int port, LaneArray values) {}

  private record Profile(int port, LaneArray values) {}

  private record Key(Expr expression, int levelShift) {}

  private final GridJob job;
  private final SweepBuilder builder;
  private final int lanes;
  private final List<Table> tables = new ArrayList<>();
  private final List<Profile> profiles = new ArrayList<>();
  private final Map<Key, Value> known = new LinkedHashMap<>();
  private double tableTime = Double.NaN;

  RowCoefficients(GridJob job, SweepBuilder builder) {
    this.job = job;
    this.builder = builder;
    lanes = builder.shape().lanes();
  }

  /** A number for each row, in every lane. */
  Value perRow(OfRow function, boolean changes) {
    LaneArray values = new LaneArray(job.stepping().precision(), job.rowCount() * lanes);
    Table table = new Table(function, changes, builder.port(), values);
    tables.add(table);
    return builder.fixed(table.port, 0);
  }

  /** An expression in u, x and t, at the level whose number is the row's plus a shift. */
  Value evaluate(Expr expression, int levelShift) {
    return builder.evaluate(expression, part -> precomputed(part, levelShift));
  }

  private @Nullable Value precomputed(Expr part, int levelShift) {
    boolean inSpace = part.dependsOn(Kind.SPACE);
    if (inSpace && (part.dependsOn(Kind.UNKNOWN) || part.dependsOn(Kind.TIME))) {
      return null;
    }
    return known.computeIfAbsent(
        new Key(part, inSpace ? 0 : levelShift),
        key -> inSpace ? profile(Formula.of(part)) : atLevels(part, levelShift));
  }

  private Value atLevels(Expr part, int levelShift) {
    Formula formula = Formula.of(part);
    return perRow(
        (row, time) -> formula.at(job.state(row + levelShift), 0, time, Formula.NO_VARIABLES),
        part.dependsOn(Kind.TIME));
  }

  private Value profile(Formula formula) {
    int cells = job.domain().cells();
    LaneArray values = new LaneArray(job.stepping().precision(), cells + PlaneKernel.MARGIN);
    for (int cell = 0; cell < cells; cell++) {
      values.set(cell, formula.at(0, job.domain().centre(cell), 0, Formula.NO_VARIABLES));
    }
    Profile profile = new Profile(builder.port(), values);
    profiles.add(profile);
    return builder.stream(profile.port, 0);
  }

  /** Prepares for a tile at a time. */
  void bindTile(Sweep sweep, int firstCell, double time) {
    for (Table table : tables) {
      if (Double.isNaN(tableTime) || (table.changes && time != tableTime)) {
        for (int row = 0; row < job.rowCount(); row++) {
          table.values.fill(row * lanes, lanes, table.function.at(row, time));
        }
      }
    }
    tableTime = time;
    profiles.forEach(profile -> sweep.bind(profile.port, profile.values, firstCell));
  }

  void bindRow(Sweep sweep, int row) {
    for (Table table : tables) {
      sweep.bind(table.port, table.values, row * lanes);
    }
  }
}
