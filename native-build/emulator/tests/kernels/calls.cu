// Structs by value, calls that are not inlined, local arrays, tables and generic pointers.

struct Polynomial {
  char degree;
  double coefficients[4];
  bool negate;
};

struct Pair {
  double value;
  int tag;
};

__constant__ int kOffsets[3] = {100, 200, 300};
__device__ int calls = 5;

__device__ __noinline__ double horner(const double* coefficients, int degree, double x) {
  double sum = 0;
  for (int i = degree; i >= 0; --i) sum = sum * x + coefficients[i];
  return sum;
}

__device__ __noinline__ Pair evaluate(Polynomial p, int x) {
  atomicAdd(&calls, 1);
  const double value = horner(p.coefficients, p.degree, x);
  return {p.negate ? -value : value, kOffsets[x % 3]};
}

// The four threads reach horner from two places, with local, shared and global pointers.
KERNEL mixed(Polynomial p, const double2* __restrict__ global, double* out) {
  __shared__ double shared[2];
  if (TID < 2) shared[TID] = global[0].x + global[0].y + p.coefficients[TID];
  __syncthreads();
  if (TID < 2) {
    const Pair pair = evaluate(p, TID + 1);
    out[TID] = pair.value + pair.tag;
  } else {
    out[TID] = horner(TID == 2 ? shared : &global->x, 1, 10);
  }
}
