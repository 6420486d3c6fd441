package org.pointlaw.internal.method;

/** The exact solution of a Riemann problem for an ideal gas with γ = 1.4, without a vacuum. */
record GasRiemann(Gas left, Gas right) {
  private static final double GAMMA = 1.4;

  record Gas(double rho, double u, double p) {
    double sound() {
      return Math.sqrt(GAMMA * p / rho);
    }

    Gas mirrored() {
      return new Gas(rho, -u, p);
    }

    /** What a wave that runs left into this gas leaves behind it, at a pressure. */
    Gas behindWave(double pressure) {
      double ratio = pressure / p;
      if (ratio > 1) {
        double dense = rho * ((GAMMA + 1) * ratio + GAMMA - 1) / ((GAMMA - 1) * ratio + GAMMA + 1);
        return new Gas(dense, u - Math.sqrt((pressure - p) * (1 / rho - 1 / dense)), pressure);
      }
      double thin = rho * Math.pow(ratio, 1 / GAMMA);
      double slower = sound() - Math.sqrt(GAMMA * pressure / thin);
      return new Gas(thin, u + 2 * slower / (GAMMA - 1), pressure);
    }

    /** The gas at x / t, on the left of the contact. */
    Gas across(double pressure, double ray) {
      Gas behind = behindWave(pressure);
      if (pressure > p) {
        return ray < (behind.rho * behind.u - rho * u) / (behind.rho - rho) ? this : behind;
      }
      double c = (2 * sound() + (GAMMA - 1) * (u - ray)) / (GAMMA + 1);
      double ratio = Math.max(behind.sound(), Math.min(c, sound())) / sound();
      return behindWave(p * Math.pow(ratio, 2 * GAMMA / (GAMMA - 1)));
    }
  }

  /** The gas at x / t. */
  Gas at(double ray) {
    double pressure =
        Flows.zero(p -> left.behindWave(p).u() + right.mirrored().behindWave(p).u(), 1e-9, 1e5);
    return ray < left.behindWave(pressure).u()
        ? left.across(pressure, ray)
        : right.mirrored().across(pressure, -ray).mirrored();
  }
}
