// The layout of device addresses.
//
// Every variable and allocation sits in the middle of a wide slot of its own. An address thus names
// the object it was derived from, and an index that overruns one never lands in its neighbour.
// Each state space has its own range, so converting to and from generic addresses changes nothing.
#pragma once

#include <cstdint>

namespace emulator {

enum class Space : uint8_t { Generic, Global, Constant, Shared, Local, Parameter };

struct Window {
  uint64_t start;
  unsigned slotBits;
  uint64_t slots;

  constexpr uint64_t slotOf(uint64_t address) const { return (address - start) >> slotBits; }
  constexpr bool contains(uint64_t address) const { return slotOf(address) < slots; }
  constexpr uint64_t capacity() const { return uint64_t{1} << (slotBits - 1); }
  constexpr uint64_t base(uint64_t slot) const { return start + (slot << slotBits) + capacity(); }

  // Wraps around for an address below the object, so one comparison checks both ends.
  constexpr uint64_t offsetOf(uint64_t address) const { return address - base(slotOf(address)); }
};

// These three stay below 2^31, because compilers keep such addresses in 32-bit registers.
constexpr Window kSharedWindow{0x1000'0000, 20, 256};
constexpr Window kLocalWindow{0x2000'0000, 20, 1024};
constexpr Window kParameterWindow{0x6000'0000, 17, 4096};

// Above every host address, so a host pointer is never mistaken for device memory.
constexpr Window kGlobalWindow{uint64_t{1} << 48, 40, uint64_t{1} << 23};

constexpr bool fits(uint64_t offset, uint64_t size, uint64_t limit) {
  return offset <= limit && size <= limit - offset;
}

}  // namespace emulator
