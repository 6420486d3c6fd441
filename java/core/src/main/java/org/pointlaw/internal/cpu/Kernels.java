package org.pointlaw.internal.cpu;

import org.pointlaw.internal.backend.GridJob;
import org.pointlaw.internal.problem.Settings.Precision;
import org.pointlaw.internal.sweep.VectorShape;

/** Makes the kernels for one vector width: 0 bits means the scalar ones. */
record Kernels(int bits) {
  int lanes(Precision precision) {
    return bits == 0 ? 1 : new VectorShape(precision, bits).lanes();
  }

  LineKernel line(Lines lines) {
    return bits == 0
        ? new ScalarLineKernel(lines)
        : new VectorLineKernel(lines, new VectorShape(lines.stepping.precision(), bits));
  }

  PlaneKernel plane(GridJob job) {
    return bits == 0
        ? new ScalarPlaneKernel(job)
        : new VectorPlaneKernel(job, new VectorShape(job.stepping().precision(), bits));
  }
}
