// One block advances one periodic sample of Burgers' equation, with minmod slopes and the Godunov
// flux. The sample stays in shared memory throughout.

__device__ double minmod(double a, double b) {
  return fmax(fmin(a, b), 0.0) + fmin(fmax(a, b), 0.0);
}

KERNEL burgers(double* samples, int steps, double ratio) {
  extern __shared__ double u[];
  const int n = blockDim.x, i = TID;
  double* const flux = u + n;
  const int left = (i + n - 1) % n, right = (i + 1) % n, farRight = (i + 2) % n;
  u[i] = samples[blockIdx.x * n + i];
  for (int step = 0; step < steps; ++step) {
    __syncthreads();
    const double jump = u[right] - u[i];
    const double a = fmax(u[i] + 0.5 * minmod(u[i] - u[left], jump), 0.0);
    const double b = fmin(u[right] - 0.5 * minmod(jump, u[farRight] - u[right]), 0.0);
    flux[i] = 0.5 * fmax(a * a, b * b);
    __syncthreads();
    u[i] -= ratio * (flux[i] - flux[left]);
  }
  samples[blockIdx.x * n + i] = u[i];
}
