// Small tools for masks and for the values that lanes hold.
#pragma once

#include <cstring>
#include <type_traits>

#include "machine/kernel.h"

namespace emulator {

inline unsigned firstLane(Mask lanes) { return __builtin_ctz(lanes); }
inline unsigned laneCount(Mask lanes) { return __builtin_popcount(lanes); }
inline bool hasLane(Mask lanes, unsigned lane) { return lanes >> lane & 1; }

template <class Visit>
void forEachLane(Mask lanes, Visit visit) {
  for (; lanes; lanes &= lanes - 1) visit(firstLane(lanes));
}

inline Mask lanesWhereTrue(const Row& predicate) {
  Mask lanes = 0;
  for (unsigned lane = 0; lane < kWarpSize; ++lane) lanes |= Mask(predicate[lane] & 1) << lane;
  return lanes;
}

template <class T>
Mask lanesEqualTo(const Row& row, T value) {
  Mask lanes = 0;
  for (unsigned lane = 0; lane < kWarpSize; ++lane) lanes |= Mask(T(row[lane]) == value) << lane;
  return lanes;
}

template <class To, class From>
To bitCast(From from) {
  static_assert(sizeof(To) == sizeof(From));
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

template <class T>
using BitsOf = std::conditional_t<sizeof(T) == 4, uint32_t, uint64_t>;

template <class T>
T fromBits(uint64_t bits) {
  if constexpr (std::is_floating_point_v<T>) {
    return bitCast<T>(BitsOf<T>(bits));
  } else {
    return static_cast<T>(bits);
  }
}

template <class T>
uint64_t toBits(T value) {
  if constexpr (std::is_floating_point_v<T>) {
    return bitCast<BitsOf<T>>(value);
  } else {
    return static_cast<uint64_t>(value);
  }
}

}  // namespace emulator
