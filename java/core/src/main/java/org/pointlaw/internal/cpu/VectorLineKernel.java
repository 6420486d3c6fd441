package org.pointlaw.internal.cpu;

import java.util.ArrayList;
import java.util.List;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.sweep.LaneArray;
import org.pointlaw.internal.sweep.VectorShape;

/** The vector kernel for lines. It compiles the stencil that the lanes need when they first do. */
final class VectorLineKernel implements LineKernel {
  private final Lines lines;
  private final VectorShape shape;
  private final boolean hasShortcut;
  private final List<LineCoefficients> allCoefficients = new ArrayList<>();

  /** Each holds the stencil of the first stage and, if there are more, that of the others. */
  private VectorStencil[] general = {};

  private VectorStencil[] rightward = {};
  private VectorStencil[] current = {};

  VectorLineKernel(Lines lines, VectorShape shape) {
    this.lines = lines;
    this.shape = shape;
    hasShortcut = VectorFlux.hasRightwardShortcut(lines);
  }

  @Override
  public void variablesChanged() {
    allCoefficients.forEach(LineCoefficients::variablesChanged);
  }

  @Override
  public void stepsChanged() {
    if (hasShortcut && lines.allRightward) {
      rightward = rightward.length > 0 ? rightward : compile(true);
      current = rightward;
    } else {
      general = general.length > 0 ? general : compile(false);
      current = general;
    }
    for (VectorStencil stencil : current) {
      stencil.readSteps();
    }
  }

  private VectorStencil[] compile(boolean forRightward) {
    VectorStencil[] stencils =
        new VectorStencil[Math.min(lines.stepping.scheme().stages().size(), 2)];
    for (int n = 0; n < stencils.length; n++) {
      stencils[n] = new VectorStencil(lines, shape, forRightward, n == 0);
      allCoefficients.add(stencils[n].coefficients());
    }
    return stencils;
  }

  @Override
  public void stage(int stage, LaneArray from, LaneArray start, LaneArray to) {
    current[Math.min(stage, 1)].stage(stage, from, start, to);
  }

  @Override
  public Maxima maxima(List<Expr> expressions) {
    VectorMaxima maxima = new VectorMaxima(lines, shape, expressions);
    allCoefficients.add(maxima.coefficients());
    return maxima;
  }
}
