// The shared memory of a block, with a detector for unwritten reads and for races.
//
// A logical clock ticks at every barrier and __syncwarp. Each cell remembers who last read and
// wrote it, and when. Two threads race if they touch a cell, at least one writes, and nothing that
// both took part in came between. This holds whatever order the warps happen to run in.
#pragma once

#include <array>
#include <vector>

#include "machine/access.h"
#include "machine/kernel.h"

namespace emulator {

class SharedMemory {
 public:
  SharedMemory(const Kernel& kernel, uint64_t dynamicBytes, unsigned threads);

  // Makes every byte unwritten.
  void startBlock() { blockStart_ = lastBarrier_ = ++now_; }
  void synchronizeBlock() { lastBarrier_ = ++now_; }
  void synchronizeLanes(unsigned firstThread, Mask lanes);

  // Checks and records the access, and returns the host bytes behind it.
  uint8_t* locate(const Access& access, unsigned thread, unsigned line) {
    const uint64_t slot = kSharedWindow.slotOf(access.address);
    if (slot >= regions_.size()) access.failStray();
    const Region& region = regions_[slot];
    const uint64_t offset = kSharedWindow.offsetOf(access.address);
    if (!fits(offset, access.size, region.size)) failOutside(access);

    const uint64_t start = region.start + offset;
    const Touch touch{now_, thread, access.isAtomic, line};
    Cell* const end = cells_.data() + ((start + access.size) >> cellBits_);
    for (Cell* cell = cells_.data() + (start >> cellBits_); cell != end; ++cell) {
      if (access.reads() && cell->writes[0].time() < blockStart_) failUnwritten(access);
      check(cell->writes, touch, access, &bytes_[start]);
      if (access.writes()) check(cell->reads, touch, access, nullptr);
      remember(access.writes() ? cell->writes : cell->reads, touch);
    }
    return &bytes_[start];
  }

 private:
  // Packed by hand to stay in one register. As bit fields, it halves the emulator's speed.
  class Touch {
   public:
    Touch() = default;
    Touch(uint64_t time, uint64_t thread, uint64_t isAtomic, uint64_t line)
        : bits_(time | thread << 32 | isAtomic << 42 | line << 43) {}

    uint32_t time() const { return bits_; }
    unsigned thread() const { return bits_ >> 32 & 1023; }
    bool isAtomic() const { return bits_ >> 42 & 1; }
    unsigned line() const { return bits_ >> 43; }

   private:
    uint64_t bits_ = 0;
  };

  // Two are enough: whichever thread comes next differs from at least one of them.
  using Witnesses = std::array<Touch, 2>;

  struct Cell {
    Witnesses writes, reads;
  };

  // For each lane of a thread's warp, the time before which its accesses are visible to the thread.
  using LaneClock = std::array<uint32_t, kWarpSize>;

  bool precedes(Touch earlier, Touch later) const {
    if (earlier.time() < lastBarrier_ || earlier.thread() == later.thread()) return true;
    return earlier.thread() / kWarpSize == later.thread() / kWarpSize &&
           earlier.time() < laneClocks_[later.thread()][earlier.thread() % kWarpSize];
  }

  void check(const Witnesses& witnesses, Touch touch, const Access& access,
             const uint8_t* written) const {
    for (Touch earlier : witnesses) {
      if (!precedes(earlier, touch)) checkUnordered(earlier, access, written);
    }
  }

  void remember(Witnesses& witnesses, Touch touch) const {
    // An atomic access cannot stand in for a plain one, since it conflicts with fewer.
    const Touch first = witnesses[0];
    const bool standsIn = precedes(first, touch) && (first.isAtomic() || !touch.isAtomic());
    witnesses[first.time() < lastBarrier_ || standsIn ? 0 : 1] = touch;
  }

  // `written` is what the earlier access stored, or null if it was a read.
  void checkUnordered(Touch earlier, const Access& access, const uint8_t* written) const;
  [[noreturn]] void failOutside(const Access& access) const;
  [[noreturn]] void failUnwritten(const Access& access) const;
  const Region& regionOf(const Access& access) const;

  std::vector<Region> regions_;
  unsigned cellBits_;
  std::vector<uint8_t> bytes_;
  std::vector<Cell> cells_;
  std::vector<LaneClock> laneClocks_;  // By thread.
  uint32_t now_ = 0;
  uint32_t blockStart_ = 0;
  uint32_t lastBarrier_ = 0;
};

}  // namespace emulator
