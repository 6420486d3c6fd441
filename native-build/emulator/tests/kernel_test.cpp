// Correct kernels give right answers, and no fault.
#include <algorithm>
#include <cmath>

#include "tests/gpu.h"

namespace tests {
namespace {

double minmod(double a, double b) { return a * b <= 0 ? 0 : std::abs(a) < std::abs(b) ? a : b; }

void advanceBurgers(std::vector<double>& u, double ratio) {
  const size_t n = u.size();
  std::vector<double> slope(n), flux(n);
  for (size_t i = 0; i < n; ++i)
    slope[i] = minmod(u[i] - u[(i + n - 1) % n], u[(i + 1) % n] - u[i]);
  for (size_t i = 0; i < n; ++i) {
    const double left = u[i] + slope[i] / 2, right = u[(i + 1) % n] - slope[(i + 1) % n] / 2;
    flux[i] = std::pow(std::max({left, -right, 0.0}), 2) / 2;
  }
  for (size_t i = 0; i < n; ++i) u[i] -= ratio * (flux[i] - flux[(i + n - 1) % n]);
}

void checkBurgers() {
  constexpr unsigned kCells = 400, kSteps = 800, kSamples = 16;
  constexpr double kRatio = 0.2;
  std::vector<double> u, samples;
  for (unsigned i = 0; i < kCells; ++i) u.push_back(0.3 + std::sin(2 * M_PI * i / kCells));
  for (unsigned i = 0; i < kSamples; ++i) samples.insert(samples.end(), u.begin(), u.end());

  const Program program(kernelFile("burgers.cu"));
  const Array<double> device(samples);
  CHECK_OK(program.launch("burgers", {kSamples, kCells, 16 * kCells}, device, kSteps, kRatio));
  samples = device.read();
  for (unsigned step = 0; step < kSteps; ++step) advanceBurgers(u, kRatio);
  for (size_t i = 0; i < samples.size(); ++i) CHECK(std::abs(samples[i] - u[i % kCells]) < 1e-11);
}

void checkCalls() {
  struct {
    char degree;
    double coefficients[4];
    bool negate;
  } polynomial{2, {1, 2, 3, 99}, true};
  const Program program(kernelFile("calls.cu"));
  const Array<double> global(std::vector{4.0, 5.0}), out(4);
  CHECK_OK(program.launch("mixed", {1, 4}, polynomial, global, out));
  CHECK_EQUAL(out.read(), std::vector<double>{200 - 6, 300 - 17, 10 + 11 * 10, 4 + 5 * 10});

  CUdeviceptr address = 0;
  int calls = 0;
  CHECK_OK(cuModuleGetGlobal_v2(&address, nullptr, program.Module::handle, "calls"));
  CHECK_OK(cuMemcpyDtoH_v2(&calls, address, sizeof calls));
  CHECK_EQUAL(calls, 7);
}

// Runs `long long f(int t)` in each thread of one block, and compares with `expected(t)`.
void checkThreads(unsigned threads, const std::string& body, long long (*expected)(int)) {
  const Program program("__device__ long long f(int t) {" + body +
                        "} KERNEL run(long long* out) { out[TID] = f(TID); }");
  const Array<long long> out(threads);
  CHECK_OK(program.launch("run", {1, threads}, out));
  std::vector<long long> wanted;
  for (unsigned t = 0; t < threads; ++t) wanted.push_back(expected(t));
  checkEqual(out.read(), wanted, body.c_str(), __LINE__);
}

#define CHECK_THREADS(threads, body, expected) \
  checkThreads(threads, body, []([[maybe_unused]] int t) -> long long { return expected; })

}  // namespace

TEST(burgersMatchesTheHost) { checkBurgers(); }
TEST_WITH(burgersInShuffledOrder, "ORDER=shuffle:7 CAPABILITY=12.0") { checkBurgers(); }
TEST(callsStructsAndTables) { checkCalls(); }
TEST_WITH(callsStructsAndTablesOnBlackwell, "CAPABILITY=12.0") { checkCalls(); }

TEST(shuffles) {
  CHECK_THREADS(64, "return __shfl_sync(~0u, t, 35);", t / 32 * 32 + 3);
  CHECK_THREADS(32, "return __shfl_sync(~0u, t, 1, 8);", t / 8 * 8 + 1);
  CHECK_THREADS(32, "return __shfl_up_sync(~0u, t * 1e10, 2, 16);",
                (t % 16 < 2 ? t : t - 2) * 1e10);
  CHECK_THREADS(32, "return __shfl_down_sync(~0u, t, 3);", t < 29 ? t + 3 : t);
  CHECK_THREADS(32, "return __shfl_xor_sync(~0u, t, 5);", t ^ 5);
  CHECK_THREADS(32, "return __shfl_xor_sync(t < 16 ? 0xffff : 0xffff0000, t, 1);", t ^ 1);
}

TEST(votes) {
  CHECK_THREADS(40, "return __ballot_sync(~0u, t & 1);", t < 32 ? 0xaaaa'aaaa : 0xaa);
  CHECK_THREADS(64, "return __any_sync(~0u, t == 40);", t >= 32);
  CHECK_THREADS(64, "return __all_sync(~0u, t != 40);", t < 32);
  CHECK_THREADS(96, "return __uni_sync(~0u, t < 40);", t / 32 != 1);
  CHECK_THREADS(32, "return __match_any_sync(~0u, t / 8);", 0xffll << t / 8 * 8);
  CHECK_THREADS(5, "return __activemask();", 31);
}

TEST(barriersThatTally) {
  CHECK_THREADS(70, "return __syncthreads_count(t % 7 == 0);", 10);
  CHECK_THREADS(70, "return 2 * !!__syncthreads_or(t == 69) + __syncthreads_or(t == 70);", 2);
  CHECK_THREADS(70, "return 2 * !!__syncthreads_and(t < 70) + __syncthreads_and(t < 69);", 2);
}

TEST(lanesMeetAgainAfterDiverging) {
  CHECK_THREADS(32, R"(
      int steps = 0;
      for (int n = t + 1; n > 1; n /= 2) ++steps;
      return __shfl_xor_sync(~0u, steps, 31);)",
                int(std::log2(32 - t)));
}

TEST(orderedSharingIsNoRace) {
  CHECK_THREADS(64, "__shared__ int s[64]; s[t] = t; __syncwarp(); return s[t ^ 31];", t ^ 31);
  CHECK_THREADS(64, "__shared__ char s[64]; s[t] = t; __syncthreads(); return s[63 - t];", 63 - t);
  CHECK_THREADS(64, "__shared__ int s[2]; s[t & 1] = 1; __syncthreads(); return s[0] + s[1];", 2);
}

TEST_WITH(gapInAWidenedLoadIsNotRead, "CAPABILITY=12.0") {
  const std::string source = R"(KERNEL run(float4* a) {
    const float4 v = a[TID];
    a[TID].x = v.x + v.y + v.w;
  })";
  const Program program(source);
  CHECK(compile(source).find("used_bytes_mask") != std::string::npos);
  const Array<float> a(4);
  const float xy[] = {1, 2}, w = 9;
  CHECK_OK(cuMemcpyHtoD_v2(a.address, xy, sizeof xy));
  CHECK_OK(cuMemcpyHtoD_v2(a.address + 12, &w, sizeof w));
  CHECK_OK(program.launch("run", {1, 1}, a));
  float sum = 0;
  CHECK_OK(cuMemcpyDtoH_v2(&sum, a.address, sizeof sum));
  CHECK_EQUAL(sum, 12);
}

TEST(atomics) {
  const Program program(R"(
      struct Totals { unsigned long long sum, bits; long long least; double real;
                      float single; int most, winners, last; };
      __device__ void update(Totals* to, int t) {
        atomicAdd(&to->sum, 1ull << 32);
        atomicOr(&to->bits, 1ull << t);
        atomicMin(&to->least, -1ll * t);
        atomicAdd(&to->real, 0.25);
        atomicAdd(&to->single, 0.5f);
        atomicMax(&to->most, t - 10);
        if (atomicCAS(&to->winners, 0, 1) == 0) atomicAdd(&to->winners, 1);
        atomicExch(&to->last, 9);
      }
      KERNEL run(Totals* out) {
        __shared__ Totals shared;
        if (TID == 0) shared = {};
        __syncthreads();
        update(&shared, TID);
        update(&out[0], TID);
        __syncthreads();
        if (TID == 0) out[1] = shared;
      })");
  struct Totals {
    unsigned long long sum, bits;
    long long least;
    double real;
    float single;
    int most, winners, last;
  };
  const Array<Totals> out{std::vector<Totals>(2)};
  CHECK_OK(program.launch("run", {1, 64}, out));
  for (const Totals& totals : out.read()) {
    CHECK_EQUAL(totals.sum, 64ull << 32);
    CHECK_EQUAL(totals.bits, ~0ull);
    CHECK_EQUAL(totals.least, -63);
    CHECK_EQUAL(totals.real, 16);
    CHECK_EQUAL(totals.single, 32);
    CHECK_EQUAL(totals.most, 53);
    CHECK_EQUAL(totals.winners, 2);
    CHECK_EQUAL(totals.last, 9);
  }
}

TEST(threeDimensionalLaunch) {
  const Program program(R"(KERNEL run(int* out) {
    const int block = (blockIdx.z * gridDim.y + blockIdx.y) * gridDim.x + blockIdx.x;
    const int thread = (threadIdx.z * blockDim.y + threadIdx.y) * blockDim.x + threadIdx.x;
    out[block * blockDim.x * blockDim.y * blockDim.z + thread] = 1000 * block + thread;
  })");
  const Array<int> out(24 * 105);
  CHECK_OK(program.launch("run", {{2, 3, 4}, {3, 5, 7}}, out));
  const std::vector<int> values = out.read();
  for (int i = 0; i < 24 * 105; ++i) CHECK_EQUAL(values[i], 1000 * (i / 105) + i % 105);
}

TEST_WITH(indexPastTwoToThe31, "MEMORY=64G") {
  const Program program("KERNEL run(double* a, long long i) { a[i] = a[i - 1] + 7; }");
  const long long index = 5ll << 30;
  const Array<double> huge(index + 1);
  CHECK_OK(cuMemsetD8_v2(huge.address, 0, 8 * (index + 1)));
  CHECK_OK(program.launch("run", {1, 1}, huge, index));
  double value = 0;
  CHECK_OK(cuMemcpyDtoH_v2(&value, huge.address + 8 * index, sizeof value));
  CHECK_EQUAL(value, 7);
}

}  // namespace tests
