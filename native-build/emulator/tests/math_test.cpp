// libdevice, as NVRTC inlines it, against the host's libm in extended precision.
#include <cmath>
#include <limits>

#include "tests/gpu.h"

namespace tests {
namespace {

using Exact = long double;

Exact normalCdf(Exact x) { return std::erfc(-x / std::sqrt(2.0L)) / 2; }

Exact normalQuantile(Exact p) {
  if (!(p > 0 && p < 1)) return p == 0 ? -INFINITY : p == 1 ? INFINITY : NAN;
  if (p >= 0.5) return p == 0.5 ? 0 : -normalQuantile(1 - p);
  Exact low = -40, high = 0;
  for (int halving = 0; halving < 80; ++halving) {
    const Exact middle = (low + high) / 2;
    (normalCdf(middle) < p ? low : high) = middle;
  }
  return low;
}

struct MathFunction {
  const char* call;
  Exact (*exact)(Exact x, Exact y);
  double tolerance;  // In units of epsilon times the result.
};

// clang-format off
#define UNARY(name, tolerance) {#name "(x)", [](Exact x, Exact) { return std::name(x); }, tolerance}
#define BINARY(name, tolerance) \
  {#name "(x, y)", [](Exact x, Exact y) { return std::name(x, y); }, tolerance}

const MathFunction kFunctions[] = {
    UNARY(exp, 2),    UNARY(exp2, 2),   UNARY(expm1, 2),   UNARY(log, 2),    UNARY(log2, 2),
    UNARY(log10, 2),  UNARY(log1p, 2),  UNARY(sqrt, 0.5),  UNARY(cbrt, 2),   UNARY(sin, 2),
    UNARY(cos, 2),    UNARY(tan, 4),    UNARY(asin, 2),    UNARY(acos, 2),   UNARY(atan, 2),
    UNARY(sinh, 3),   UNARY(cosh, 2),   UNARY(tanh, 2),    UNARY(asinh, 3),  UNARY(acosh, 4),
    UNARY(atanh, 3),  UNARY(erf, 2),    UNARY(erfc, 5),    UNARY(lgamma, 6), UNARY(tgamma, 10),
    UNARY(floor, 0),  UNARY(ceil, 0),   UNARY(trunc, 0),   UNARY(rint, 0),   UNARY(round, 0),
    UNARY(fabs, 0),   BINARY(pow, 4),   BINARY(atan2, 3),  BINARY(hypot, 3), BINARY(fmod, 0),
    BINARY(fmin, 0),  BINARY(fmax, 0),  BINARY(copysign, 0),
    {"normcdf(x)", [](Exact x, Exact) { return normalCdf(x); }, 5},
    {"normcdfinv(x)", [](Exact x, Exact) { return normalQuantile(x); }, 8},
    {"rsqrt(x)", [](Exact x, Exact) { return 1 / std::sqrt(x); }, 2},
};
// clang-format on

// Arguments above 1e5 take the slow reduction of sin, cos and tan; a warp mixes both paths.
template <class T>
std::vector<T> arguments() {
  using Limits = std::numeric_limits<T>;
  std::vector<T> values{Limits::quiet_NaN()};
  for (T size : {0.0, 1e-30, 1e-9, 0.01, 0.1,  0.3,  0.5,   0.77,     0.999, 1.0,  1.5,
                 2.0, 3.0,   5.25, 11.7, 29.3, 80.1, 700.5, 123456.7, 3e9,   1e22, 1e37}) {
    values.insert(values.end(), {size, -size});
  }
  for (T size : {Limits::min() / 4, Limits::max() / 2, Limits::infinity()}) {
    values.insert(values.end(), {size, -size});
  }
  return values;
}

template <class T>
bool isClose(T actual, Exact exact, double tolerance) {
  using Limits = std::numeric_limits<T>;
  if (std::isnan(exact)) return std::isnan(actual);
  const Exact unit = std::max<Exact>(std::abs(exact) * Limits::epsilon(), Limits::denorm_min());
  return actual == T(exact) ||
         (std::isfinite(exact) && std::abs(actual - exact) <= tolerance * unit);
}

template <class T>
void checkAgainstLibm(const std::string& type) {
  std::string source = "typedef " + type + R"( T;
      KERNEL all(const T* in, T* out) {
        const T x = in[TID], y = in[blockIdx.x];
        out += (blockIdx.x * blockDim.x + TID) * )" +
                       std::to_string(std::size(kFunctions)) + ";\n";
  for (const MathFunction& function : kFunctions) {
    source += "*out++ = " + std::string(function.call) + ";\n";
  }
  const Program program(source + "}");
  const std::vector<T> values = arguments<T>();
  const unsigned count = values.size();
  const Array<T> in(values), out(count * count * std::size(kFunctions));
  CHECK_OK(program.launch("all", {count, count}, in, out));

  const std::vector<T> results = out.read();
  auto result = results.begin();
  std::ostringstream misses;
  misses.precision(17);
  for (T y : values) {
    for (T x : values) {
      for (const auto& [call, exact, tolerance] : kFunctions) {
        const T actual = *result++;
        if (isClose(actual, exact(x, y), tolerance)) continue;
        misses << call << " at " << x << ", " << y << " is " << actual << '\n';
      }
    }
  }
  CHECK_EQUAL(misses.str(), "");
}

}  // namespace

TEST(mathInDoublePrecision) { checkAgainstLibm<double>("double"); }
TEST(mathInSinglePrecision) { checkAgainstLibm<float>("float"); }

// From compute_100 on, NVRTC has another code generator.
TEST_WITH(mathInDoublePrecisionOnBlackwell, "CAPABILITY=12.0") {
  checkAgainstLibm<double>("double");
}
TEST_WITH(mathInSinglePrecisionOnBlackwell, "CAPABILITY=12.0") { checkAgainstLibm<float>("float"); }

}  // namespace tests
