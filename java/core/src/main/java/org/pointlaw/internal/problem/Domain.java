package org.pointlaw.internal.problem;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Interval;

/** A grid, and what happens at its ends. */
public record Domain(Grid grid, Boundary left, Boundary right) {
  public Domain withCells(int count) {
    return new Domain(new Grid(extent(), count), left, right);
  }

  /** The same domain, with each inflow replaced by the state of a single unknown. */
  public Domain withInflows(BiFunction<Side, List<Expr>, Expr> value) {
    Function<Side, Boundary> end =
        side ->
            boundary(side) instanceof Boundary.Inflow inflow
                ? new Boundary.Inflow(List.of(value.apply(side, inflow.state())))
                : boundary(side);
    return new Domain(grid, end.apply(Side.LEFT), end.apply(Side.RIGHT));
  }

  public Boundary boundary(Side side) {
    return side == Side.LEFT ? left : right;
  }

  public boolean periodic() {
    return left == Boundary.Plain.PERIODIC;
  }

  public boolean hasInflow(Side side) {
    return boundary(side) instanceof Boundary.Inflow;
  }

  public boolean hasInflow() {
    return hasInflow(Side.LEFT) || hasInflow(Side.RIGHT);
  }

  public boolean hasWall() {
    return left == Boundary.Plain.WALL || right == Boundary.Plain.WALL;
  }

  /** Whether an end fixes some values, and leaves the others to the waves that reach it. */
  public boolean imposes() {
    return left instanceof Boundary.Imposed || right instanceof Boundary.Imposed;
  }

  /** One value, at each end that imposes it. */
  public Map<Side, Expr> imposed(String name) {
    Map<Side, Expr> values = new EnumMap<>(Side.class);
    for (Side side : Side.values()) {
      if (boundary(side) instanceof Boundary.Imposed imposed
          && imposed.values().containsKey(name)) {
        values.put(side, imposed.values().get(name));
      }
    }
    return values;
  }

  /** Whatever is given at each end that has data. */
  public Map<Side, List<Expr>> endData() {
    Map<Side, List<Expr>> data = inflowStates();
    for (Side side : Side.values()) {
      if (boundary(side) instanceof Boundary.Imposed imposed) {
        data.put(side, List.copyOf(imposed.values().values()));
      }
    }
    return data;
  }

  /** The state at each end with inflow. */
  public Map<Side, List<Expr>> inflowStates() {
    Map<Side, List<Expr>> states = new EnumMap<>(Side.class);
    for (Side side : Side.values()) {
      if (boundary(side) instanceof Boundary.Inflow inflow) {
        states.put(side, inflow.state());
      }
    }
    return states;
  }

  /** One component of those states. */
  public Map<Side, Expr> inflows(int component) {
    Map<Side, Expr> values = new EnumMap<>(Side.class);
    inflowStates().forEach((side, state) -> values.put(side, state.get(component)));
    return values;
  }

  /** The first component, which for a scalar equation is all. */
  public Map<Side, Expr> inflows() {
    return inflows(0);
  }

  public Interval extent() {
    return grid.extent();
  }

  public Interval interior() {
    return grid.interior();
  }

  public int cells() {
    return grid.cells();
  }

  public double length() {
    return extent().width();
  }

  public double dx() {
    return grid.dx();
  }

  public double centre(int cell) {
    return grid.centre(cell);
  }

  public double[] centres() {
    return grid.centres();
  }

  public double end(Side side) {
    return side == Side.LEFT ? extent().low() : extent().high();
  }

  /** The same place, in the extent if the domain is periodic. */
  public double wrap(double x) {
    boolean outside = periodic() && (x < extent().low() || x >= extent().high());
    return outside ? x - length() * Math.floor((x - extent().low()) / length()) : x;
  }

  /** The cell whose value a ghost cell copies, at an end without inflow. */
  public int foldCell(int cell) {
    if (periodic()) {
      return Math.floorMod(cell, cells());
    }
    boolean outside = cell < 0 || cell >= cells();
    boolean mirrored = outside && (cell < 0 ? left : right) == Boundary.Plain.WALL;
    int image = cell < 0 ? -1 - cell : 2 * cells() - 1 - cell;
    return Math.max(0, Math.min(cells() - 1, mirrored ? image : cell));
  }
}
