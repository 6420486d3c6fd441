// Steps of a stiff source, as in ImplicitEuler.java.
#pragma once

#include "common.cuh"

// The v with v = u + h source(v). NaN unless the source opposes the change that it makes.
template <class Source>
__device__ double implicitEuler(double u, double h, Source source) {
  const double push = h * source(u);
  double near = u, far = u + push;
  if (far == near) return u;
  if (!((push - h * source(far)) * push >= 0)) return notANumber();
  double previous = u, previousExcess = -push, v = u + push * 0x1p-16;
#pragma unroll 1
  for (int iteration = 0; iteration < 100; iteration++) {
    const double excess = v - u - h * source(v);
    if (excess == 0 || isnan(excess)) return v + excess;
    (excess * push > 0 ? far : near) = v;
    const double secant = v - excess * (v - previous) / (excess - previousExcess);
    previous = v;
    previousExcess = excess;
    // Secants go round in circles at a jump, so bisection takes over.
    v = iteration < 12 && (secant - near) * (secant - far) <= 0 ? secant : (near + far) / 2;
    if (fabs(v - previous) <= 1e-14 * (fabs(v) + fabs(u))) break;
  }
  return v;
}
