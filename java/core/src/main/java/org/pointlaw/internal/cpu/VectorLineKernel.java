package org.pointlaw.internal.cpu;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.sweep.LaneArray;
import org.pointlaw.internal.sweep.VectorShape;

/** The vector kernel for lines. It compiles the stencil that the lanes need when they first do. */
final class VectorLineKernel implements LineKernel {
  private final Lines lines;
  private final VectorShape shape;
  private final boolean hasShortcut;
  private final List<LineCoefficients> allCoefficients = new ArrayList<>();
  private @Nullable VectorStencil general;
  private @Nullable VectorStencil rightward;
  private @Nullable VectorStencil current;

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
      rightward = rightward != null ? rightward : compile(true);
      current = rightward;
    } else {
      general = general != null ? general : compile(false);
      current = general;
    }
    current.readSteps();
  }

  private VectorStencil compile(boolean forRightward) {
    VectorStencil stencil = new VectorStencil(lines, shape, forRightward);
    allCoefficients.add(stencil.coefficients());
    return stencil;
  }

  @Override
  public void stage(int stage, LaneArray from, LaneArray start, LaneArray to) {
    Objects.requireNonNull(current).stage(stage, from, start, to);
  }

  @Override
  public Maxima maxima(List<Expr> expressions) {
    VectorMaxima maxima = new VectorMaxima(lines, shape, expressions);
    allCoefficients.add(maxima.coefficients());
    return maxima;
  }
}
