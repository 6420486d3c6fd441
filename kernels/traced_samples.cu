// Solves samples of a linear equation without a stencil, by tracing each cell back to its data.
//
// Expects what tracer.cuh does; kStride; and kSharesFeet (the equation is not random).
#include "batch.cuh"
#include "tracer.cuh"

// A thread for each cell. Only for feet that all samples share.
extern "C" __global__ void traceCells(long long cells, double time, Foot* feet) {
  if (!kSharesFeet || threadNumber() >= cells) return;
  feet[threadNumber()] = Tracer::footOf(centre(threadNumber()), 0, time, nullptr);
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
  const Foot foot = kSharesFeet ? feet[cell] : Tracer::footOf(centre(cell), 0, time, w);
  const double value = foot.value + foot.gain * dataAt(foot, 0, w);
  if (!isfinite(value)) status->fail(sample);
  values[threadNumber()] = value;
}
