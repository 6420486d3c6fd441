// Keeps the quantities of a batch of samples, as LaneQuantities.java does. Each kernel has a block
// of one warp for each quantity of each sample.
//
// Expects what step_log.cuh does; kStride and kQuantities.
#pragma once

#include "batch.cuh"
#include "step_log.cuh"

constexpr double kLargest = 1.7976931348623157e308;

// A quantity's value, and the latest reading that went into it.
struct Quantity {
  double value;
  double reading;
  double time;

  template <class Reduction>
  __device__ void update(Reading<Reduction> ofLane, double now) {
    ofLane.gather();
    const double unknowns[] = {value, ofLane.value, reading, now - time};
    Reduction::update(unknowns, now, &value);
    reading = ofLane.value;
    time = now;
  }
};

// Calls action(reduction, sample) for the block's quantity.
template <class Action>
__device__ __forceinline__ void withOwnReduction(Action action) {
  forEachReduction([&](auto reduction) {
    if (reduction.kNumber == blockIdx.x % kQuantities) action(reduction, blockIdx.x / kQuantities);
  });
}

// A lane's part of the reading of a line in global memory.
template <class Reduction>
__device__ Reading<Reduction> readLine(Reduction, const real* line, double t, const double* w) {
  Reading<Reduction> reading;
  for (int cell = Reduction::kFirstCell + threadIdx.x; cell < Reduction::kEndCell;
       cell += kWarpSize) {
    real state[kComponents];
#pragma unroll
    for (int c = 0; c < kComponents; c++) state[c] = line[c * kCells + cell];
    reading.includeCell(state, cell, t, w);
  }
  return reading;
}

extern "C" __global__ void startQuantities(const double* __restrict__ variables,
                                           const real* __restrict__ values, Quantity* quantities) {
  withOwnReduction([&](auto reduction, long long sample) {
    Quantity quantity{reduction.kStart, 0, 0};
    if (reduction.kEveryStep) {
      const double* w = variables + sample * kStride;
      quantity.update(readLine(reduction, values + sample * kValues, 0, w), 0);
    }
    if (threadIdx.x == 0) quantities[blockIdx.x] = quantity;
  });
}

// Takes in the steps of the latest launch.
extern "C" __global__ void followSteps(const StepLog* __restrict__ logs, Quantity* quantities) {
  withOwnReduction([&](auto reduction, long long sample) {
    if (!reduction.kEveryStep) return;
    Quantity quantity = quantities[blockIdx.x];
#pragma unroll 1
    for (int step = 0, steps = logs[sample].steps; step < steps; step++) {
      const StepLog::Entry& entry = logs[sample].entries[step];
      Reading<decltype(reduction)> reading;
      for (int share = threadIdx.x; share < reduction.kWarps; share += kWarpSize) {
        reading.include(entry.shares[reduction.kFirstShare + share]);
      }
      quantity.update(reading, entry.time);
    }
    if (threadIdx.x == 0) quantities[blockIdx.x] = quantity;
  });
}

// At an output time. The samples' reports lie `stride` numbers apart.
extern "C" __global__ void reportQuantities(double time, const double* __restrict__ variables,
                                            const real* __restrict__ values, Quantity* quantities,
                                            int stride, double* reports, BatchStatus* status) {
  withOwnReduction([&](auto reduction, long long sample) {
    Quantity quantity = quantities[blockIdx.x];
    if (!reduction.kEveryStep) {
      const double* w = variables + sample * kStride;
      quantity.update(readLine(reduction, values + sample * kValues, time, w), time);
    }
    if (threadIdx.x != 0) return;
    quantities[blockIdx.x] = quantity;
    reports[sample * stride + reduction.kNumber] = quantity.value;
    if (!(fabs(quantity.value) < kLargest)) status->fail(sample);
  });
}
