// What the POINTLAW_EMULATOR_* environment variables ask for. docs/emulator.md lists them.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace emulator {

constexpr unsigned kMaxDevices = 8;

enum class Order { Forward, Reverse, Shuffle };

struct Injection {
  std::string function;
  uint64_t firstCall;  // Counted from 1.
  bool repeats;        // Every later call fails too.
  int result;
};

struct Settings {
  unsigned devices = 1;
  uint64_t memoryBytes = uint64_t{4} << 30;
  unsigned capability = 75;
  unsigned multiprocessors = 4;
  unsigned driverVersion = 12090;
  uint64_t sharedBytesPerBlock = 0;  // The limit after opting in.
  Order order = Order::Forward;
  uint64_t seed = 0;
  std::vector<Injection> injections;
  std::string countsFile;
};

// Reads the environment on first use. Throws a Fault that names a malformed setting.
const Settings& settings();

}  // namespace emulator
