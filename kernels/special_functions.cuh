// The CDFs and quantiles of the gamma and beta laws, which CUDA's library lacks.
#pragma once

#include "common.cuh"

namespace special {

constexpr double kEpsilon = 2.220446049250313e-16;
constexpr int kMostTerms = 1000000;

// x^a exp(-x) / Gamma(a). For a large a, Stirling's series lets the large terms cancel on paper.
__device__ __noinline__ double gammaKernel(double a, double x) {
  if (a < 20) return exp(a * log(x) - x - lgamma(a));
  const double r = 1 / (a * a);
  const double stirling =
      (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r * (1.0 / 1680 - r / 1188)))) / a;
  const double excess = (x - a) / a;
  const double logRatio = excess > -0.5 ? log1p(excess) : log(x / a);
  return sqrt(a / 6.283185307179586) * exp(a * (logRatio - excess) - stirling);
}

// x^a (1 - x)^b / B(a, b).
__device__ inline double betaKernel(double a, double b, double x) {
  const double n = a + b;
  return gammaKernel(a, n * x) * gammaKernel(b, n * (1 - x)) / gammaKernel(n, n);
}

// b0 + a1 / (b1 + a2 / (b2 + ...)), a term at a time by Lentz's method.
struct ContinuedFraction {
  double value, c, d = 0;

  __device__ explicit ContinuedFraction(double b0) : value(nonzero(b0)), c(value) {}

  // Takes in a term, and returns whether that made a difference.
  __device__ bool extend(double a, double b) {
    d = 1 / nonzero(b + a * d);
    c = nonzero(b + a / c);
    value *= c * d;
    return fabs(c * d - 1) > kEpsilon;
  }

  __device__ static double nonzero(double x) { return fabs(x) < 1e-300 ? 1e-300 : x; }
};

// The lower or upper tail of the gamma law, by a series below the mean and a fraction above it.
__device__ __noinline__ double gammaTail(double a, double x, bool upper) {
  if (x < a + 1) {
    double term = 1 / a, sum = term;
    for (int n = 1; n < kMostTerms && term > kEpsilon / 4 * sum; n++) {
      term *= x / (a + n);
      sum += term;
    }
    const double below = gammaKernel(a, x) * sum;
    return upper ? 1 - below : below;
  }
  ContinuedFraction fraction(x + 1 - a);
  for (int n = 1; n < kMostTerms && fraction.extend(n * (a - n), x + 2 * n + 1 - a);) n++;
  const double above = gammaKernel(a, x) / fraction.value;
  return upper ? above : 1 - above;
}

// The lower tail of the beta law, by a fraction that converges fast below the mean.
__device__ __noinline__ double betaTail(double a, double b, double x) {
  ContinuedFraction fraction(1);
  for (int m = 0; m < kMostTerms; m++) {
    const double n = a + 2 * m;
    const bool odd = fraction.extend(-(a + m) * (a + b + m) * x / (n * (n + 1)), 1);
    const bool even = fraction.extend((m + 1) * (b - m - 1) * x / ((n + 1) * (n + 2)), 1);
    if (!odd && !even) break;
  }
  return betaKernel(a, b, x) / (a * fraction.value);
}

// The root in (0, top) of an increasing function: Newton's method in log x, with bisection.
template <class Function, class Rate>
__device__ double root(Function function, Rate rateInLog, double x, double top) {
  double low = kSmallestNormal, high = top;
  for (int step = 0; step < 200; step++) {
    const double excess = function(x);
    if (isnan(excess)) return excess;
    (excess > 0 ? high : low) = x;
    const double rate = rateInLog(x);
    const double next = x * exp(-excess / rate);
    if (isfinite(rate) && fabs(next - x) <= 1e-14 * x) return next;
    if (high - low <= 1e-14 * low) break;
    x = next > low && next < high && step < 100 ? next : sqrt(low) * sqrt(high);
  }
  return x;
}

}  // namespace special

__device__ inline double gammaCdf(double shape, double x) {
  return x <= 0 ? 0 : isinf(x) ? 1 : special::gammaTail(shape, x, false);
}

__device__ inline double betaCdf(double a, double b, double x) {
  if (x <= 0) return 0;
  if (x >= 1) return 1;
  return x < (a + 1) / (a + b + 2) ? special::betaTail(a, b, x)
                                   : 1 - special::betaTail(b, a, 1 - x);
}

// The upper half is solved in the tail, where it is exact.
__device__ __noinline__ double gammaQuantile(double shape, double p) {
  const auto excess = [=](double x) {
    const double tail = special::gammaTail(shape, x, p > 0.5);
    return p > 0.5 ? (1 - p) - tail : tail - p;
  };
  const auto rate = [=](double x) { return special::gammaKernel(shape, x); };
  return special::root(excess, rate, shape, shape + 10 * sqrt(shape) + 50);
}

__device__ __noinline__ double betaQuantile(double a, double b, double p) {
  const bool mirrored = p > 0.5;
  const double near = mirrored ? b : a, far = mirrored ? a : b, tail = mirrored ? 1 - p : p;
  const auto excess = [=](double x) { return betaCdf(near, far, x) - tail; };
  const auto rate = [=](double x) { return special::betaKernel(near, far, x) / (1 - x); };
  const double x = special::root(excess, rate, near / (near + far), 1);
  return mirrored ? 1 - x : x;
}
