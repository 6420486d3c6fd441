// What the kernels of a batch of samples tell the host.
#pragma once

#include "common.cuh"

struct BatchStatus {
  int firstFailure;  // The host solves this sample again, to put the failure into words.
  int unfinished;    // Not 0 if some sample needs another launch.

  __device__ void fail(int sample) { atomicMin(&firstFailure, sample); }
};
