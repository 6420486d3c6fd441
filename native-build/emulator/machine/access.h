// One access to memory, and the faults that every kind of memory raises about it.
#pragma once

#include <cstdint>
#include <string>

namespace emulator {

enum class Use : uint8_t {
  Read,
  Write,
  Update,  // Both at once: an atomic operation.
};

struct Access {
  uint64_t address;
  uint64_t size;
  Use use;
  bool isAtomic = false;
  const void* value = nullptr;  // What a thread's write is about to store.

  bool reads() const { return use != Use::Write; }
  bool writes() const { return use != Use::Read; }

  // As in "read of 8 bytes".
  std::string describe() const;

  [[noreturn]] void failStray() const;
  [[noreturn]] void failMisaligned() const;
  [[noreturn]] void failOutside(const std::string& object, uint64_t offset, uint64_t limit) const;
  [[noreturn]] void failUnwritten(const std::string& object, uint64_t offset) const;
};

}  // namespace emulator
