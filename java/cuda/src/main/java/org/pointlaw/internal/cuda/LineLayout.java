package org.pointlaw.internal.cuda;

import org.pointlaw.internal.backend.FluxShape;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.cuda.driver.Gpu;
import org.pointlaw.internal.cuda.source.KernelSource;
import org.pointlaw.internal.cuda.source.StencilFunctions;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Scheme;

/**
 * How {@code line.cuh} spreads a line over blocks and threads.
 *
 * @param run the cells of a thread
 * @param halo the cells on each side of a tile that it shares; 0 for a line in one piece
 * @param mostSteps how many steps a launch can take before the halo is used up
 * @param costPerStep roughly the operations in a step of a line
 */
record LineLayout(int threads, int run, int halo, int tiles, int mostSteps, long costPerStep) {

  /** With no more threads than this, each may have all of its 255 registers. */
  private static final int MOST_THREADS = 256;

  /** A run repeats some of its neighbours' work, so it should be long; but it needs registers. */
  private static final int RUN = 8;

  /** An eighth of a tile is then halo. */
  private static final int HALO = 128;

  /** A multiprocessor works on about so many values at once, several times over. */
  private static final int VALUES_PER_MULTIPROCESSOR = 1 << 15;

  /**
   * Keeps the line in one piece if it fits.
   *
   * @param replanned whether each step depends on the whole line, so that tiles can take only one
   */
  static LineLayout of(int cells, Scheme scheme, StencilFunctions functions, boolean replanned) {
    int stages = scheme.stages().size();
    long cost = stages * ((scheme == Scheme.WENO5 ? 200 : 25) + functions.cost()) * cells;
    boolean light = scheme != Scheme.WENO5 && functions.cellParts() <= 1;
    if (cells <= MOST_THREADS * RUN * (light ? 2 : 1)) {
      int threads = Math.min(MOST_THREADS, Gpu.WARP * ceilDiv(cells, Gpu.WARP * RUN));
      return new LineLayout(threads, ceilDiv(cells, threads), 0, 1, Integer.MAX_VALUE, cost);
    }
    int reach = scheme.radius() * stages;
    int steps = replanned ? 1 : HALO / reach;
    int halo = RUN * ceilDiv(steps * reach, RUN);
    int tiles = ceilDiv(cells, MOST_THREADS * RUN - 2 * halo);
    return new LineLayout(MOST_THREADS, RUN, halo, tiles, steps, cost);
  }

  boolean isTiled() {
    return halo > 0;
  }

  /** Enough lines to keep a device busy. */
  long fullBatch(Gpu gpu) {
    long values = (long) VALUES_PER_MULTIPROCESSOR * gpu.multiprocessors();
    return Math.max(1, values / ((long) threads * run * tiles));
  }

  /** The steps that one launch over so many lines should take. */
  int stepsPerLaunch(Gpu gpu, int lines) {
    // A block can't use more than one multiprocessor.
    double busy = Math.min(1, (double) lines * tiles / gpu.multiprocessors());
    return (int)
        Math.max(1, Math.min(mostSteps, busy * gpu.operationsPerLaunch() / lines / costPerStep));
  }

  /** Defines what {@code line.cuh} expects, but for the functions. */
  void addTo(
      KernelSource source, Equation equation, Stepping stepping, FluxShape shape, double scale) {
    Definitions.ofScheme(source, stepping);
    source
        .constant("kThreads", threads)
        .constant("kRun", run)
        .constant("kHalo", halo)
        .constant("kTiles", tiles)
        .constant("kHasFlux", equation.hasFlux())
        .constant("kHasSource", equation.hasSource())
        .constant("kWeno", stepping.scheme() == Scheme.WENO5)
        .constant("kScale", stepping.scheme() == Scheme.WENO5 ? scale : 1)
        .constants("kInflections", shape.inflections())
        .constants("kProbes", shape.probes());
  }

  /** The functions that {@code line.cuh} calls. */
  static StencilFunctions functionsOf(Equation equation) {
    return new StencilFunctions()
        .with("flux", equation.hasFlux() ? equation.coefficient() : Expr.ZERO)
        .with("speed", equation.speed())
        .with("source", equation.source());
  }

  private static int ceilDiv(int a, int b) {
    return (a - 1) / b + 1;
  }
}
