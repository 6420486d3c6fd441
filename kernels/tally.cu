// Adds a batch's values at one time to the statistics of its cells. See Tally.java.
//
// Counts are whole numbers held as doubles, so their order can't matter. Sums run in the order of
// the samples, so their bits don't depend on the size of a batch.
//
// Expects real and kReplicates.
#include "common.cuh"

// A cell's layout is its origin, its first edge, its edges per unit, and then its knots.
constexpr int kOrigin = 0, kFirstEdge = 1, kEdgesPerUnit = 2, kKnots = 3;

// A cell's record is these sums, then the counts between edges, then those between knots.
struct Sums {
  double replicates[kReplicates];
  double powers[3];
  double least, greatest;
};

constexpr int kSums = sizeof(Sums) / sizeof(double);

__device__ inline long long recordSize(int edgeBins, int knots) {
  return kSums + edgeBins + knots + 1;
}

// A thread for each number of each record.
extern "C" __global__ void clearRecords(long long threads, int edgeBins, int knots,
                                        double* records) {
  if (threadNumber() >= threads) return;
  const int field = threadNumber() % recordSize(edgeBins, knots);
  records[threadNumber()] = field == kSums - 2 ? infinity() : field == kSums - 1 ? -infinity() : 0;
}

// A thread for each value; they lie by sample and cell.
extern "C" __global__ void countValues(long long threads, int cells, int edgeBins, int knots,
                                       const real* __restrict__ values,
                                       const double* __restrict__ layouts, double* records) {
  if (threadNumber() >= threads) return;
  const long long cell = threadNumber() % cells;
  const double value = values[threadNumber()];
  const double* layout = layouts + cell * (kKnots + knots);
  double* counts = records + cell * recordSize(edgeBins, knots) + kSums;
  const double edge = ceil((value - layout[kFirstEdge]) * layout[kEdgesPerUnit]);
  atomicAdd(counts + (int)fmin(fmax(edge, 0.0), edgeBins - 1.0), 1.0);
  atomicAdd(counts + edgeBins + countBelow(layout + kKnots, knots, value), 1.0);
}

// A thread for each cell.
extern "C" __global__ void sumValues(long long cells, int firstReplicate, int samples, int edgeBins,
                                     int knots, const real* __restrict__ values,
                                     const double* __restrict__ layouts, double* records) {
  const long long cell = threadNumber();
  if (cell >= cells) return;
  const double origin = layouts[cell * (kKnots + knots) + kOrigin];
  Sums& stored = *(Sums*)(records + cell * recordSize(edgeBins, knots));
  Sums sums = stored;
  for (int round = -firstReplicate; round < samples; round += kReplicates) {
#pragma unroll
    for (int replicate = 0; replicate < kReplicates; replicate++) {
      const int sample = round + replicate;
      if (sample < 0 || sample >= samples) continue;
      const double value = values[sample * cells + cell];
      const double d = value - origin;
      sums.replicates[replicate] += d;
      sums.powers[0] += d * d;
      sums.powers[1] += d * d * d;
      sums.powers[2] += square(d * d);
      sums.least = fmin(sums.least, value);
      sums.greatest = fmax(sums.greatest, value);
    }
  }
  stored = sums;
}
