#include "base/error.h"

namespace emulator {
namespace {

constexpr ResultInfo kResults[] = {
    {0, "CUDA_SUCCESS", "no error", false},
    {1, "CUDA_ERROR_INVALID_VALUE", "invalid argument", false},
    {2, "CUDA_ERROR_OUT_OF_MEMORY", "out of memory", false},
    {3, "CUDA_ERROR_NOT_INITIALIZED", "initialization error", false},
    {4, "CUDA_ERROR_DEINITIALIZED", "driver shutting down", false},
    {34, "CUDA_ERROR_STUB_LIBRARY", "CUDA driver is a stub library", false},
    {46, "CUDA_ERROR_DEVICE_UNAVAILABLE", "device is busy or unavailable", false},
    {100, "CUDA_ERROR_NO_DEVICE", "no CUDA-capable device is detected", false},
    {101, "CUDA_ERROR_INVALID_DEVICE", "invalid device ordinal", false},
    {200, "CUDA_ERROR_INVALID_IMAGE", "device kernel image is invalid", false},
    {201, "CUDA_ERROR_INVALID_CONTEXT", "invalid device context", false},
    {209, "CUDA_ERROR_NO_BINARY_FOR_GPU", "no kernel image is available for the device", false},
    {214, "CUDA_ERROR_ECC_UNCORRECTABLE", "uncorrectable ECC error encountered", true},
    {218, "CUDA_ERROR_INVALID_PTX", "a PTX JIT compilation failed", false},
    {221, "CUDA_ERROR_JIT_COMPILER_NOT_FOUND", "PTX JIT compiler library not found", false},
    {222, "CUDA_ERROR_UNSUPPORTED_PTX_VERSION", "the PTX is from an unsupported toolchain", false},
    {304, "CUDA_ERROR_OPERATING_SYSTEM", "an operating system call failed", false},
    {400, "CUDA_ERROR_INVALID_HANDLE", "invalid resource handle", false},
    {500, "CUDA_ERROR_NOT_FOUND", "named symbol not found", false},
    {600, "CUDA_ERROR_NOT_READY", "device not ready", false},
    {700, "CUDA_ERROR_ILLEGAL_ADDRESS", "an illegal memory access was encountered", true},
    {701, "CUDA_ERROR_LAUNCH_OUT_OF_RESOURCES", "too many resources requested for launch", false},
    {702, "CUDA_ERROR_LAUNCH_TIMEOUT", "the launch timed out and was terminated", true},
    {709, "CUDA_ERROR_CONTEXT_IS_DESTROYED", "context is destroyed", false},
    {715, "CUDA_ERROR_ILLEGAL_INSTRUCTION", "an illegal instruction was encountered", true},
    {716, "CUDA_ERROR_MISALIGNED_ADDRESS", "misaligned address", true},
    {717, "CUDA_ERROR_INVALID_ADDRESS_SPACE", "operation not supported on address space", true},
    {719, "CUDA_ERROR_LAUNCH_FAILED", "unspecified launch failure", true},
    {801, "CUDA_ERROR_NOT_SUPPORTED", "operation not supported", false},
    {803, "CUDA_ERROR_SYSTEM_DRIVER_MISMATCH", "display and CUDA drivers do not match", false},
    {804, "CUDA_ERROR_COMPAT_NOT_SUPPORTED_ON_DEVICE", "no forward compatibility", false},
    {999, "CUDA_ERROR_UNKNOWN", "unknown error", false},
};

}  // namespace

const ResultInfo* findResult(int code) {
  for (const ResultInfo& info : kResults) {
    if (info.code == code) return &info;
  }
  return nullptr;
}

const ResultInfo* findResult(const std::string& name) {
  for (const ResultInfo& info : kResults) {
    if (info.name == name) return &info;
  }
  return nullptr;
}

}  // namespace emulator
