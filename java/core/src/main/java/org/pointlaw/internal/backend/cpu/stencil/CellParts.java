package org.pointlaw.internal.backend.cpu.stencil;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.backend.cpu.sweep.LaneArray;
import org.pointlaw.internal.backend.cpu.sweep.VectorShape;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Settings.Precision;
import org.pointlaw.internal.scheme.Stencil;

/**
 * Keeps the parts of a batch's expressions that vary with x, but not with the unknowns or in time.
 * They are computed together, in double precision, and again only if a new sample changes them.
 */
final class CellParts {
  /** The cells beyond each end in which a stencil may read a part. */
  private static final int GHOSTS = 3;

  private final Lines lines;
  private final Group certain = new Group();
  private final Group random = new Group();
  private final Map<Expr, LaneArray> places = new HashMap<>();
  private long loads = -1;

  CellParts(Lines lines) {
    this.lines = lines;
  }

  /** The inputs of a sweep that reads these parts, and the unknowns from the given arrays. */
  LineSweep.Inputs with(List<LaneArray> unknowns) {
    return new LineSweep.Inputs() {
      @Override
      public boolean hold(Expr part) {
        return Stencil.isSteady(part);
      }

      @Override
      public LaneArray of(Expr leaf) {
        return leaf.dependsOn(Kind.UNKNOWN)
            ? unknowns.get(leaf.variable().index())
            : (leaf.dependsOn(Kind.RANDOM) ? random : certain).arrayOf(leaf);
      }
    };
  }

  /** Must precede a sweep, once that is built and the lanes are loaded. */
  void refresh() {
    if (certain.sweep == null) {
      certain.fill();
    }
    if (random.sweep == null || loads != lines.loads) {
      random.fill();
      loads = lines.loads;
    }
  }

  private final class Group implements LineSweep.Inputs {
    private final Map<Expr, LaneArray> parts = new LinkedHashMap<>();

    private @Nullable Runnable sweep;

    LaneArray arrayOf(Expr part) {
      if (!parts.containsKey(part)) {
        sweep = null;
      }
      return parts.computeIfAbsent(part, unused -> lines.newArray());
    }

    @Override
    public boolean hold(Expr part) {
      return false;
    }

    @Override
    public LaneArray of(Expr symbol) {
      return places.computeIfAbsent(symbol, key -> places(key.equals(Expr.CELL)));
    }

    private LaneArray places(boolean numbers) {
      LaneArray values = new LaneArray(Precision.DOUBLE, lines.length());
      for (int cell = -Lines.MARGIN; cell < lines.domain.cells() + Lines.MARGIN; cell++) {
        double place = numbers ? cell : lines.domain.centre(lines.domain.foldCell(cell));
        values.fill(lines.index(cell, 0), lines.lanes, place);
      }
      return values;
    }

    void fill() {
      if (sweep == null) {
        sweep = parts.isEmpty() ? () -> {} : compile();
      }
      sweep.run();
    }

    private Runnable compile() {
      List<LaneArray> kept = List.copyOf(parts.values());
      boolean single = lines.shape.precision() == Precision.SINGLE;
      List<LaneArray> doubles =
          single
              ? kept.stream().map(part -> new LaneArray(Precision.DOUBLE, lines.length())).toList()
              : kept;
      VectorShape shape = new VectorShape(Precision.DOUBLE, lines.lanes * Double.SIZE, true);
      LineSweep loop =
          LineSweep.storing(
              lines,
              shape,
              this,
              List.copyOf(parts.keySet()),
              doubles,
              -GHOSTS,
              lines.domain.cells() + GHOSTS);
      return () -> {
        loop.run(lines.time, 0);
        for (int n = 0; single && n < kept.size(); n++) {
          for (int i = 0; i < lines.length(); i++) {
            kept.get(n).set(i, doubles.get(n).get(i));
          }
        }
      };
    }
  }
}
