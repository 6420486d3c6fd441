// Values at the faces of cells, and the stages of a time step. See Reconstruction.java.
//
// Expects real, kRadius (1 for no slopes), kTheta, kStages, kStageDelays and kStageWeights.
#pragma once

#include "common.cuh"

// Half a cell's slope: minmod(theta back, (back + ahead) / 2, theta ahead) / 2.
__device__ inline real halfSlope(real before, real centre, real after) {
  if (kRadius == 1) return 0;
  const real back = centre - before, ahead = after - centre;
  const real oneSided = real(kTheta / 2) * (fabs(back) < fabs(ahead) ? back : ahead);
  const real central = real(0.25) * (after - before);
  const real least = fabs(central) < fabs(oneSided) ? central : oneSided;
  return signbit(back) == signbit(ahead) ? least : 0;
}

__device__ inline real roughness(real curvature, real slope, real floor) {
  return fma(real(13.0 / 12) * curvature, curvature, fma(real(0.25) * slope, slope, floor));
}

// The value at the face between c and d, by the WENO-Z weights of Borges and others (2008).
__device__ inline real weno(real a, real b, real c, real d, real e, real floor) {
  const real ab = b - a, bc = c - b, cd = d - c, de = e - d;
  const real rough0 = roughness(bc - ab, fma(real(3), bc, -ab), floor);
  const real rough1 = roughness(cd - bc, bc + cd, floor);
  const real rough2 = roughness(de - cd, fma(real(3), cd, -de), floor);
  const real contrast = rough0 - rough2;
  const real ratio0 = contrast / rough0, ratio1 = contrast / rough1, ratio2 = contrast / rough2;
  const real weight0 = fma(ratio0, ratio0, real(1));
  const real weight1 = 6 * fma(ratio1, ratio1, real(1));
  const real weight2 = 3 * fma(ratio2, ratio2, real(1));
  real weighted = weight0 * fma(real(5), bc, -2 * ab);
  weighted = fma(weight1, fma(real(2), cd, bc), weighted);
  weighted = fma(weight2, fma(real(4), cd, -de), weighted);
  return c + weighted / (6 * (weight0 + weight1 + weight2));
}

__device__ inline real upwind(real velocity, real ifPositive, real ifNegative) {
  return velocity * (velocity > 0 ? ifPositive : ifNegative);
}

// The result of a Runge-Kutta stage in Shu-Osher form.
__device__ inline real afterStage(int stage, real start, real value, real change) {
  if (kStages == 1) return value + change;
  return fma(real(kStageWeights[stage]), value - start + change, start);
}
