// Time steps of one line: a sample, or a level that is independent of the others.
//
// A block holds a line, and each thread a run of its cells, in registers. Shared memory only passes
// values between neighbours, so steps cost no global traffic. A line too long for that is cut into
// tiles. They overlap by a halo, which goes stale from the outside in while a launch takes its
// steps.
//
// Expects what domain.cuh and reconstruction.cuh do; kThreads, kRun, kHalo (a multiple of kRun, and
// 0 for a line in one piece) and kTiles; kHasFlux, kHasSource, kWeno and kScale; kInflections and
// kProbes with their counts; and flux, speed and source in terms of LineParts and CellParts.
#pragma once

#include "domain.cuh"
#include "reconstruction.cuh"

// Told that one block must fit, rather than left to guess, ptxas does not spill to fit another.
#define LINE_KERNEL extern "C" __global__ void __launch_bounds__(kThreads, 1)

constexpr bool kTiled = kHalo > 0;
constexpr int kWidth = kThreads * kRun;
constexpr int kWindow = kRun + 2 * kRadius;

__device__ inline int lineOfBlock() { return blockIdx.x / kTiles; }
__device__ inline int tileOfBlock() { return blockIdx.x % kTiles; }

// The values on both sides of each face of a run: face k is on the left of cell k.
struct Faces {
  real left[kRun + 1];
  real right[kRun + 1];

  __device__ __forceinline__ void reconstructLinear(const real (&v)[kWindow]) {
#pragma unroll
    for (int k = -1; k <= kRun; k++) {
      const int j = kRadius + k;
      const real half = kRadius == 1 ? 0 : halfSlope(v[j - 1], v[j], v[j + 1]);
      if (k < kRun) left[k + 1] = kRadius == 1 ? v[j] : v[j] + half;
      if (k >= 0) right[k] = kRadius == 1 ? v[j] : v[j] - half;
    }
  }

  __device__ __forceinline__ void reconstructWeno(const real (&p)[kWindow],
                                                  const real (&q)[kWindow], double scale) {
    const real floor = fmax(1e-12 * scale * scale, kSmallestReal);
#pragma unroll
    for (int k = 0; k + 5 < kWindow; k++) {
      left[k] = weno(p[k], p[k + 1], p[k + 2], p[k + 3], p[k + 4], floor);
      right[k] = weno(q[k + 5], q[k + 4], q[k + 3], q[k + 2], q[k + 1], floor);
    }
  }
};

// One thread's part of a line.
class Run {
 public:
  real u[kRun];
  LineParts line;
  CellParts cells[kRun];

  __device__ __forceinline__ Run(const real* values, const double* variables)
      : line(linePartsOf(variables)), first(origin() + threadIdx.x * kRun) {
#pragma unroll
    for (int k = 0; k < kRun; k++) {
      u[k] = values[foldCell(first + k)];
      cells[k] = cellPartsAt(centre(foldCell(first + k)), variables);
    }
#pragma unroll
    for (int k = 0; k < kRadius; k++) {
      before[k] = slotOf(first - kRadius + k);
      after[k] = slotOf(first + kRun + k);
    }
  }

  // Whether a cell is neither in the halo nor past the end.
  __device__ bool owns(int k) const {
    const int place = threadIdx.x * kRun;
    return place >= kHalo && place < kWidth - kHalo && first + k < kCells;
  }

  __device__ __forceinline__ void store(real* values) const {
#pragma unroll
    for (int k = 0; k < kRun; k++) {
      if (owns(k)) values[first + k] = u[k];
    }
  }

  // Takes a step with the whole block. inflow(side, stage, time) is the value at an end, and
  // `fastest` bounds the speed for WENO's flux splitting.
  template <class Inflow>
  __device__ __forceinline__ void step(double time, double dt, double fastest, Inflow inflow) {
    real start[kRun];
#pragma unroll
    for (int k = 0; k < kRun; k++) start[k] = u[k];
    const real courant = dt * (1 / kDx);
#pragma unroll 1
    for (int stage = 0; stage < kStages; stage++) {
      const double t = time + kStageDelays[stage] * dt;
      real window[kWindow], outflow[kRun];
      exchange(window, [&](Side side) { return inflow(side, stage, t); });
      if constexpr (kHasFlux) {
        fluxDifferences(window, fastest, outflow);
      } else {
        upwindDifferences(window, t, outflow);
      }
#pragma unroll
      for (int k = 0; k < kRun; k++) {
        real change = -courant * outflow[k];
        if (kHasSource) change = fma(real(dt), source(u[k], t, line, cells[k]), change);
        u[k] = afterStage(stage, start[k], u[k], change);
      }
    }
  }

 private:
  static constexpr bool kHasEnds = !(kPeriodic && kTiled);

  int first;                            // The run's first cell.
  int before[kRadius], after[kRadius];  // Where its neighbours are in shared memory.

  __device__ static int origin() { return tileOfBlock() * (kWidth - 2 * kHalo) - kHalo; }

  // Slots lie by place in the run and then by thread, which spreads a warp over the banks.
  __device__ static int slotOf(int cell) {
    if (hasInflow(sideOf(cell))) return kWidth + (cell >= 0);
    const int place = max(0, min(kWidth - 1, (kHasEnds ? foldCell(cell) : cell) - origin()));
    return place % kRun * kThreads + place / kRun;
  }

  // Gathers the run and its neighbours.
  template <class Inflow>
  __device__ __forceinline__ void exchange(real (&window)[kWindow], Inflow inflow) const {
    __shared__ real slots[kWidth + 2];
    __syncthreads();
#pragma unroll
    for (int k = 0; k < kRun; k++) slots[k * kThreads + threadIdx.x] = window[kRadius + k] = u[k];
    if (kLeftInflow && threadIdx.x == 0) slots[kWidth] = inflow(kLeft);
    if (kRightInflow && threadIdx.x == kThreads - 1) slots[kWidth + 1] = inflow(kRight);
    __syncthreads();
#pragma unroll
    for (int k = 0; k < kRadius; k++) {
      window[k] = slots[before[k]];
      window[kRadius + kRun + k] = slots[after[k]];
    }
    // Where the line ends inside a run, the rest of that run are ghosts.
    constexpr int kTail = kCells % kRun;
    if (kHasEnds && kTail > 0 && first == kCells - kTail) {
#pragma unroll
      for (int k = kTail; k < kRun && k < kTail + kRadius; k++) {
        window[kRadius + k] = slots[slotOf(kCells - kTail + k)];
      }
    }
  }

  __device__ real fluxAt(real value) const { return flux(value, 0, line, cells[0]); }
  __device__ real speedAt(real value) const { return speed(value, 0, line, cells[0]); }

  // The flux of Kurganov, Noelle and Petrova (2001). Only a sonic face pays for the division.
  __device__ __forceinline__ real centralUpwindFlux(real l, real r) const {
    real fastest = speedAt(l), slowest = fastest;
    const auto include = [&](real a) {
      fastest = fmax(fastest, a);
      slowest = fmin(slowest, a);
    };
    include(speedAt(r));
#pragma unroll
    for (int i = 0; i < kInflectionsCount; i++) {
      const real inflection = kInflections[i];
      if ((l < inflection) != (r < inflection)) include(speedAt(inflection));
    }
#pragma unroll 1
    for (int i = 0; i < kProbesCount; i++) include(speedAt(fma(real(kProbes[i]), r - l, l)));
    const real upwindFlux = fluxAt(slowest >= 0 ? l : r);
    if (slowest >= 0 || fastest <= 0) return upwindFlux;
    const real jump = fma(-slowest, r - l, upwindFlux - fluxAt(l));
    return fma(-fastest / (fastest - slowest), jump, upwindFlux);
  }

  __device__ __forceinline__ void fluxDifferences(const real (&window)[kWindow], double fastest,
                                                  real (&outflow)[kRun]) const {
    Faces faces;
    if constexpr (kWeno) {
      real rightward[kWindow], leftward[kWindow];
#pragma unroll
      for (int j = 0; j < kWindow; j++) {
        const real half = fluxAt(window[j]) / 2;
        rightward[j] = fma(real(fastest / 2), window[j], half);
        leftward[j] = fma(real(-fastest / 2), window[j], half);
      }
      faces.reconstructWeno(rightward, leftward, fastest * kScale);
    } else {
      faces.reconstructLinear(window);
    }
    real previous = 0;
#pragma unroll
    for (int k = 0; k <= kRun; k++) {
      const real l = faces.left[k], r = faces.right[k];
      const real through = kWeno ? l + r : centralUpwindFlux(l, r);
      if (k > 0) outflow[k - 1] = through - previous;
      previous = through;
    }
  }

  __device__ __forceinline__ void upwindDifferences(const real (&window)[kWindow], double t,
                                                    real (&outflow)[kRun]) const {
    Faces faces;
    if constexpr (kWeno) {
      faces.reconstructWeno(window, window, kScale);
    } else {
      faces.reconstructLinear(window);
    }
#pragma unroll
    for (int k = 0; k < kRun; k++) {
      outflow[k] = upwind(speed(0, t, line, cells[k]), faces.left[k + 1] - faces.left[k],
                          faces.right[k + 1] - faces.right[k]);
    }
  }
};
