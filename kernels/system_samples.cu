// Solves a batch of samples of a coupled system, with a block for each. See Upwinding.java and
// SystemBatch.java. A sample's values lie by component and cell.
//
// The state stays in shared memory for all the steps of a launch if it fits, and so do the
// stencil's coefficients if they fit beside it. Whatever does not fit lies in `spare`.
//
// Expects what domain.cuh, reconstruction.cuh and step_planner.cuh do; kStride, kComponents,
// kEntries, kCoefficients (both at least 1), kStateOnChip, kCoefficientsOnChip, kSpare,
// kMatrixMoves and kPlansEveryStep; and the procedures initialState, leftState, rightState,
// entriesAt, upwinding, outflows, sources and stiffnessAt.
#include "batch.cuh"
#include "reconstruction.cuh"
#include "step_planner.cuh"

constexpr int kValues = kComponents * kCells;

// A thread for each cell of each sample.
extern "C" __global__ void startSystems(long long threads, const double* variables, real* values,
                                        Clock* clocks) {
  if (threadNumber() >= threads) return;
  const long long sample = threadNumber() / kCells;
  const int cell = threadNumber() % kCells;
  real z[kComponents];
  initialState(centre(cell), variables + sample * kStride, z);
#pragma unroll
  for (int k = 0; k < kComponents; k++) values[sample * kValues + k * kCells + cell] = z[k];
  if (cell == 0) clocks[sample] = Clock{};
}

// Works out the coefficients in this thread's cells, and returns the largest speed there.
__device__ __forceinline__ double readMatrix(double t, const double* w, real* coefficients) {
  double fastest = 0;
#pragma unroll 1
  for (int cell = threadIdx.x; cell < kCells; cell += kThreads) {
    double behind[kEntries], own[kEntries], ahead[kEntries], speed;
    entriesAt(centre(foldCell(cell - 1)), t, w, behind);
    entriesAt(centre(cell), t, w, own);
    entriesAt(centre(foldCell(cell + 1)), t, w, ahead);
    upwinding(behind, own, ahead, coefficients + cell, speed);
    fastest = fmax(fastest, speed);
  }
  return fastest;
}

__device__ __forceinline__ void readCell(const real* values, int cell, double t, const double* w,
                                         real* z) {
  if (hasInflow(sideOf(cell))) {
    return sideOf(cell) == kLeft ? leftState(t, w, z) : rightState(t, w, z);
  }
  const int source = sideOf(cell) == kNoSide ? cell : foldCell(cell);
#pragma unroll
  for (int k = 0; k < kComponents; k++) z[k] = values[k * kCells + source];
}

// A stage in this thread's cells. `to` may be `start`, but not `from`.
__device__ __forceinline__ void takeStage(int stage, double t, double dt, const double* w,
                                          const real* coefficients, const real* from,
                                          const real* start, real* to) {
#pragma unroll 1
  for (int cell = threadIdx.x; cell < kCells; cell += kThreads) {
    real z[5][kComponents] = {};  // Row 2 is this cell.
#pragma unroll
    for (int row = 2 - kRadius; row <= 2 + kRadius; row++) {
      readCell(from, cell + row - 2, t, w, z[row]);
    }
    real across[kComponents], jumpAhead[kComponents], jumpBehind[kComponents];
#pragma unroll
    for (int k = 0; k < kComponents; k++) {
      const real half = halfSlope(z[1][k], z[2][k], z[3][k]);
      const real leftBehind = z[1][k] + halfSlope(z[0][k], z[1][k], z[2][k]);
      const real leftAhead = z[2][k] + half;
      across[k] = leftAhead - leftBehind;
      jumpAhead[k] = z[3][k] - halfSlope(z[2][k], z[3][k], z[4][k]) - leftAhead;
      jumpBehind[k] = z[2][k] - half - leftBehind;
    }
    real outflow[kComponents], source[kComponents];
    outflows(coefficients + cell, across, jumpAhead, jumpBehind, outflow);
    sources(z[2], centre(cell), t, w, source);
#pragma unroll
    for (int k = 0; k < kComponents; k++) {
      const real change = fma(real(-dt / kDx), outflow[k], real(dt) * source[k]);
      to[k * kCells + cell] = afterStage(stage, start[k * kCells + cell], z[2][k], change);
    }
  }
}

// Every thread gets the same plan. `fastest` is this thread's largest speed, if that is steady.
__device__ __forceinline__ Clock planSteps(Clock clock, Goal goal, double fastest, const double* w,
                                           const real* state, real* coefficients,
                                           BatchStatus* status) {
  __shared__ Clock planned;
  Limits<double> limits;
#pragma unroll 1
  for (int late = 0; late <= kVariesInTime; late++) {
    const double t = late ? goal.latest(clock.time, w) : clock.time;
    if (kMatrixMoves) fastest = readMatrix(t, w, coefficients);
#pragma unroll 1
    for (int cell = threadIdx.x; cell < kCells; cell += kThreads) {
      real z[kComponents];
      double stiffness;
      readCell(state, cell, t, w, z);
      stiffnessAt(z, centre(cell), t, w, stiffness);
      limits.include(z[0], fastest, stiffness);
    }
  }
  limits.gather();
  if (threadIdx.x == 0) {
    if (!plan(clock, limits, goal, w)) status->fail(blockIdx.x);
    planned = clock;
  }
  __syncthreads();
  return planned;
}

__device__ __forceinline__ void copyOwnCells(const real* from, real* to) {
#pragma unroll 1
  for (int cell = threadIdx.x; cell < kCells; cell += kThreads) {
#pragma unroll
    for (int k = 0; k < kComponents; k++) to[k * kCells + cell] = from[k * kCells + cell];
  }
}

extern "C" __global__ void __launch_bounds__(kThreads)
    stepSystems(double end, double ceiling, int mostSteps, const double* __restrict__ variables,
                real* values, real* spare, Clock* clocks, BatchStatus* status) {
  __shared__ real sharedState[kStateOnChip ? 2 * kValues : 1];
  __shared__ real sharedCoefficients[kCoefficientsOnChip ? kCoefficients * kCells : 1];
  const long long sample = blockIdx.x;
  const double* w = variables + sample * kStride;
  Clock clock = clocks[sample];
  if (clock.time >= end) return;

  values += sample * kValues;
  spare += sample * kSpare;
  real* state = kStateOnChip ? sharedState : values;
  real* between = kStateOnChip ? sharedState + kValues : spare;
  real* coefficients = kCoefficientsOnChip ? sharedCoefficients
                       : kStateOnChip      ? spare
                                           : spare + kValues;
  if (kStateOnChip) copyOwnCells(values, state);
  const double fastest = kMatrixMoves ? 0 : readMatrix(0, w, coefficients);
  __syncthreads();

  for (int step = 0; step < mostSteps && clock.time < end; step++) {
    if (kPlansEveryStep || clock.stepsLeft == 0) {
      clock = planSteps(clock, Goal{end, ceiling}, fastest, w, state, coefficients, status);
      if (clock.stepsLeft == 0) break;
    }
#pragma unroll
    for (int stage = 0; stage < kStages; stage++) {
      const double t = clock.time + kStageDelays[stage] * clock.dt;
      if (kMatrixMoves) readMatrix(t, w, coefficients);
      takeStage(stage, t, clock.dt, w, coefficients, stage == 0 ? state : between, state,
                stage == 0 ? between : state);
      __syncthreads();
    }
    if (kStages == 1) {
      copyOwnCells(between, state);
      __syncthreads();
    }
    clock.tick(end);
  }

  if (kStateOnChip) copyOwnCells(state, values);
  if (threadIdx.x == 0) {
    clocks[sample] = clock;
    if (clock.time < end) status->unfinished = 1;
  }
}
