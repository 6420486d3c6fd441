// Solves samples whose speed does not depend on u, by tracing each cell back to its data and, if
// the source is not linear, carrying their value forward again. See Transport.java.
//
// Expects what tracer.cuh does; the courses Back and Forward (the same for a linear equation);
// kStride; and kSharesFeet (one trace back serves every sample).
#include "batch.cuh"
#include "tracer.cuh"

// Keeps the last few places of a trace back, which stops after a given number of steps.
struct PathEnd {
  static constexpr int kKept = 32;
  int stop;
  int steps;
  double times[kKept], places[kKept];

  __device__ bool operator()(double t, double x) {
    times[++steps % kKept] = t;
    places[steps % kKept] = x;
    return steps < stop;
  }
};

// A thread has no room for a whole path, so it traces back again for each stretch of it.
__device__ inline double alongThePath(double x, double t, const double* w) {
  double u = 0;
  for (int stop = kMostTraceSteps + 2; stop > 0 && isfinite(u);) {
    PathEnd path{stop, 0, {t}, {x}};
    const Foot foot = Tracer<Back>::footOf(x, 0, t, w, path);
    if (stop > kMostTraceSteps + 1) u = foot.value + dataAt(foot, 0, w);
    stop = max(0, path.steps - (PathEnd::kKept - 1));
    for (int leg = path.steps; leg > stop && isfinite(u); leg--) {
      const int from = leg % PathEnd::kKept, to = (leg - 1) % PathEnd::kKept;
      u = Tracer<Forward>::carry(path.places[from], u, path.times[from], path.times[to], w,
                                 path.places[from] == path.places[to]);
    }
  }
  return u;
}

__device__ inline double valueFrom(Foot foot, double t, const double* w) {
  const double u = foot.value + foot.gain * dataAt(foot, 0, w);
  if (Forward::kLoad != Load::VALUE || !isfinite(u)) return u;
  return Tracer<Forward>::carry(centre(0), u, foot.entry == kNoSide ? 0 : foot.place, t, w, true);
}

// A thread for each cell. Only for feet that all samples share.
extern "C" __global__ void traceCells(long long cells, double time, Foot* feet) {
  if (!kSharesFeet || threadNumber() >= cells) return;
  feet[threadNumber()] = Tracer<Back>::footOf(centre(threadNumber()), 0, time, nullptr);
}

// A thread for each value; they lie by sample and cell.
extern "C" __global__ void readData(long long threads, double time,
                                    const double* __restrict__ variables,
                                    const Foot* __restrict__ feet, double* values,
                                    BatchStatus* status) {
  if (threadNumber() >= threads) return;
  const long long sample = threadNumber() / kCells;
  const int cell = threadNumber() % kCells;
  const double* w = variables + sample * kStride;
  double value;
  if constexpr (Back::kLoad == Load::PATH) {
    value = alongThePath(centre(cell), time, w);
  } else {
    value = valueFrom(kSharesFeet ? feet[cell] : Tracer<Back>::footOf(centre(cell), 0, time, w),
                      time, w);
  }
  if (!isfinite(value)) status->fail(sample);
  values[threadNumber()] = value;
}
