// Draws the random variables of a batch of samples: bit for bit the points of the CPU's samplers.
//
// Expects kVariables, kStride (the numbers kept for a sample), coordinate(index, dimension) built
// on points.cuh, and quantile(variable, probability).
#include "common.cuh"

extern "C" __global__ void drawVariables(long long threads, long long first, double* variables) {
  if (threadNumber() >= threads) return;
  // A warp shares a variable, and so its law.
  const long long samples = threads / kVariables;
  const long long sample = threadNumber() % samples;
  const int variable = threadNumber() / samples;
  variables[sample * kStride + variable] = quantile(variable, coordinate(first + sample, variable));
}
