// C = A B for matrices of doubles that lie by row, where cuBLAS is missing.
#include "common.cuh"

constexpr int kSide = 16;

// A block of 256 threads for each 16 by 16 tile of C. A has `depth` columns.
extern "C" __global__ void multiply(int rows, int columns, int depth, const double* a,
                                    int strideOfA, const double* b, int strideOfB, double* c,
                                    int strideOfC) {
  __shared__ double tileOfA[kSide][kSide], tileOfB[kSide][kSide];
  const int across = (columns - 1) / kSide + 1;
  const int i = threadIdx.x / kSide, j = threadIdx.x % kSide;
  const long long row = (long long)(blockIdx.x / across) * kSide + i;
  const long long column = (long long)(blockIdx.x % across) * kSide + j;
  const bool inside = row < rows && column < columns;
  double sum = 0;
  for (long long done = 0; done < depth; done += kSide) {
    tileOfA[i][j] = row < rows && done + j < depth ? a[row * strideOfA + done + j] : 0;
    tileOfB[i][j] = column < columns && done + i < depth ? b[(done + i) * strideOfB + column] : 0;
    __syncthreads();
    if (inside) {
#pragma unroll
      for (int k = 0; k < kSide; k++) sum = fma(tileOfA[i][k], tileOfB[k][j], sum);
    }
    __syncthreads();
  }
  if (inside) c[row * strideOfC + column] = sum;
}
