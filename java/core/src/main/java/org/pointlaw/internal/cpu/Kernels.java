package org.pointlaw.internal.cpu;

import org.pointlaw.internal.backend.GridJob;
import org.pointlaw.internal.backend.SystemJob;
import org.pointlaw.internal.expression.Readings;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Settings.Precision;
import org.pointlaw.internal.sweep.VectorShape;

/** Makes the kernels for one vector width: 0 bits means the scalar ones. */
record Kernels(int bits) {
  /** These kernels, or the scalar ones if the equation reads a random field at the value of u. */
  Kernels ableToSolve(Equation equation) {
    boolean readsAtU =
        Readings.ofFields(equation.coefficient().plus(equation.source())).stream()
            .anyMatch(reading -> reading.dependsOn(Kind.UNKNOWN));
    return readsAtU ? new Kernels(0) : this;
  }

  int lanes(Precision precision) {
    return bits == 0 ? 1 : new VectorShape(precision, bits).lanes();
  }

  LineKernel line(Lines lines) {
    return bits == 0
        ? new ScalarLineKernel(lines)
        : new VectorLineKernel(lines, new VectorShape(lines.stepping.precision(), bits));
  }

  SystemKernel system(SystemJob job, Lines lines) {
    return bits == 0
        ? new ScalarSystemKernel(job, lines)
        : new VectorSystemKernel(job, lines, new VectorShape(job.stepping().precision(), bits));
  }

  PlaneKernel plane(GridJob job) {
    return bits == 0
        ? new ScalarPlaneKernel(job)
        : new VectorPlaneKernel(job, new VectorShape(job.stepping().precision(), bits));
  }
}
