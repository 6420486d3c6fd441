// Memory that only one thread writes, or none: local variables, and the parameters of a launch.
#pragma once

#include <algorithm>
#include <cstring>
#include <vector>

#include "machine/access.h"
#include "machine/kernel.h"

namespace emulator {

// The variable that holds all of the access.
inline const Region& regionHolding(const Access& access, const Layout& layout, Window window) {
  const uint64_t slot = window.slotOf(access.address);
  if (slot >= layout.regions.size()) access.failStray();
  const Region& region = layout.regions[slot];
  const uint64_t offset = window.offsetOf(access.address);
  if (!fits(offset, access.size, region.size)) access.failOutside(region.name, offset, region.size);
  return region;
}

class LocalMemory {
 public:
  LocalMemory(const Layout& layout, unsigned threads)
      : layout_(layout), bytes_(layout.size * threads), written_(bytes_.size()) {}

  uint8_t* locate(const Access& access, unsigned thread) {
    const Region& region = regionHolding(access, layout_, kLocalWindow);
    const uint64_t offset = kLocalWindow.offsetOf(access.address);
    const uint64_t start = startOf(region, thread) + offset;
    if (access.writes()) {
      std::memset(&written_[start], 1, access.size);
    } else if (!region.isArgument && std::memchr(&written_[start], 0, access.size)) {
      access.failUnwritten(region.name, offset);
    }
    return &bytes_[start];
  }

  // Makes a variable unwritten, as it is each time its function is entered.
  void forget(uint64_t slot, unsigned thread) {
    const Region& region = layout_.regions[slot];
    std::fill_n(written_.begin() + startOf(region, thread), region.size, 0);
  }

  void copy(uint64_t toSlot, uint64_t fromSlot, unsigned thread) {
    const Region& to = layout_.regions[toSlot];
    const Region& from = layout_.regions[fromSlot];
    std::copy_n(bytes_.begin() + startOf(from, thread), std::min(to.size, from.size),
                bytes_.begin() + startOf(to, thread));
  }

 private:
  uint64_t startOf(const Region& region, unsigned thread) const {
    return thread * layout_.size + region.start;
  }

  const Layout& layout_;
  std::vector<uint8_t> bytes_;
  std::vector<uint8_t> written_;  // One flag a byte.
};

class ParameterMemory {
 public:
  ParameterMemory(const Layout& layout, void* const* arguments)
      : layout_(layout), bytes_(layout.size) {
    for (const Region& region : layout.regions) {
      std::memcpy(bytes_.data() + region.start, *arguments++, region.size);
    }
  }

  uint8_t* locate(const Access& access) {
    if (access.writes()) access.failStray();
    const Region& region = regionHolding(access, layout_, kParameterWindow);
    return &bytes_[region.start + kParameterWindow.offsetOf(access.address)];
  }

 private:
  const Layout& layout_;
  std::vector<uint8_t> bytes_;
};

}  // namespace emulator
