// Turns a function of one thread's values into a step that applies it across a warp.
#pragma once

#include <utility>

#include "machine/warp.h"
#include "ptx/opcode.h"

namespace emulator::isa {

// Operand 0 of its step is the destination, and the sources follow. Empty means "no such thing".
struct Operation {
  Handler run = nullptr;
  unsigned sources = 0;

  explicit operator bool() const { return run; }
};

template <class... Sources, class Function, size_t... I>
void applyToLanes(Function function, Warp& warp, const Step& step, Mask active,
                  std::index_sequence<I...>) {
  const uint64_t* const sources[] = {warp.read(step.operands[I + 1]).data()...};
  const auto evaluate = [&](unsigned lane) {
    return toBits(function(fromBits<Sources>(sources[I][lane])...));
  };
  uint64_t* const result = warp.write(step.operands[0]).data();
  if (active != kAllLanes) {
    forEachLane(active, [&](unsigned lane) { result[lane] = evaluate(lane); });
    return;
  }
#pragma omp simd
  for (unsigned lane = 0; lane < kWarpSize; ++lane) result[lane] = evaluate(lane);
}

template <class Function, class Value, class... Sources>
Operation lanewise(Function function, Value (Function::*)(Sources...) const) {
  // A lambda without captures has no state, so one copy serves every step that uses it.
  static const Function stateless = function;
  return {[](Warp& warp, const Step& step, Mask active) {
            applyToLanes<Sources...>(stateless, warp, step, active,
                                     std::index_sequence_for<Sources...>{});
          },
          sizeof...(Sources)};
}

// The lambda's parameter types say how to read each source.
template <class Function>
Operation lanewise(Function function) {
  static_assert(std::is_empty_v<Function>);
  return lanewise(function, &Function::operator());
}

// A predicate, as a source. Compilers vectorise this where they give up on bool.
using Flag = uint64_t;

inline Operation copyBits() {
  return lanewise([](uint64_t a) { return a; });
}

// These call choose(T{}) with the C++ type that stands for a PTX type.

template <class Choose>
auto withInteger(ptx::Type type, Choose choose) {
  const bool isSigned = type.kind == ptx::Type::Signed;
  if (type.size <= 2) return isSigned ? choose(int16_t{}) : choose(uint16_t{});
  if (type.size == 4) return isSigned ? choose(int32_t{}) : choose(uint32_t{});
  return isSigned ? choose(int64_t{}) : choose(uint64_t{});
}

// Bytes exist only for loads, stores and conversions.
template <class Choose>
auto withIntegerOrByte(ptx::Type type, Choose choose) {
  if (type.size != 1) return withInteger(type, choose);
  return type.kind == ptx::Type::Signed ? choose(int8_t{}) : choose(uint8_t{});
}

template <class Choose>
auto withFloat(ptx::Type type, Choose choose) {
  return type.size == 4 ? choose(float{}) : choose(double{});
}

}  // namespace emulator::isa
