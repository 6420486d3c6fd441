// The driver API, used well and badly.
#include <thread>

#include "tests/gpu.h"

namespace tests {
namespace {

const char* const kFill = "KERNEL fill(int* out, int value) { out[TID] = value; }";

void checkLaunchRefused(const Shape& shape, const std::string& source = "KERNEL idle() {}") {
  const Program program(source);
  CHECK_EQUAL(program.launch("idle", shape), CUDA_ERROR_INVALID_VALUE);
  CHECK_OK(program.launch("idle", {1, 1}));
}

}  // namespace

TEST(namesSayWhatThingsAre) {
  const Context context;
  char name[32];
  CHECK_OK(cuDeviceGetName(name, sizeof name, 0));
  CHECK_EQUAL(std::string(name), "Emulated GPU 0");
  const char* error = nullptr;
  CHECK_OK(cuGetErrorName(2, &error));
  CHECK_EQUAL(std::string(error), "CUDA_ERROR_OUT_OF_MEMORY");
  CHECK_EQUAL(cuGetErrorName(12345, &error), CUDA_ERROR_INVALID_VALUE);
}

TEST(streamsEventsAndPinnedMemory) {
  const Context context;
  const Array<int> array(4);
  void *stream, *event, *pinned;
  CHECK_OK(cuStreamCreate(&stream, 1));
  CHECK_OK(cuEventCreate(&event, 0));
  CHECK_OK(cuMemAllocHost_v2(&pinned, 16));
  CHECK_OK(cuMemsetD32Async(array.address, 42, 4, stream));
  CHECK_OK(cuMemcpyDtoHAsync_v2(pinned, array.address, 16, stream));
  CHECK_OK(cuEventRecord(event, stream));
  CHECK_OK(cuEventSynchronize(event));
  CHECK_EQUAL(static_cast<int*>(pinned)[3], 42);
  CHECK_OK(cuMemFreeHost(pinned));
  CHECK_OK(cuEventDestroy_v2(event));
  CHECK_OK(cuStreamDestroy_v2(stream));
}

TEST(attributesAndOccupancy) {
  const Program program(R"(KERNEL __launch_bounds__(256) run(int* a) {
    __shared__ int s[256];
    s[TID] = TID;
    __syncthreads();
    a[TID] = s[255 - TID];
  })");
  void* const function = program.function("run");
  int value = 0, grid = 0;
  CHECK_OK(cuFuncGetAttribute(&value, CU_FUNC_ATTRIBUTE_MAX_THREADS_PER_BLOCK, function));
  CHECK_EQUAL(value, 256);
  CHECK_OK(cuFuncGetAttribute(&value, CU_FUNC_ATTRIBUTE_SHARED_SIZE_BYTES, function));
  CHECK_EQUAL(value, 1024);
  CHECK_OK(cuOccupancyMaxActiveBlocksPerMultiprocessor(&value, function, 256, 20 << 10));
  CHECK_EQUAL(value, 3);  // 21 KiB each, of 64.
  CHECK_OK(cuOccupancyMaxPotentialBlockSize(&grid, &value, function, nullptr, 0, 0));
  CHECK_EQUAL(value, 256);
  CHECK_EQUAL(grid, 16);  // Four on each of four multiprocessors.
  CHECK_OK(cuFuncSetAttribute(function, CU_FUNC_ATTRIBUTE_MAX_DYNAMIC_SHARED_SIZE_BYTES, 63 << 10));
  CHECK_OK(program.launch("run", {1, 256, 63 << 10}, Array<int>(256)));
}

TEST(refusalsAreNotFaults) {
  const Program program(kFill);
  void* handle = nullptr;
  int device = 0;
  CHECK_EQUAL(cuModuleGetFunction(&handle, program.Module::handle, "absent"), CUDA_ERROR_NOT_FOUND);
  CHECK_EQUAL(cuDeviceGet(&device, 1), CUDA_ERROR_INVALID_DEVICE);

  char log[100];
  int options[] = {CU_JIT_ERROR_LOG_BUFFER, CU_JIT_ERROR_LOG_BUFFER_SIZE_BYTES};
  void* values[] = {log, reinterpret_cast<void*>(sizeof log)};
  CHECK_EQUAL(cuModuleLoadDataEx(&handle, "\njunk", 2, options, values), CUDA_ERROR_INVALID_PTX);
  CHECK_EQUAL(std::string(log), "PTX line 2: expected '.version' but found 'junk'");
}

TEST_WITH(twoDevicesOnTwoThreads, "DEVICES=2") {
  std::vector<int> results[2];
  const auto work = [&](int device) {
    const Context context(device);
    const Module module(compile(kFill));
    const Array<int> out(2);
    int current = -1;
    for (int round = 0; round < 1000; ++round) {
      CHECK_OK(cuCtxGetDevice(&current));
      CHECK_OK(module.launch("fill", {1, 2}, out, 10 + current));
    }
    results[device] = out.read();
  };
  std::thread first(work, 0), second(work, 1);
  first.join();
  second.join();
  CHECK_EQUAL(results[0], std::vector{10, 10});
  CHECK_EQUAL(results[1], std::vector{11, 11});
}

EMULATOR_TEST(memoryOfAnotherDevice, "DEVICES=2", "on device 0 to memory of device 1") {
  const Context other(1);
  const Array<int> foreign(1);
  const Program program(kFill);
  CHECK_EQUAL(program.launch("fill", {1, 1}, foreign, 1), CUDA_ERROR_ILLEGAL_ADDRESS);
}

EMULATOR_TEST(moduleOfAnotherDevice, "DEVICES=2", "not a live module of device 1") {
  const Program program(kFill);
  const Context other(1);
  CHECK_EQUAL(cuModuleUnload(program.Module::handle), CUDA_ERROR_INVALID_HANDLE);
}

FAULT_TEST(callBeforeInit, "cuDeviceGetCount: cuInit has not succeeded") {
  int count = 0;
  CHECK_EQUAL(cuDeviceGetCount(&count), CUDA_ERROR_NOT_INITIALIZED);
}

FAULT_TEST(contextOfAnotherThread, "cuCtxSynchronize: this thread has no current context") {
  const Context context;
  int result = 0;
  std::thread([&] { result = cuCtxSynchronize(); }).join();
  CHECK_EQUAL(result, CUDA_ERROR_INVALID_CONTEXT);
}

FAULT_TEST(blockTooLarge, "threads per block is 1056") { checkLaunchRefused({1, {32, 33}}); }
FAULT_TEST(gridTooTall, "gridDim.y is 65536") { checkLaunchRefused({{1, 65536}, 1}); }
FAULT_TEST(emptyGrid, "gridDim.x is 0") { checkLaunchRefused({0, 1}); }

FAULT_TEST(sharedMemoryWithoutOptingIn, "dynamic shared memory is 49153") {
  checkLaunchRefused({1, 1, 49153});
}

FAULT_TEST(blockPastItsLaunchBounds, "threads per block is 129, past the limits of 1 to 128") {
  checkLaunchRefused({1, 129}, "KERNEL __launch_bounds__(128) idle() {}");
}

FAULT_TEST(downloadOfUnwrittenMemory, "cuMemcpyDtoH: .* unwritten memory at offset 12 ") {
  const Program program(kFill);
  const Array<int> partial(4), copy{std::vector<int>(4)};
  int host[4];
  CHECK_OK(program.launch("fill", {1, 3}, partial, 1));
  CHECK_OK(cuMemcpyDtoD_v2(copy.address, partial.address, 16));
  CHECK_OK(cuMemcpyDtoH_v2(host, copy.address, 12));
  CHECK_EQUAL(cuMemcpyDtoH_v2(host, copy.address, 16), CUDA_ERROR_INVALID_VALUE);
}

FAULT_TEST(uploadPastTheEnd, "cuMemcpyHtoD: out-of-bounds write of 8 bytes") {
  const Context context;
  const int host[2] = {};
  CHECK_EQUAL(cuMemcpyHtoD_v2(Array<int>(1).address, host, 8), CUDA_ERROR_INVALID_VALUE);
}

FAULT_TEST(useAfterFree, "kernel fill.* no live memory") {
  const Program program(kFill);
  const CUdeviceptr stale = Array<int>(1).address;
  const Array<int> successor(1);
  CHECK_EQUAL(program.launch("fill", {1, 1}, stale, 1), CUDA_ERROR_ILLEGAL_ADDRESS);
}

FAULT_TEST(doubleFree, "cuMemFree: .* is not a live allocation") {
  const Context context;
  const CUdeviceptr stale = Array<int>(1).address;
  CHECK_EQUAL(cuMemFree_v2(stale), CUDA_ERROR_INVALID_VALUE);
}

#define LEAK_TEST(name, report, Handle, acquire)  \
  FAULT_TEST(name, "leak on device 0: " report) { \
    const Context context;                        \
    Handle leaked;                                \
    CHECK_OK(acquire);                            \
  }

LEAK_TEST(leakedMemory, "24 bytes in 1 allocation", CUdeviceptr, cuMemAlloc_v2(&leaked, 24))
LEAK_TEST(leakedPinnedMemory, "1 pinned", void*, cuMemAllocHost_v2(&leaked, 24))
LEAK_TEST(leakedModule, "1 module", void*, cuModuleLoadData(&leaked, compile(kFill).c_str()))
LEAK_TEST(leakedStream, "1 stream", void*, cuStreamCreate(&leaked, 0))
LEAK_TEST(leakedEvent, "1 event", void*, cuEventCreate(&leaked, 0))
LEAK_TEST(leakedCublasHandle, "1 cuBLAS handle", void*, cublasCreate_v2(&leaked))
LEAK_TEST(leakedContext, "the primary context", void*, cuDevicePrimaryCtxRetain(&leaked, 0))

}  // namespace tests
