// Advances an (x, U) grid whose rows act on each other. See ScalarPlaneKernel.java.
//
// Values lie by cell and row. A warp takes a column, 32 rows at a time, and forms the nonlocal sums
// over U as a scan by shuffles with a carry, so a column may be of any height.
//
// Expects what domain.cuh and reconstruction.cuh do; kRows, kLevels and kSplit; the arrays states
// and inverseWidths; kHoldsCdf, kNonlocal, kAppendix and kHasSource; and speed, curvature and
// source in terms of LineParts and CellParts.
#include "domain.cuh"
#include "reconstruction.cuh"

// An x-derivative, from the left and from the right.
struct Derivative {
  real back, ahead;
};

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

// One stage of one column.
class Column {
 public:
  __device__ Column(int cell, int stage, double time, real dt, const real* inflows,
                    const real* from, const real* start, real* to)
      : stage(stage),
        time(time),
        dt(dt),
        start(start + (long long)cell * kRows),
        to(to + (long long)cell * kRows),
        line(linePartsOf(nullptr)),
        place(cellPartsAt(centre(cell), nullptr)) {
#pragma unroll
    for (int i = 0; i < 5; i++) {
      const int other = cell + i - 2;
      columns[i] = hasInflow(sideOf(other)) ? inflows + (other >= 0) * kRows
                                            : from + (long long)foldCell(other) * kRows;
    }
  }

  __device__ void advanceLocal() const {
    for (int row = lane(); row < kRows; row += kWarpSize) {
      const Derivative d = derivative(row);
      finish(row, upwind(speedAt(row), d.back, d.ahead));
    }
  }

  // Mass crosses a level at the rate a'(U) F_x, where F_x is summed from the nearer end. Works
  // through `count` rows from one end, and returns what leaves the last of them. Coming down, that
  // is already known to be the opposite of what came `fromBelow`.
  template <bool kUpward>
  __device__ real advanceNonlocal(int count, real fromBelow) const {
    Derivative carry{};
    real leaving = 0, lastLeaving = 0;
    for (int done = 0; done < count; done += kWarpSize) {
      const int n = min(done + lane(), count - 1);
      const int row = kUpward ? n : kRows - 1 - n;
      const Derivative d = derivative(row);
      leaving = upwind(speedAt(kUpward ? row : row - 1), runningSum(d.back, carry.back),
                       runningSum(d.ahead, carry.ahead));
      if (!kUpward && n == count - 1) leaving = -fromBelow;
      const real entering = __shfl_up_sync(kWholeWarp, leaving, 1);
      if (done + lane() < count) finish(row, leaving - (lane() == 0 ? lastLeaving : entering));
      lastLeaving = ofLastLane(leaving);
    }
    return __shfl_sync(kWholeWarp, leaving, (count + kWarpSize - 1) % kWarpSize);
  }

  // The flux a'' F + a' f of each row, upwinded by that row's a' alone.
  __device__ void advanceAsInAppendix() const {
    Derivative carry{};
    for (int done = 0; done < kRows; done += kWarpSize) {
      const int row = min(done + lane(), kRows - 1);
      const Derivative d = derivative(row);
      const real a1 = speedAt(row);
      const real a2 = curvature(state(row), time, line, place) / real(inverseWidths[row]);
      const real fromLeft = fma(a2, runningSum(d.back, carry.back) - d.back / 2, a1 * d.back);
      const real fromRight = fma(a2, runningSum(d.ahead, carry.ahead) - d.ahead / 2, a1 * d.ahead);
      if (done + lane() < kRows) {
        finish(row, a1 > 0 ? fromLeft : a1 < 0 ? fromRight : (fromLeft + fromRight) / 2);
      }
    }
  }

 private:
  int stage;
  double time;
  real dt;
  const real* columns[5];  // From two cells to the left to two to the right.
  const real* start;
  real* to;
  LineParts line;
  CellParts place;

  __device__ static real state(int level) { return states[max(0, min(kLevels - 1, level))]; }
  __device__ real speedAt(int level) const { return speed(state(level), time, line, place); }
  __device__ real sourceAt(int level) const { return source(state(level), time, line, place); }

  // The values at the faces of the middle one of five: below it and above it, from either side.
  struct Faces {
    real lowerFromBelow, lowerFromAbove, upperFromBelow, upperFromAbove;

    template <class Value>
    __device__ explicit Faces(Value at) {
      const real a = at(-2), b = at(-1), c = at(0), d = at(1), e = at(2);
      const real half = halfSlope(b, c, d);
      lowerFromBelow = b + halfSlope(a, b, c);
      lowerFromAbove = c - half;
      upperFromBelow = c + half;
      upperFromAbove = d - halfSlope(c, d, e);
    }

    __device__ Derivative over(real inverseWidth) const {
      return {(upperFromBelow - lowerFromBelow) * inverseWidth,
              (upperFromAbove - lowerFromAbove) * inverseWidth};
    }
  };

  __device__ Derivative derivative(int row) const {
    return Faces([&](int shift) { return columns[2 + shift][row]; }).over(1 / kDx);
  }

  __device__ real lossToSource(int row) const {
    const Faces faces([&](int shift) {
      const int other = max(0, min(kRows - 1, row + shift));
      return kHoldsCdf ? columns[2][other] : columns[2][other] * real(inverseWidths[other]);
    });
    if (kHoldsCdf) {
      const Derivative d = faces.over(inverseWidths[row]);
      return upwind(sourceAt(row), d.back, d.ahead);
    }
    const real out = upwind(sourceAt(row), faces.upperFromBelow, faces.upperFromAbove);
    const real in = upwind(sourceAt(row - 1), faces.lowerFromBelow, faces.lowerFromAbove);
    return (row < kRows - 1 ? out : 0) - (row > 0 ? in : 0);
  }

  __device__ void finish(int row, real loss) const {
    if (kHasSource) loss += lossToSource(row);
    to[row] = afterStage(stage, start[row], columns[2][row], -dt * loss);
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
