// Advances an (x, U) grid whose rows act on each other. See PlaneStencil.java.
//
// Values lie by cell and row. A warp takes a column, 32 rows at a time, and forms the nonlocal sums
// over U as a scan by shuffles with a carry, so a column may be of any height.
//
// Expects what domain.cuh does; kRows, kLevels and kSplit; the arrays states and inverseWidths;
// kNonlocal, kAppendix and kStageWeights; and what StencilPlane.java generates.
#include "domain.cuh"

__device__ inline int lane() { return threadIdx.x % kWarpSize; }

__device__ inline real ofLastLane(real value) {
  return __shfl_sync(kWholeWarp, value, kWarpSize - 1);
}

// The sum of the lanes up to this one, and of all earlier calls with the same carry.
__device__ inline real runningSum(real value, real& carry) {
#pragma unroll
  for (int lanes = 1; lanes < kWarpSize; lanes *= 2) {
    const real earlier = __shfl_up_sync(kWholeWarp, value, lanes);
    if (lane() >= lanes) value += earlier;
  }
  value += carry;
  carry = ofLastLane(value);
  return value;
}

__device__ inline Differences runningSums(Differences own, Differences& carry) {
  return {runningSum(own.back, carry.back), runningSum(own.ahead, carry.ahead)};
}

__device__ inline int nearest(int index, int count) { return max(0, min(count - 1, index)); }

// The variables of a row. Only those that the stencil reads are ever loaded.
struct Row {
  double w[7];

  __device__ explicit Row(int row) {
    w[0] = states[nearest(row, kLevels)];
    w[1] = states[nearest(row - 1, kLevels)];
#pragma unroll
    for (int i = 0; i < 5; i++) w[2 + i] = inverseWidths[nearest(row + i - 2, kRows)];
  }
};

// One stage of one column.
class Column {
 public:
  __device__ Column(int cell, int stage, double time, double dt, const real* inflows,
                    const real* from, const real* start, real* to)
      : stage(stage),
        time(time),
        dt(dt),
        start(start + (long long)cell * kRows),
        to(to + (long long)cell * kRows),
        parts(partsOf(cell, nullptr)) {
#pragma unroll
    for (int i = 0; i < 5; i++) {
      const int other = cell + i - 2;
      columns[i] = hasInflow(sideOf(other)) ? inflows + (other >= 0) * kRows
                                            : from + (long long)foldCell(other) * kRows;
    }
  }

  __device__ void advanceLocal() const {
    for (int row = lane(); row < kRows; row += kWarpSize) {
      finish(row, carried(differences(row), row));
    }
  }

  // Mass crosses a level at the rate a'(U) F_x, where F_x is summed from the nearer end. Works
  // through `count` rows from one end, and returns what leaves the last of them. Coming down, that
  // is already known to be the opposite of what came `fromBelow`.
  template <bool kUpward>
  __device__ real advanceNonlocal(int count, real fromBelow) const {
    Differences carry{};
    real leaving = 0, lastLeaving = 0;
    for (int done = 0; done < count; done += kWarpSize) {
      const int n = min(done + lane(), count - 1);
      const int row = kUpward ? n : kRows - 1 - n;
      leaving = carried(runningSums(differences(row), carry), kUpward ? row : row - 1);
      if (!kUpward && n == count - 1) leaving = -fromBelow;
      const real entering = __shfl_up_sync(kWholeWarp, leaving, 1);
      if (done + lane() < count) finish(row, leaving - (lane() == 0 ? lastLeaving : entering));
      lastLeaving = ofLastLane(leaving);
    }
    return __shfl_sync(kWholeWarp, leaving, (count + kWarpSize - 1) % kWarpSize);
  }

  __device__ void advanceAsInAppendix() const {
    Differences carry{};
    for (int done = 0; done < kRows; done += kWarpSize) {
      const int row = min(done + lane(), kRows - 1);
      const Differences own = differences(row);
      real transport;
      appendixTransport(own, runningSums(own, carry), time, Row(row).w, parts, transport);
      if (done + lane() < kRows) finish(row, transport);
    }
  }

 private:
  int stage;
  double time;
  double dt;
  const real* columns[5];  // From two cells to the left to two to the right.
  const real* start;
  real* to;
  Parts parts;

  __device__ Differences differences(int row) const {
    real values[5];
#pragma unroll
    for (int i = 0; i < 5; i++) values[i] = columns[i][row];
    Differences found;
    differencesOf(values, parts, found);
    return found;
  }

  __device__ real carried(Differences d, int level) const {
    real transport;
    carriedAtLevel(d, time, Row(level).w, parts, transport);
    return transport;
  }

  __device__ void finish(int row, real transport) const {
    real column[5];
#pragma unroll
    for (int i = 0; i < 5; i++) column[i] = columns[2][i == 2 ? row : nearest(row + i - 2, kRows)];
    takeStage(column, start[row], transport, time, dt, kStageWeights[stage], Row(row).w, parts,
              to[row]);
  }
};

// A warp for each cell. `inflows` is by side and row. `to` may be `start`, but not `from`.
extern "C" __global__ void stepPlane(long long threads, int stage, double time, double dt,
                                     const real* __restrict__ inflows, const real* from,
                                     const real* start, real* to) {
  if (threadNumber() >= threads) return;
  const Column column(threadNumber() / kWarpSize, stage, time, dt, inflows, from, start, to);
  if constexpr (kAppendix) {
    column.advanceAsInAppendix();
  } else if constexpr (kNonlocal) {
    column.advanceNonlocal<false>(kRows - kSplit, column.advanceNonlocal<true>(kSplit, 0));
  } else {
    column.advanceLocal();
  }
}
