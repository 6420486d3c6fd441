package org.pointlaw.internal.scheme;

/**
 * How the speed a'(u) varies over the values that the solution takes.
 *
 * <p>Between two states the speed is extreme at one of them, unless the curvature is mixed. Then it
 * must also be read at the {@code inflections} in between or, where a random flux moves those
 * about, at the {@code probes} fractions of the way.
 */
public record FluxShape(Curvature curvature, double[] inflections, double[] probes) {
  /** Of a velocity, or a flux that is linear in u. */
  public static final FluxShape LINEAR =
      new FluxShape(Curvature.CONVEX, new double[0], new double[0]);

  /** The sign of a'', which may be 0 in places. */
  public enum Curvature {
    CONVEX,
    CONCAVE,
    MIXED
  }

  /** 1 for a convex flux, -1 for a concave one. */
  public int convexity() {
    return curvature == Curvature.CONCAVE ? -1 : 1;
  }

  public boolean isMixed() {
    return curvature == Curvature.MIXED;
  }
}
