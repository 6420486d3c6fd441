// Loads a device with one kind of work, so that `pointlaw bench` can time its peaks.
//
// Expects kChains, enough independent sums to hide the latency, and kLinks.
#include "common.cuh"

template <class T>
__device__ void calculate(long long threads, int rounds, double* results) {
  if (threadNumber() >= threads) return;
  T chains[kChains];
#pragma unroll
  for (int chain = 0; chain < kChains; chain++) chains[chain] = threadIdx.x + chain;
  for (int round = 0; round < rounds; round++) {
#pragma unroll
    for (int link = 0; link < kLinks * kChains; link++) {
      chains[link % kChains] = fma(chains[link % kChains], T(0.5), T(0.5));
    }
  }
  T sum = 0;
#pragma unroll
  for (T chain : chains) sum += chain;
  results[threadNumber()] = sum;
}

extern "C" __global__ void calculateInDouble(long long threads, int rounds, double* results) {
  calculate<double>(threads, rounds, results);
}

extern "C" __global__ void calculateInSingle(long long threads, int rounds, double* results) {
  calculate<float>(threads, rounds, results);
}

extern "C" __global__ void copy(long long threads, const double* from, double* to) {
  if (threadNumber() < threads) to[threadNumber()] = from[threadNumber()];
}
